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
 * Random perturbation of an iterate at which the objective is flat to second order. Identical
 * components with a common covariance are such a case: they gain only once they lie well apart,
 * which no derivative shows.
 */
final class PlateauEscape {
  private static final int TRIES = 6;

  /** The perturbation's length, in the components' own deviations. */
  private static final double PERTURBATION = 1.5;

  /** A smaller gain may be one more step along the same ridge. */
  private static final double MIN_GAIN = 1e-3;

  private static final ShortRun RECOVERY = new ShortRun(45, 1e-5);

  private PlateauEscape() {}

  /** Perturbs the parameters in seeded random directions, until a short run ends higher. */
  static Optional<Iterate> from(
      EmMap em, Iterate iterate, Parameterisation<Mixture, SufficientStatistics> parameterisation) {
    double length = PERTURBATION * Math.sqrt(em.data().summary().weight());
    double target = iterate.objective() + Math.max(MIN_GAIN, em.resolution(iterate));
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] direction = Krylov.randomDirection(parameterisation.size(), -2 - attempt);
      Optional<Iterate> end =
          recover(em, parameterisation, Vectors.scaled(length, direction))
              .filter(
                  it ->
                      it.objective() > target
                          && nearDegenerateCount(em, it) <= nearDegenerateCount(em, iterate));
      if (end.isPresent()) {
        return end;
      }
    }
    return Optional.empty();
  }

  /** A gain that adds a nearly degenerate component leads to a spurious maximum or a collapse. */
  private static int nearDegenerateCount(EmMap em, Iterate iterate) {
    return em.model() instanceof MixtureModel model
        ? model.nearDegenerate(iterate.mixture(), iterate.statistics()).size()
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
