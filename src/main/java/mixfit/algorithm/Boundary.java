package mixfit.algorithm;

import java.util.Optional;
import mixfit.family.Categories;
import mixfit.family.Chart;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Statistics;
import mixfit.family.Vectors;

/**
 * Moves the weights and probabilities that are too near 0 to have a coordinate in the chart. One
 * that is growing hides a gain from Newton's test, however small it is now.
 */
final class Boundary {
  private final MixtureModel model;
  private final Statistics statistics;

  /** What the moves should gain, to first order. */
  private double promise;

  private Boundary(MixtureModel model, Statistics statistics) {
    this.model = model;
    this.statistics = statistics;
  }

  /** Returns a point that is higher by more than the negligible gain, if the moves lead to one. */
  static Optional<Point> step(Problem problem, Point from, double negligible) {
    if (!(problem.model() instanceof MixtureModel model)) {
      return Optional.empty();
    }
    Boundary boundary = new Boundary(model, from.statistics());
    Mixture base = from.mixture();
    Mixture moved =
        new Mixture(boundary.weights(base), base.components(), boundary.levels(base), base.noise());
    try {
      return Optional.of(moved)
          .filter(it -> boundary.promise > negligible)
          .map(it -> problem.emStep(problem.evaluate(it)))
          .filter(it -> it.objective() > from.objective() + negligible);
    } catch (CollapseException outsideTheModel) {
      return Optional.empty();
    }
  }

  private double[] weights(Mixture base) {
    double[] next = model.weights(statistics);
    double[] floors = base.weights().clone();
    if (base.noise() != null) {
      floors[base.clusters()] = MixtureModel.LEAST_NOISE;
    }
    return moved(base.weights(), next, Vectors.scaled(statistics.total(), next), floors);
  }

  private Categories levels(Mixture base) {
    Categories next = model.categories(statistics);
    double[][][] levels = new double[base.clusters()][next.columns()][];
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
    double edge = Math.min(Chart.LEAST_COUNT / total, 0.25 / now.length);
    double[] moved = now.clone();
    for (int k = 0; k < now.length; k++) {
      if (total > 0 && now[k] < edge) {
        double ratio = counts[k] / (total * now[k]);
        double limit = ratio < 1 ? (next[k] - ratio * now[k]) / (1 - ratio) : 1;
        moved[k] = Math.min(2 * edge, Math.max(floors[k], limit));
        promise += total * (moved[k] - now[k]) * (next[k] / now[k] - 1);
      }
    }
    return Vectors.normalised(moved);
  }
}
