package mixfit.select;

import java.util.List;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.start.StartBuilder;
import mixfit.start.StartGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Packed rows, and what is to be searched there.
 *
 * @param start the only start, if the user gave one
 */
public record SearchSpace(
    Dataset data,
    ProductFamily family,
    @Nullable NoiseComponent noise,
    @Nullable Mixture start,
    Scope scope,
    Objective objective,
    RunSettings runSettings) {
  /** An open-ended search keeps this many more components than its best candidate has. */
  public static final int AHEAD = 3;

  /** Returns this space without progress reports. */
  public SearchSpace quiet() {
    return new SearchSpace(data, family, noise, start, scope, objective, runSettings.quiet());
  }

  public SearchSpace with(Scope other) {
    return new SearchSpace(data, family, noise, start, other, objective, runSettings);
  }

  SearchSpace with(Objective other) {
    return new SearchSpace(data, family, noise, start, scope, other, runSettings);
  }

  public List<Specification> specifications() {
    return scope.specifications();
  }

  /** Returns the greatest number of components that is tried whether or not more pay. */
  int firstMax() {
    return objective.findsGroups() ? firstMax(scope.min(), scope.max()) : scope.max();
  }

  /** Returns the same for a search that goes on adding components while that pays. */
  public static int firstMax(int min, int max) {
    return Math.min(max, Math.max(Options.MAX_CLUSTERS.defaultValue().orElseThrow(), min + AHEAD));
  }

  public Settings settings() {
    return runSettings.settings();
  }

  MixtureModel model(Specification specification, int components, Objective maximised) {
    return family.model(
        specification, maximised.prior(), components, settings().get(Options.EQUAL_PROPORTIONS));
  }

  /** Returns the log-likelihoods of one component on some rows. */
  OneComponentBaselines baselines(Dataset rows) {
    return new OneComponentBaselines(
        rows, family.marginal(1, noise), it -> model(it, 1, objective));
  }

  public StartGenerator generator(Rows sample) {
    return new StartGenerator(new StartBuilder(sample, family, noise), seed());
  }

  double rows() {
    return data.summary().effectiveRows();
  }

  int seed() {
    return settings().get(Options.SEED);
  }

  public void report(String stage, int done, int total) {
    runSettings.progress().report(stage, done, total);
  }
}
