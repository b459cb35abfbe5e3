package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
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
      int components,
      double logLikelihood,
      double agreement) {}

  static Sensitivities of(SearchSpace space, SearchResult result) {
    Mixture reported = result.run().point().mixture();
    int dimension = space.data().summary().dimension();
    double spread = space.distribution().logGeneralisedVariance();
    double from = spread + logShrinkage(space, reported) + dimension * Math.log(WEAKEST);
    double to = spread + dimension * Math.log(10);
    List<Refit> refits = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      space.report("Sensitivity", step, STEPS);
      double logSigma0 = from + (to - from) * step / (STEPS - 1);
      CandidateGrid refitted = Search.fill(space.quiet(), Regularisation.sigma0(logSigma0));
      for (CandidateModel candidate : refitted.ranked().stream().limit(1).toList()) {
        CandidateFit fit = candidate.best().orElseThrow();
        double agreement = AdjustedRandIndex.between(space.data(), reported, fit.mixture());
        refits.add(
            new Refit(
                logSigma0,
                candidate.covariance(),
                candidate.components(),
                fit.logLikelihood(),
                agreement));
      }
    }
    return new Sensitivities(refits, longestStretch(refits, reported.size()));
  }

  /** Returns the logarithm of a typical cluster's product of variances over the data's. */
  private static double logShrinkage(SearchSpace space, Mixture mixture) {
    Factor factor = mixture.factor();
    Factor marginal = space.distribution().marginal(1);
    double sum = 0;
    for (int g = 0; g < factor.size(); g++) {
      for (int j = 0; j < factor.dimension(); j++) {
        sum += mixture.weights()[g] * Math.log(factor.variance(g, j) / marginal.variance(0, j));
      }
    }
    return Math.min(0, sum);
  }

  private static List<Refit> longestStretch(List<Refit> refits, int components) {
    List<Refit> longest = List.of();
    int first = 0;
    for (int k = 0; k < refits.size(); k++) {
      if (refits.get(k).components() != components || refits.get(k).agreement() < AGREES) {
        first = k + 1;
      } else if (k > first && k + 1 - first > longest.size()) {
        longest = List.copyOf(refits.subList(first, k + 1));
      }
    }
    return longest;
  }
}
