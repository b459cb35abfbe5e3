package mixfit.family.periodic;

import mixfit.data.Block;
import mixfit.data.SideColumn;
import mixfit.family.independent.ColumnDistribution;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distribution for θ = (μ, κ, P). Its statistics are Σ w, Σ w cos φ and Σ w sin φ, for φ = 2πx
 * / P.
 */
final class VonMises implements ColumnDistribution {
  private static final long serialVersionUID = 1L;

  /** From here on the asymptotic series of I is exact in doubles. */
  private static final double LARGE = 30;

  /** Gauss and Legendre's eight points on [−1, 1], the positive ones, and their weights. */
  private static final double[] NODES = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };

  private static final double[] WEIGHTS = {
    0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
  };

  /** Returns exp(−κ) I_order(κ), for the order 0 or 1. */
  static double scaledBessel(int order, double kappa) {
    double term = kappa < LARGE && order == 1 ? kappa / 2 : 1;
    double sum = term;
    for (int k = 1; Math.abs(term) > 1e-17 * sum; k++) {
      term *=
          kappa < LARGE
              ? kappa * kappa / (4.0 * k * (k + order))
              : ((2 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * kappa);
      sum += term;
    }
    return sum * (kappa < LARGE ? Math.exp(-kappa) : 1 / Math.sqrt(2 * Math.PI * kappa));
  }

  /** Returns A(κ) = I₁ / I₀ = E cos(φ − its mean). */
  static double meanLength(double kappa) {
    return scaledBessel(1, kappa) / scaledBessel(0, kappa);
  }

  private static double exponent(double[] theta, double value) {
    return theta[1] * (Math.cos(2 * Math.PI * (value - theta[0]) / theta[2]) - 1);
  }

  private static double logPeak(double[] theta) {
    return -Math.log(theta[2] * scaledBessel(0, theta[1]));
  }

  @Override
  public double logDensity(double[] theta, double value) {
    return logPeak(theta) + exponent(theta, value);
  }

  @Override
  public void logDensities(double[] theta, Block block, int column, double[] out) {
    double peak = logPeak(theta);
    double[] lower = block.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] upper = block.side(SideColumn.Kind.UPPER_BOUND, column);
    for (int i = 0; i < block.rows(); i++) {
      out[i] =
          peak
              + (lower == null || upper == null || Double.isNaN(lower[i])
                  ? exponent(theta, block.numbers()[column][i])
                  : overCell(theta, lower[i], upper[i])[0]);
    }
  }

  /** Returns ln ∫ exp(exponent) over a cell, then E cos φ and E sin φ within it. */
  private static double[] overCell(double[] theta, double lower, double upper) {
    double half = (upper - lower) / 2;
    double top = Math.max(exponent(theta, lower), exponent(theta, upper));
    double[] sums = new double[3];
    for (int k = 0; k < 2 * NODES.length; k++) {
      double value = lower + half * (1 + (k % 2 == 0 ? 1 : -1) * NODES[k / 2]);
      double angle = 2 * Math.PI * value / theta[2];
      Vectors.addScaled(
          sums,
          half * WEIGHTS[k / 2] * Math.exp(exponent(theta, value) - top),
          new double[] {1, Math.cos(angle), Math.sin(angle)});
    }
    return new double[] {top + Math.log(sums[0]), sums[1] / sums[0], sums[2] / sums[0]};
  }

  /** Returns the squared circular deviation, −2 ln A(κ) in radians, up to that of a uniform. */
  @Override
  public double variance(double[] theta) {
    return theta[2]
        * theta[2]
        * Math.min(1.0 / 12, -Math.log(meanLength(theta[1])) / (2 * Math.PI * Math.PI));
  }

  /** Draws by rejection from a wrapped Cauchy (Best and Fisher 1979). */
  @Override
  public double sample(double[] theta, UniformRandomProvider random) {
    double kappa = theta[1];
    double root = 1 + Math.sqrt(1 + 4 * kappa * kappa);
    double rho = 2 * kappa / (root + Math.sqrt(2 * root));
    double ratio = (1 + rho * rho) / (2 * rho);
    while (true) {
      double z = Math.cos(Math.PI * random.nextDouble());
      double cos = (1 + ratio * z) / (ratio + z);
      double gap = kappa * (ratio - cos);
      if (random.nextDouble() <= gap * Math.exp(1 - gap)) {
        return wrapped(
            theta[0]
                + (random.nextBoolean() ? 1 : -1)
                    * Math.acos(Math.min(1, cos))
                    * theta[2]
                    / (2 * Math.PI),
            theta[2]);
      }
    }
  }

  /** Returns the same point of the cycle in [0, P). */
  static double wrapped(double value, double period) {
    return value - period * Math.floor(value / period);
  }

  @Override
  public void addStatistics(
      double[] theta,
      Block block,
      int column,
      double[] weights,
      double[] sums,
      int offset,
      int length) {
    double[] lower = block.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] upper = block.side(SideColumn.Kind.UPPER_BOUND, column);
    for (int i = 0; i < block.rows(); i++) {
      double angle = 2 * Math.PI * block.numbers()[column][i] / theta[2];
      double[] cell =
          lower == null || upper == null || Double.isNaN(lower[i])
              ? null
              : overCell(theta, lower[i], upper[i]);
      sums[offset] += weights[i];
      sums[offset + 1] += weights[i] * (cell == null ? Math.cos(angle) : cell[1]);
      sums[offset + 2] += weights[i] * (cell == null ? Math.sin(angle) : cell[2]);
    }
  }
}
