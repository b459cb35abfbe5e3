package mixfit.quantise;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.kernel.Kernel;
import mixfit.math.Vectors;
import mixfit.mixture.Workspace;

/** Squared distances from a block's rows to a code, over the observed cells. For one thread. */
final class Distances {
  private final Kernel kernel = Workspace.current().kernel();
  private final double[] inverseDeviation;

  /** Measures in units of sigma. */
  Distances(int dimension, double sigma) {
    inverseDeviation = new double[dimension];
    Arrays.fill(inverseDeviation, 1 / sigma);
  }

  /** Sets out[i] = −|xᵢ − code|² / 2σ², over the observed columns of row i. */
  void exponents(Block block, double[] code, double[] out) {
    kernel.diagonalLogDensity(block.numbers(), block.rows(), code, inverseDeviation, 0, out);
    for (MissingPattern pattern : block.patterns()) {
      Arrays.fill(out, pattern.from(), pattern.to(), 0);
      for (int j = 0; j < code.length; j++) {
        if (Arrays.binarySearch(pattern.missing(), j) < 0) {
          subtract(block.numbers()[j], code[j], pattern, out);
        }
      }
    }
  }

  private void subtract(double[] values, double centre, MissingPattern pattern, double[] out) {
    double scale = inverseDeviation[0];
    for (int i = pattern.from(); i < pattern.to(); i++) {
      double z = scale * (values[i] - centre);
      out[i] -= z * z / 2;
    }
  }

  /**
   * Returns the codes that matter to a block. A code is left out if, everywhere in the block's box,
   * its squared distance exceeds that of the code nearest to the box's middle by more than the
   * margin: the filter of Kanungo and others (2002).
   */
  static int[] reaching(Block block, double[][] codes, double margin) {
    int dimension = block.numbers().length;
    double[] middle = new double[dimension];
    double[] radius = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double[] values = block.numbers()[j];
      double min = values[0];
      double max = values[0];
      for (int i = 1; i < block.rows(); i++) {
        min = values[i] < min ? values[i] : min;
        max = values[i] > max ? values[i] : max;
      }
      middle[j] = (min + max) / 2;
      radius[j] = (max - min) / 2;
    }
    int best = 0;
    Scratch scratch = Scratch.ofThread();
    double[] fromMiddle = scratch.codeDistances(codes.length);
    for (int k = 0; k < codes.length; k++) {
      fromMiddle[k] = Vectors.squaredDistance(codes[k], middle);
      best = fromMiddle[k] < fromMiddle[best] ? k : best;
    }
    int[] kept = scratch.codeNumbers(codes.length);
    kept[0] = best;
    int count = 1;
    for (int k = 0; k < codes.length; k++) {
      double lead = fromMiddle[k] - fromMiddle[best];
      for (int j = 0; j < dimension; j++) {
        lead -= 2 * radius[j] * Math.abs(codes[k][j] - codes[best][j]);
      }
      // The box says nothing of incomplete rows; and rounding must never rule a code out.
      if (k != best && (block.patterns().length > 0 || lead <= margin + 1e-12 * fromMiddle[k])) {
        kept[count++] = k;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
