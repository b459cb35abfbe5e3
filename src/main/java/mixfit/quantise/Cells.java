package mixfit.quantise;

import java.util.Arrays;

/** What a pass found of the rows that each code holds. */
final class Cells {
  /** Any factor below 2 still lowers the objective, and one near 2 about halves the steps. */
  private static final double OVERSHOOT = 1.8;

  private final double objective;
  private final double[][] beyond;
  private final double[][] means;
  private final double[] weights;
  private final double[] errors;
  private double movement;

  /**
   * Reads a pass's sums: the objective, then for each code its squared error and, for each column,
   * the weight of its observed cells and their sum about the code.
   */
  Cells(double[][] codes, double[] sums) {
    objective = sums[0];
    means = Codebook.copy(codes);
    beyond = Codebook.copy(codes);
    weights = new double[codes.length];
    errors = new double[codes.length];
    for (int k = 0; k < codes.length; k++) {
      int at = offset(k, codes[k].length);
      double gain = 0;
      for (int j = 0; j < codes[k].length; j++) {
        double weight = sums[at + 1 + 2 * j];
        double shift = weight > 0 ? sums[at + 2 + 2 * j] / weight : 0;
        means[k][j] += shift;
        beyond[k][j] += OVERSHOOT * shift;
        gain += weight * shift * shift;
        weights[k] = Math.max(weights[k], weight);
      }
      errors[k] = Math.max(0, sums[at] - gain);
      movement += gain;
    }
  }

  /** Returns where a code's sums begin. */
  static int offset(int code, int dimension) {
    return 1 + code * (1 + 2 * dimension);
  }

  /** Returns the squared error of the codes that were passed, or its soft counterpart. */
  double objective() {
    return objective;
  }

  int count() {
    return means.length;
  }

  /** Returns the cells' means, which are the next codes. An empty cell keeps its code. */
  double[][] means() {
    return means;
  }

  /** Returns codes moved past the means, to speed up a slow drift. */
  double[][] beyondMeans() {
    return beyond;
  }

  double weight(int code) {
    return weights[code];
  }

  /** Returns a cell's squared error about its mean. */
  double error(int code) {
    return errors[code];
  }

  /** Tells whether moving the codes to the means gains no more than this share of the error. */
  boolean isSettled(double tolerance) {
    return movement <= tolerance * Arrays.stream(errors).sum();
  }
}
