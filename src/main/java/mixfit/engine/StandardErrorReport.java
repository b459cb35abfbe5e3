package mixfit.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.analysis.StandardErrors;
import mixfit.document.Component;
import mixfit.mixture.Mixture;
import mixfit.scoring.MixtureCodec;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.warning.AnalysisWarning;
import mixfit.warning.Warning;

/** Adds standard errors to a fit's components, and says where they are lacking or rough. */
final class StandardErrorReport {
  /** A fit further than this from the maximum, in standard errors, is not called one. */
  private static final double AT_MAXIMUM = 0.1;

  private StandardErrorReport() {}

  /** Measures the winner's errors, and adds what the analyst should know of them. */
  static Optional<StandardErrors> measure(
      SearchSpace space, SearchResult result, List<Warning> warnings, List<String> notes) {
    long parameters = result.criteria().parameters();
    if (parameters > StandardErrors.MAX_PARAMETERS) {
      warnings.add(
          new AnalysisWarning.TooManyParameters(parameters, StandardErrors.MAX_PARAMETERS));
      return Optional.empty();
    }
    Optional<StandardErrors> errors =
        StandardErrors.of(
            space.data(), result.model(), result.run().point(), space.runSettings().progress());
    if (errors.isEmpty()) {
      warnings.add(new AnalysisWarning.NoMaximum(result.run().iterations() == 0));
    } else if (errors.get().distance() > AT_MAXIMUM) {
      warnings.add(new AnalysisWarning.RoughErrors(errors.get().distance()));
    }
    if (errors.isPresent() && !result.regularisation().isNone()) {
      notes.add("The standard errors come from the penalised likelihood, so they count the prior.");
    }
    return errors;
  }

  /** Returns the component of one of a mixture's clusters, with its errors. */
  static Component attach(Component part, Mixture mixture, int cluster, StandardErrors errors) {
    double[][] levels = new double[mixture.categories().columns()][];
    Arrays.setAll(levels, column -> errors.probabilities(cluster, column));
    return new Component(
        part.weight(),
        part.mean(),
        part.covariance(),
        part.variances(),
        part.probabilities(),
        MixtureCodec.component(
            errors.weight(cluster),
            errors.mean(cluster),
            errors.covariance(cluster).orElse(null),
            levels));
  }
}
