package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.SimplexBoundary;
import mixfit.mixture.SufficientStatistics;

/** A step in the weights and probabilities that lie too near 0 for Newton's test to see. */
final class BoundaryStep {
  private BoundaryStep() {}

  /**
   * Returns an iterate that is higher by more than the negligible gain, if the step leads to one.
   */
  static Optional<Iterate> step(EmMap em, Iterate from, double negligible) {
    if (!(em.model() instanceof MixtureModel model)) {
      return Optional.empty();
    }
    SimplexBoundary boundary = new SimplexBoundary();
    SufficientStatistics statistics = from.statistics();
    Mixture base = from.mixture();
    Mixture moved =
        base.with(
            model.mixing().offBoundary(base, statistics, boundary),
            k -> model.factors().get(k).offBoundary(base.factor(k), statistics.of(k), boundary));
    try {
      return Optional.of(moved)
          .filter(it -> boundary.predictedGain() > negligible)
          .map(it -> em.emStep(em.eStep(it)))
          .filter(it -> it.objective() > from.objective() + negligible);
    } catch (CollapseException outsideTheModel) {
      return Optional.empty();
    }
  }
}
