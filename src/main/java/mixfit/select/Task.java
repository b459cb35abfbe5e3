package mixfit.select;

import java.util.List;
import mixfit.algorithm.Plan;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.family.Distribution;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Moments;
import mixfit.family.Regularisation;
import mixfit.family.Uniform;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.start.Seeder;
import mixfit.start.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * What a search is asked to do.
 *
 * @param covariances the models to try, simplest first
 * @param start the only start, if the user gave one
 */
public record Task(
    Dataset data,
    Distribution distribution,
    List<Covariance> covariances,
    int fewest,
    int most,
    @Nullable Uniform noise,
    @Nullable Mixture start,
    Plan plan) {
  /** The middle of the default range, so that -N gives the fit that a search gives. */
  private static final int RESCUE_CLUSTERS = 5;

  /** Returns this task without progress reports. */
  Task quiet() {
    return new Task(data, distribution, covariances, fewest, most, noise, start, plan.quiet());
  }

  Settings settings() {
    return plan.settings();
  }

  /** Returns the prior that the user asked for; under AUTO, none. */
  Regularisation regularisation() {
    Prior prior = settings().get(Options.PRIOR);
    if (prior == Prior.FRALEY_RAFTERY) {
      return Regularisation.FRALEY_RAFTERY;
    }
    return settings()
        .find(Options.SIGMA0)
        .map(sigma0 -> Regularisation.sigma0(Math.log(sigma0)))
        .orElse(
            prior == Prior.SIGMA0
                ? Regularisation.sigma0(defaultLogSigma0())
                : Regularisation.NONE);
  }

  /** Returns the sigma0 whose scale matrix is a tenth of the data's covariance. */
  public double defaultLogSigma0() {
    return distribution.logSpread() + data.summary().width() * Math.log(0.1);
  }

  /** Returns whether a cell with no sound maximum is refitted under a prior. */
  boolean rescues() {
    return settings().get(Options.PRIOR) == Prior.AUTO && regularisation().isNone();
  }

  /**
   * Returns the prior of such a refit. It has one scale for the whole search: if it weakened as G
   * rose, a group on tied values would gain from clusters added anywhere.
   */
  Regularisation rescue() {
    return Regularisation.fraleyRaftery(Math.max(RESCUE_CLUSTERS, most / 2));
  }

  MixtureModel model(Covariance covariance, int clusters, Regularisation regularisation) {
    return new MixtureModel(
        distribution.model(covariance, regularisation, clusters),
        settings().get(Options.EQUAL_PROPORTIONS),
        data.summary());
  }

  Seeds seeds(Rows sample) {
    Moments richest = Moments.FIRST;
    for (Covariance covariance : covariances) {
      Moments needed = distribution.model(covariance, Regularisation.NONE, 1).moments();
      richest = needed.compareTo(richest) > 0 ? needed : richest;
    }
    return new Seeds(new Seeder(sample, data.summary(), distribution, richest, noise), seed());
  }

  /** Returns how many rows there are to estimate from: rows lighter than 1 still count as rows. */
  double rows() {
    return Math.max((double) data.summary().rows(), data.summary().weight());
  }

  int seed() {
    return settings().get(Options.SEED);
  }

  void report(String stage, int done, int total) {
    plan.progress().report(stage, done, total);
  }
}
