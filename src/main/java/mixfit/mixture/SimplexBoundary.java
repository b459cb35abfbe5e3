package mixfit.mixture;

import mixfit.math.Vectors;

/**
 * Moves the probabilities that are too near 0 to have a coordinate. One that is growing hides a
 * gain from Newton's test, however small it is now.
 */
public final class SimplexBoundary {
  private double predictedGain;

  /** Returns what the moves so far should add to the objective, to first order. */
  public double predictedGain() {
    return predictedGain;
  }

  /**
   * Near 0, EM maps p to {@code ratio * p + a constant}. Each such entry goes to that map's limit,
   * or far enough from 0 to get a coordinate.
   *
   * @param next the probabilities after an M-step from the counts
   * @param floors the least value of each
   */
  public double[] moved(double[] now, double[] next, double[] counts, double[] floors) {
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
