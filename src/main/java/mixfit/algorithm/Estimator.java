package mixfit.algorithm;

import mixfit.family.Mixture;
import mixfit.family.Statistics;
import org.jspecify.annotations.Nullable;

/** Makes one mixture of a chain's points. */
interface Estimator {

  /** Sees a point, and the statistics that its mixture was made from. */
  void see(Point point, Statistics used);

  /** Returns the estimate, or the chain's last mixture if no point has counted. */
  Mixture estimate(Mixture last);

  /** The chain's last point. */
  final class Last implements Estimator {
    @Override
    public void see(Point point, Statistics used) {
      // Only the end matters.
    }

    @Override
    public Mixture estimate(Mixture last) {
      return last;
    }
  }

  /** The point with the highest objective, among those with as many clusters as the last. */
  final class Best implements Estimator {
    private @Nullable Point best;

    @Override
    public void see(Point point, Statistics used) {
      if (best == null
          || point.objective() > best.objective()
          || point.mixture().clusters() < best.mixture().clusters()) {
        best = point;
      }
    }

    @Override
    public Mixture estimate(Mixture last) {
      return best == null ? last : best.mixture();
    }
  }
}
