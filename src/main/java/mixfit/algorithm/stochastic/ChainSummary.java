package mixfit.algorithm.stochastic;

import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.Mixture;
import mixfit.mixture.SufficientStatistics;
import org.jspecify.annotations.Nullable;

/** Makes one mixture of a chain's points. */
interface ChainSummary {

  /** Sees a point, and the statistics that its mixture was made from. */
  void see(Iterate point, SufficientStatistics used);

  /** Returns the estimate, or the chain's last mixture if no point has counted. */
  Mixture estimate(Mixture last);

  /** The chain's last point. */
  final class Last implements ChainSummary {
    @Override
    public void see(Iterate point, SufficientStatistics used) {
      // Only the end matters.
    }

    @Override
    public Mixture estimate(Mixture last) {
      return last;
    }
  }

  /** The point with the highest objective, among those with as many clusters as the last. */
  final class Best implements ChainSummary {
    private @Nullable Iterate best;

    @Override
    public void see(Iterate point, SufficientStatistics used) {
      if (best == null
          || point.objective() > best.objective()
          || point.mixture().size() < best.mixture().size()) {
        best = point;
      }
    }

    @Override
    public Mixture estimate(Mixture last) {
      return best == null ? last : best.mixture();
    }
  }
}
