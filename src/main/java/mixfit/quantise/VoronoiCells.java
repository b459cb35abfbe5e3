package mixfit.quantise;

import java.util.Arrays;

/** The weight, mean and squared error of each code's Voronoi cell, after one assignment step. */
final class VoronoiCells {
  /**
   * Over-relaxation ω in c + ω (mean − c). Any ω in (0, 2) lowers the objective, and one near 2
   * about halves the steps.
   */
  private static final double RELAXATION = 1.8;

  private final double objective;
  private final double[][] overRelaxed;
  private final double[][] means;
  private final double[] weights;
  private final double[] errors;
  private double totalGain;

  /**
   * Reads the sums: the objective, then for each code c its squared error and, for each column j, Σ
   * τ and Σ τ (xⱼ − cⱼ) over the rows in which j is observed.
   */
  VoronoiCells(double[][] codes, double[] sums) {
    objective = sums[0];
    means = Codebook.copy(codes);
    overRelaxed = Codebook.copy(codes);
    weights = new double[codes.length];
    errors = new double[codes.length];
    for (int k = 0; k < codes.length; k++) {
      int at = offset(k, codes[k].length);
      double gain = 0;
      for (int j = 0; j < codes[k].length; j++) {
        double weight = sums[at + 1 + 2 * j];
        double shift = weight > 0 ? sums[at + 2 + 2 * j] / weight : 0;
        means[k][j] += shift;
        overRelaxed[k][j] += RELAXATION * shift;
        gain += weight * shift * shift;
        weights[k] = Math.max(weights[k], weight);
      }
      errors[k] = Math.max(0, sums[at] - gain);
      totalGain += gain;
    }
  }

  /** Returns where a code's sums begin. */
  static int offset(int code, int dimension) {
    return 1 + code * (1 + 2 * dimension);
  }

  /**
   * Returns Σ w minₖ |x − cₖ|² at the codes that were assigned to, or under soft assignment −2σ² Σ
   * w ln Σₖ exp(−|x − cₖ|² / 2σ²).
   */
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

  /** Returns the over-relaxed codes c + ω (mean − c), as [code][column]. */
  double[][] overRelaxedMeans() {
    return overRelaxed;
  }

  double weight(int code) {
    return weights[code];
  }

  /** Returns a cell's squared error about its mean. */
  double error(int code) {
    return errors[code];
  }

  /** Tells whether moving the codes to the means gains no more than this fraction of the error. */
  boolean isSettled(double tolerance) {
    return totalGain <= tolerance * Arrays.stream(errors).sum();
  }
}
