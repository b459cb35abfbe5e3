package mixfit.analysis;

import java.util.ArrayList;
import java.util.List;
import mixfit.algorithm.driver.Iterate;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.document.Sensitivity;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/**
 * Repeats the search over a range of σ0, and finds the interval that gives the reported clusters.
 */
final class SensitivityAnalysis implements Analysis {
  private static final int STEPS = 9;

  /** The least adjusted Rand index at which two partitions agree. */
  private static final double MIN_AGREEMENT = 0.8;

  /** The range runs from this fraction of the components' variances to ten times the data's. */
  private static final double WEAKEST = 1e-4;

  @Override
  public boolean isWanted(Settings settings) {
    return settings.get(Options.SENSITIVITY);
  }

  @Override
  public ModelDocument addTo(ModelDocument document, FinishedFit fit) {
    SearchSpace space = fit.space();
    Mixture reported = fit.result().run().point().mixture();
    if (!space.family().hasScale()) {
      return document;
    }
    int dimension = reported.factor(space.family().scaledFactor()).dimension();
    double scale = space.family().logGeneralisedVariance();
    double from = scale + logShrinkage(space, reported) + dimension * Math.log(WEAKEST);
    double to = scale + dimension * Math.log(10);
    List<Sensitivity.Refit> refits = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      space.report("Sensitivity", step, STEPS);
      double logSigma0 = from + (to - from) * step / (STEPS - 1);
      fit.procedure()
          .runUnder(Regularisation.sigma0(logSigma0))
          .ifPresent(
              refit -> {
                Iterate end = refit.run().point();
                refits.add(
                    new Sensitivity.Refit(
                        logSigma0,
                        refit.specification().name(),
                        end.mixture().size(),
                        refit.criteria().logLikelihood(),
                        AdjustedRandIndex.between(space.data(), reported, end.mixture())));
              });
    }
    List<Sensitivity.Refit> stable = longestStableRun(refits, reported.size());
    return document.with(
        SectionType.SENSITIVITY,
        new Sensitivity(
            List.copyOf(refits),
            stable.isEmpty() ? null : stable.get(0).logSigma0(),
            stable.isEmpty() ? null : stable.get(stable.size() - 1).logSigma0()));
  }

  /** Returns Σ_g π_g Σ_j ln(σ²_gj / s_j): how much tighter a typical component is than the data. */
  private static double logShrinkage(SearchSpace space, Mixture mixture) {
    Mixture marginal = space.family().marginal(1, null);
    double sum = 0;
    for (int g = 0; g < mixture.size(); g++) {
      for (int j : mixture.columns(space.family().scaledFactor()).numeric()) {
        sum += mixture.weights()[g] * Math.log(mixture.variance(g, j) / marginal.variance(0, j));
      }
    }
    return Math.min(0, sum);
  }

  /** Returns the longest run of refits, two or more, that give the reported clusters. */
  private static List<Sensitivity.Refit> longestStableRun(
      List<Sensitivity.Refit> refits, int clusters) {
    List<Sensitivity.Refit> longest = List.of();
    int first = 0;
    for (int k = 0; k < refits.size(); k++) {
      if (refits.get(k).clusters() != clusters || refits.get(k).agreement() < MIN_AGREEMENT) {
        first = k + 1;
      } else if (k > first && k + 1 - first > longest.size()) {
        longest = refits.subList(first, k + 1);
      }
    }
    return longest;
  }
}
