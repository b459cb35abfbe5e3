package mixfit.examples.comparison;

import java.util.Arrays;
import mixfit.mixture.AdjustedRandIndex;

/**
 * How one tool did on one simulation.
 *
 * @param agreement the adjusted Rand index of its partition with the true one
 * @param heldOut the mean log-density of new rows
 * @param bic NaN where the tool gives none
 */
record Result(int clusters, boolean found, double agreement, double heldOut, double bic) {

  static Result of(Simulation truth, int clusters, int[] labels, double heldOut, double bic) {
    int labelCount = Arrays.stream(labels).max().orElse(0) + 1;
    double[] table = new double[truth.clusters() * labelCount];
    for (int i = 0; i < labels.length; i++) {
      table[truth.labels()[i] * labelCount + labels[i]]++;
    }
    return new Result(
        clusters,
        clusters == truth.clusters(),
        AdjustedRandIndex.index(table, labelCount),
        heldOut,
        bic);
  }
}
