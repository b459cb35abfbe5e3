package mixfit.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mixfit.algorithm.StandardErrors;
import mixfit.document.Component;
import mixfit.family.Mixture;
import mixfit.select.Outcome;
import mixfit.select.Task;

/** Adds standard errors to a fit's components, and says where they are lacking or rough. */
final class Uncertainty {
  /** A fit further than this from the maximum, in standard errors, is not called one. */
  private static final double AT_MAXIMUM = 0.1;

  private Uncertainty() {}

  /** Measures the winner's errors, and adds what the analyst should know of them. */
  static Optional<StandardErrors> measure(
      Task task, Outcome outcome, List<String> warnings, List<String> notes) {
    long parameters = outcome.criteria().parameters();
    if (parameters > StandardErrors.MOST_PARAMETERS) {
      warnings.add(
          "There are no standard errors, because the model has "
              + parameters
              + " free parameters and the limit is "
              + StandardErrors.MOST_PARAMETERS
              + ": use fewer attributes, fewer clusters or a simpler covariance model.");
      return Optional.empty();
    }
    Optional<StandardErrors> errors =
        StandardErrors.of(
            task.data(), outcome.model(), outcome.run().point(), task.plan().progress());
    if (errors.isEmpty()) {
      warnings.add(
          outcome.run().iterations() == 0
              ? "There are no standard errors, because the start that was applied is not known to"
                  + " be a maximum of its model: leave -max-iterations at its default."
              : "There are no standard errors, because the log-likelihood does not fall in every"
                  + " direction from this fit: use fewer clusters or a simpler model, and let"
                  + " -algorithm EM run under -stop AUTO.");
    } else if (errors.get().distance() > AT_MAXIMUM) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The standard errors are rough: they hold at a maximum of the likelihood, and this"
                  + " fit lies about %.1f standard errors from one. Let -algorithm EM run under"
                  + " -stop AUTO to reach it.",
              errors.get().distance()));
    }
    if (errors.isPresent() && !outcome.regularisation().isNone()) {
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
        Mixtures.component(
            errors.weight(cluster),
            errors.mean(cluster),
            errors.covariance(cluster).orElse(null),
            levels));
  }
}
