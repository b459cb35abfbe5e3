package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.math.Vectors;
import mixfit.mixture.Categories;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;

/**
 * Moves the weights and probabilities that are too near 0 to have a coordinate in the chart. One
 * that is growing hides a gain from Newton's test, however small it is now.
 */
final class BoundaryStep {
  private final MixtureModel model;
  private final SufficientStatistics statistics;

  /** What the moves should gain, to first order. */
  private double predictedGain;

  private BoundaryStep(MixtureModel model, SufficientStatistics statistics) {
    this.model = model;
    this.statistics = statistics;
  }

  /** Returns a point that is higher by more than the negligible gain, if the moves lead to one. */
  static Optional<Iterate> step(EmMap em, Iterate from, double negligible) {
    if (!(em.model() instanceof MixtureModel model)) {
      return Optional.empty();
    }
    BoundaryStep boundary = new BoundaryStep(model, from.statistics());
    Mixture base = from.mixture();
    Mixture moved =
        new Mixture(boundary.weights(base), base.factor(), boundary.levels(base), base.noise());
    try {
      return Optional.of(moved)
          .filter(it -> boundary.predictedGain > negligible)
          .map(it -> em.emStep(em.eStep(it)))
          .filter(it -> it.objective() > from.objective() + negligible);
    } catch (CollapseException outsideTheModel) {
      return Optional.empty();
    }
  }

  private double[] weights(Mixture base) {
    double[] next = model.weights(statistics);
    double[] floors = base.weights().clone();
    if (base.noise() != null) {
      floors[base.size()] = MixtureModel.MIN_NOISE;
    }
    return moved(base.weights(), next, Vectors.scaled(statistics.total(), next), floors);
  }

  private Categories levels(Mixture base) {
    Categories next = model.categories(statistics);
    double[][][] levels = new double[base.size()][next.columns()][];
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < next.columns(); j++) {
        double[] now = base.categories().probabilities(g, j);
        double[] floors = Vectors.scaled(1e-9, now);
        levels[g][j] = moved(now, next.probabilities(g, j), statistics.levelCounts(g, j), floors);
      }
    }
    return new Categories(levels);
  }

  /**
   * Near 0, EM maps p to {@code ratio * p + a constant}. Each such entry goes to that map's limit,
   * or far enough from 0 to get a coordinate.
   */
  private double[] moved(double[] now, double[] next, double[] counts, double[] floors) {
    double total = Vectors.sum(counts);
    double edge = Math.min(Parameterisation.MIN_COUNT / total, 0.25 / now.length);
    double[] moved = now.clone();
    for (int k = 0; k < now.length; k++) {
      if (total > 0 && now[k] < edge) {
        double ratio = counts[k] / (total * now[k]);
        double limit = ratio < 1 ? (next[k] - ratio * now[k]) / (1 - ratio) : 1;
        moved[k] = Math.min(2 * edge, Math.max(floors[k], limit));
        predictedGain += total * (moved[k] - now[k]) * (next[k] / now[k] - 1);
      }
    }
    return Vectors.normalised(moved);
  }
}
