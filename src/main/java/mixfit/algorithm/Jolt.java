package mixfit.algorithm;

import java.util.Optional;
import mixfit.family.Chart;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Vectors;

/**
 * The way off a point that is flat to second order. Identical clusters with a common covariance are
 * such a point: they gain only once they lie well apart, which no derivative shows.
 */
final class Jolt {
  private static final int TRIES = 6;

  /** How far the clusters are thrown, in their own deviations. */
  private static final double THROW = 1.5;

  /** A smaller gain may be one more step along the same ridge. */
  private static final double WORTHWHILE = 1e-3;

  private static final ShortRun RECOVERY = new ShortRun(45, 1e-5);

  private Jolt() {}

  /** Throws the parameters in seeded random directions, until a short run ends higher. */
  static Optional<Point> from(Problem problem, Point point, Chart<Mixture> chart) {
    double length = THROW * Math.sqrt(problem.data().summary().weight());
    double target = point.objective() + Math.max(WORTHWHILE, problem.resolution(point));
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] direction = Krylov.randomDirection(chart.size(), -2 - attempt);
      Optional<Point> end =
          recover(problem, chart, Vectors.scaled(length, direction))
              .filter(it -> it.objective() > target && thin(problem, it) <= thin(problem, point));
      if (end.isPresent()) {
        return end;
      }
    }
    return Optional.empty();
  }

  /** A gain that comes with a newly thin cluster is the way to a spurious maximum or a collapse. */
  private static int thin(Problem problem, Point point) {
    return problem.model() instanceof MixtureModel model
        ? model.components().thin(point.mixture().components(), point.statistics()).size()
        : 0;
  }

  private static Optional<Point> recover(Problem problem, Chart<Mixture> chart, double[] move) {
    try {
      return Optional.of(RECOVERY.climb(problem, problem.evaluate(chart.at(move, 0))));
    } catch (CollapseException outsideTheModel) {
      return Optional.empty();
    }
  }
}
