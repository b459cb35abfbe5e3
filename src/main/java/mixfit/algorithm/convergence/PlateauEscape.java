package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.acceleration.Krylov;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;

/**
 * The way off a point that is flat to second order. Identical clusters with a common covariance are
 * such a point: they gain only once they lie well apart, which no derivative shows.
 */
final class PlateauEscape {
  private static final int TRIES = 6;

  /** How far the clusters are thrown, in their own deviations. */
  private static final double THROW = 1.5;

  /** A smaller gain may be one more step along the same ridge. */
  private static final double WORTHWHILE = 1e-3;

  private static final ShortRun RECOVERY = new ShortRun(45, 1e-5);

  private PlateauEscape() {}

  /** Throws the parameters in seeded random directions, until a short run ends higher. */
  static Optional<Iterate> from(
      EmMap em, Iterate point, Parameterisation<Mixture, SufficientStatistics> parameterisation) {
    double length = THROW * Math.sqrt(em.data().summary().weight());
    double target = point.objective() + Math.max(WORTHWHILE, em.resolution(point));
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] direction = Krylov.randomDirection(parameterisation.size(), -2 - attempt);
      Optional<Iterate> end =
          recover(em, parameterisation, Vectors.scaled(length, direction))
              .filter(it -> it.objective() > target && thin(em, it) <= thin(em, point));
      if (end.isPresent()) {
        return end;
      }
    }
    return Optional.empty();
  }

  /** A gain that comes with a newly thin cluster is the way to a spurious maximum or a collapse. */
  private static int thin(EmMap em, Iterate point) {
    return em.model() instanceof MixtureModel model
        ? model.nearDegenerate(point.mixture(), point.statistics()).size()
        : 0;
  }

  private static Optional<Iterate> recover(
      EmMap em, Parameterisation<Mixture, SufficientStatistics> parameterisation, double[] move) {
    try {
      return Optional.of(RECOVERY.climb(em, em.eStep(parameterisation.at(move, 0))));
    } catch (CollapseException outsideTheModel) {
      return Optional.empty();
    }
  }
}
