package mixfit.algorithm.stochastic;

import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.Mixture;
import mixfit.mixture.SufficientStatistics;
import org.jspecify.annotations.Nullable;

/** Reduces a chain's iterates to one estimate. */
interface ChainSummary {

  /** Takes an iterate, and the statistics that its mixture was made from. */
  void add(Iterate iterate, SufficientStatistics used);

  /** Returns the estimate, or the chain's last mixture if no iterate has counted. */
  Mixture estimate(Mixture last);

  /** The chain's last iterate. */
  final class Last implements ChainSummary {
    @Override
    public void add(Iterate iterate, SufficientStatistics used) {
      // Only the end matters.
    }

    @Override
    public Mixture estimate(Mixture last) {
      return last;
    }
  }

  /** The iterate with the highest objective, among those with as many components as the last. */
  final class Best implements ChainSummary {
    private @Nullable Iterate best;

    @Override
    public void add(Iterate iterate, SufficientStatistics used) {
      if (best == null
          || iterate.objective() > best.objective()
          || iterate.mixture().size() < best.mixture().size()) {
        best = iterate;
      }
    }

    @Override
    public Mixture estimate(Mixture last) {
      return best == null ? last : best.mixture();
    }
  }
}
