package mixfit.kernel;

import org.jspecify.annotations.Nullable;

/** The kernel for any JVM. */
final class PortableKernel implements Kernel {
  private static final double NEGLIGIBLE_LOG = -60;

  @Override
  public void fullLogDensity(
      double[][] x, int rows, double[] mean, double[] whitener, double constant, double[] out) {
    int d = x.length;
    for (int i = 0; i < rows; i++) {
      double distance = 0;
      for (int j = 0; j < d; j++) {
        double y = 0;
        for (int k = 0; k <= j; k++) {
          y += whitener[j * d + k] * (x[k][i] - mean[k]);
        }
        distance += y * y;
      }
      out[i] = constant - distance / 2;
    }
  }

  @Override
  public void diagonalLogDensity(
      double[][] x,
      int rows,
      double[] mean,
      double[] inverseDeviation,
      double constant,
      double[] out) {
    for (int i = 0; i < rows; i++) {
      double distance = 0;
      for (int j = 0; j < x.length; j++) {
        double y = inverseDeviation[j] * (x[j][i] - mean[j]);
        distance += y * y;
      }
      out[i] = constant - distance / 2;
    }
  }

  @Override
  public void exponentialLogDensity(
      double[][] x, int rows, double[] rate, double constant, double[] out) {
    for (int i = 0; i < rows; i++) {
      out[i] = constant;
      for (int j = 0; j < x.length; j++) {
        out[i] -= rate[j] * x[j][i];
      }
    }
  }

  @Override
  public double normalise(double[][] terms, int count, int rows, double @Nullable [] weights) {
    double total = 0;
    for (int i = 0; i < rows; i++) {
      double largest = terms[0][i];
      for (int g = 1; g < count; g++) {
        largest = Math.max(largest, terms[g][i]);
      }
      double sum = 0;
      for (int g = 0; g < count; g++) {
        double gap = terms[g][i] - largest;
        terms[g][i] = gap < NEGLIGIBLE_LOG ? 0 : Math.exp(gap);
        sum += terms[g][i];
      }
      for (int g = 0; g < count; g++) {
        terms[g][i] /= sum;
      }
      total += (weights == null ? 1 : weights[i]) * (largest + Math.log(sum));
    }
    return total;
  }

  @Override
  public void addFirstMoments(
      double[][] x, int rows, double[] share, double[] centre, double[] sums, int offset) {
    for (int i = 0; i < rows; i++) {
      sums[offset] += share[i];
      for (int j = 0; j < x.length; j++) {
        sums[offset + 1 + j] += share[i] * (x[j][i] - centre[j]);
      }
    }
  }

  @Override
  public void addDiagonalMoments(
      double[][] x, int rows, double[] share, double[] centre, double[] sums, int offset) {
    addFirstMoments(x, rows, share, centre, sums, offset);
    for (int j = 0; j < x.length; j++) {
      sums[offset + 1 + x.length + j] += product(x, rows, share, centre, j, j);
    }
  }

  @Override
  public void addFullMoments(
      double[][] x, int rows, double[] share, double[] centre, double[] sums, int offset) {
    addFirstMoments(x, rows, share, centre, sums, offset);
    int at = offset + 1 + x.length;
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k <= j; k++) {
        sums[at++] += product(x, rows, share, centre, j, k);
      }
    }
  }

  private static double product(
      double[][] x, int rows, double[] share, double[] centre, int j, int k) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += share[i] * (x[j][i] - centre[j]) * (x[k][i] - centre[k]);
    }
    return sum;
  }
}
