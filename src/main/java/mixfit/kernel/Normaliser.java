package mixfit.kernel;

import static mixfit.kernel.Platform.fma;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns ln(πₖ fₖ(xᵢ)) into responsibilities by log-sum-exp, in loops that the C2 compiler
 * vectorises.
 */
final class Normaliser {
  /** A term this small beside the largest of its row becomes zero, and moments skip it. */
  private static final double NEGLIGIBLE = 1e-20;

  /** A product of this many totals cannot overflow, whatever the number of components. */
  private static final int ROWS_PER_LOG = 32;

  private final double[] rowMax = new double[Kernel.BLOCK_ROWS];
  private final double[] total = new double[Kernel.BLOCK_ROWS];

  double normalise(double[][] logJoint, int count, int rows, double @Nullable [] weights) {
    System.arraycopy(logJoint[0], 0, rowMax, 0, rows);
    for (int g = 1; g < count; g++) {
      updateMax(rowMax, logJoint[g], rows);
    }
    Arrays.fill(total, 0, rows, 0);
    for (int g = 0; g < count; g++) {
      exponentiate(logJoint[g], rows, rowMax, total);
    }
    double logLikelihood = weights == null ? logSum(rows) : weightedLogSum(rows, weights);
    invert(total, rows);
    for (int g = 0; g < count; g++) {
      multiply(logJoint[g], total, rows);
    }
    return logLikelihood;
  }

  /**
   * Replaces each term by exp(term − max), and adds that to sum.
   *
   * <p>Math.exp and the bit operations of the usual method keep a loop scalar. So take u = exp(t) −
   * 1 from its series at t = (max − term) / 128, double t six times by u ← u² + 2u, then square and
   * invert 1 + u. Nothing cancels, and an overflow gives the right answer, zero.
   */
  private static void exponentiate(double[] term, int rows, double[] max, double[] sum) {
    startSeries(term, rows, max);
    doubleArgument(term, rows);
    addReciprocal(term, rows, sum);
  }

  private static void startSeries(double[] term, int rows, double[] max) {
    for (int i = 0; i < rows; i++) {
      double t = (max[i] - term[i]) * 0x1p-7;
      double far = fma(fma(t, 1.0 / 3628800, 1.0 / 362880), t, 1.0 / 40320);
      double tail = fma(fma(fma(fma(far, t, 1.0 / 5040), t, 1.0 / 720), t, 1.0 / 120), t, 1.0 / 24);
      term[i] = fma(fma(fma(tail, t, 1.0 / 6), t, 0.5), t * t, t);
    }
  }

  private static void doubleArgument(double[] term, int rows) {
    for (int i = 0; i < rows; i++) {
      term[i] = twice(twice(twice(twice(twice(twice(term[i]))))));
    }
  }

  private static void addReciprocal(double[] term, int rows, double[] sum) {
    for (int i = 0; i < rows; i++) {
      double root = term[i] + 1;
      double value = Math.max(1 / (root * root) - NEGLIGIBLE, 0);
      term[i] = value;
      sum[i] += value;
    }
  }

  private static double twice(double u) {
    return fma(u, u, u + u);
  }

  private double logSum(int rows) {
    double sum = 0;
    for (int from = 0; from < rows; from += ROWS_PER_LOG) {
      int to = Math.min(rows, from + ROWS_PER_LOG);
      double product = 1;
      double shift = 0;
      for (int i = from; i < to; i++) {
        product *= total[i];
        shift += rowMax[i];
      }
      sum += shift + Math.log(product);
    }
    return sum;
  }

  private double weightedLogSum(int rows, double[] weights) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += weights[i] * (rowMax[i] + Math.log(total[i]));
    }
    return sum;
  }

  private static void updateMax(double[] max, double[] term, int rows) {
    for (int i = 0; i < rows; i++) {
      max[i] = Math.max(max[i], term[i]);
    }
  }

  private static void invert(double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] = 1 / values[i];
    }
  }

  private static void multiply(double[] values, double[] factor, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] *= factor[i];
    }
  }
}
