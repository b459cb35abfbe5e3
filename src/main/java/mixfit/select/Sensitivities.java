package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import mixfit.family.Components;
import mixfit.family.Mixture;
import mixfit.family.Regularisation;
import mixfit.settings.Covariance;

/**
 * What the search chooses at each sigma0 of a range.
 *
 * @param stable the longest stretch of refits, two or more, that give the reported clusters
 */
public record Sensitivities(List<Refit> refits, List<Refit> stable) {
  private static final int STEPS = 9;
  private static final double AGREES = 0.8;

  /** The range runs from this share of the clusters' variances to ten times the data's. */
  private static final double WEAKEST = 1e-4;

  /**
   * The choice at one sigma0.
   *
   * @param agreement the adjusted Rand index with the reported partition
   */
  public record Refit(
      double logSigma0,
      Covariance covariance,
      int clusters,
      double logLikelihood,
      double agreement) {}

  static Sensitivities of(Task task, Outcome outcome) {
    Mixture reported = outcome.run().point().mixture();
    int width = task.data().summary().width();
    double spread = task.distribution().logSpread();
    double from = spread + logShrinkage(task, reported) + width * Math.log(WEAKEST);
    double to = spread + width * Math.log(10);
    List<Refit> refits = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      task.report("Sensitivity", step, STEPS);
      double logSigma0 = from + (to - from) * step / (STEPS - 1);
      Grid refitted = Search.fill(task.quiet(), Regularisation.sigma0(logSigma0));
      for (Cell cell : refitted.ranked().stream().limit(1).toList()) {
        Fit fit = cell.best().orElseThrow();
        double agreement = Agreement.between(task.data(), reported, fit.mixture());
        refits.add(
            new Refit(
                logSigma0, cell.covariance(), cell.clusters(), fit.logLikelihood(), agreement));
      }
    }
    return new Sensitivities(refits, longestStretch(refits, reported.clusters()));
  }

  /** Returns the logarithm of a typical cluster's product of variances over the data's. */
  private static double logShrinkage(Task task, Mixture mixture) {
    Components components = mixture.components();
    Components broad = task.distribution().broad(1);
    double sum = 0;
    for (int g = 0; g < components.size(); g++) {
      for (int j = 0; j < components.width(); j++) {
        sum += mixture.weights()[g] * Math.log(components.variance(g, j) / broad.variance(0, j));
      }
    }
    return Math.min(0, sum);
  }

  private static List<Refit> longestStretch(List<Refit> refits, int clusters) {
    List<Refit> longest = List.of();
    int first = 0;
    for (int k = 0; k < refits.size(); k++) {
      if (refits.get(k).clusters() != clusters || refits.get(k).agreement() < AGREES) {
        first = k + 1;
      } else if (k > first && k + 1 - first > longest.size()) {
        longest = List.copyOf(refits.subList(first, k + 1));
      }
    }
    return longest;
  }
}
