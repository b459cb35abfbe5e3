package mixfit.family.count;

import mixfit.data.Block;
import mixfit.data.SideColumn;
import mixfit.family.independent.ColumnDistribution;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * The distribution of a count: Poisson for θ = (μ), negative binomial for θ = (μ, r).
 *
 * <p>The statistics are the weight of the observed cells, that at the floor, that at the ceiling, Σ
 * w x over the others, and for the negative binomial the weight of each of their values.
 */
final class CountDistribution implements ColumnDistribution {
  static final int OBSERVED = 0;
  static final int AT_FLOOR = 1;
  static final int AT_CEILING = 2;
  static final int SUM = 3;
  static final int TABLE = 4;

  private static final long serialVersionUID = 1L;

  /** The probabilities of smaller values are worked out once for a block. */
  private static final int CACHED = 256;

  static double logProbability(double[] theta, double x) {
    double mean = theta[0];
    if (theta.length == 1) {
      return x * Math.log(mean) - mean - LogGamma.value(x + 1);
    }
    double size = theta[1];
    // Γ(x + r) / (Γ(r) x!) = 1 / (x B(x, r)), which keeps its digits at a large r.
    double ways = x == 0 ? 0 : -Math.log(x) - LogBeta.value(x, size);
    return ways - x * Math.log1p(size / mean) - size * Math.log1p(mean / size);
  }

  /** Returns ln P(from ≤ X ≤ to); either end may be infinite. */
  static double logProbability(double[] theta, double from, double to) {
    double first = Math.ceil(from);
    double last = Math.floor(to);
    double mass =
        last == Double.POSITIVE_INFINITY || first > theta[0]
            ? atLeast(theta, first) - atLeast(theta, last + 1)
            : below(theta, last + 1) - below(theta, first);
    // Where the tail underflows, its nearest term is nearly all of it.
    return mass > Double.MIN_NORMAL
        ? Math.log(mass)
        : logProbability(theta, Math.max(0, first > theta[0] ? first : last));
  }

  private static double atLeast(double[] theta, double k) {
    if (k <= 0 || Double.isInfinite(k)) {
      return k <= 0 ? 1 : 0;
    }
    return theta.length == 1
        ? RegularizedGamma.P.value(k, theta[0])
        : RegularizedBeta.value(theta[0] / (theta[0] + theta[1]), k, theta[1]);
  }

  private static double below(double[] theta, double k) {
    if (k <= 0) {
      return 0;
    }
    return theta.length == 1
        ? RegularizedGamma.Q.value(k, theta[0])
        : RegularizedBeta.complement(theta[0] / (theta[0] + theta[1]), k, theta[1]);
  }

  @Override
  public double logDensity(double[] theta, double value) {
    return logProbability(theta, value);
  }

  @Override
  public void logDensities(double[] theta, Block block, int column, double[] out) {
    double[] values = block.numbers()[column];
    double[] lower = block.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] upper = block.side(SideColumn.Kind.UPPER_BOUND, column);
    double[] from = block.side(SideColumn.Kind.TRUNCATION, column);
    double recorded = from == null ? 0 : logProbability(theta, from[0], Double.POSITIVE_INFINITY);
    double[] table = table(theta, values, block.rows());
    for (int i = 0; i < block.rows(); i++) {
      int slot = (int) values[i];
      if (lower != null && upper != null && !Double.isNaN(lower[i])) {
        out[i] = logProbability(theta, lower[i], upper[i]);
      } else {
        out[i] =
            slot == values[i] && slot < table.length
                ? table[slot]
                : logProbability(theta, values[i]);
      }
      out[i] -= recorded;
    }
  }

  /**
   * Returns ln P(x) for a block's small values, by P(x + 1) / P(x) = μ (x + r) / (x + 1)(μ + r).
   */
  private static double[] table(double[] theta, double[] values, int rows) {
    int max = 0;
    for (int i = 0; i < rows; i++) {
      max = Math.max(max, (int) values[i]);
    }
    double[] table = new double[Math.min(max, CACHED) + 1];
    double mean = theta[0];
    table[0] = theta.length == 1 ? -mean : -theta[1] * Math.log1p(mean / theta[1]);
    for (int x = 0; x + 1 < table.length; x++) {
      table[x + 1] =
          table[x]
              + Math.log(
                  mean / (x + 1) * (theta.length == 1 ? 1 : (x + theta[1]) / (mean + theta[1])));
    }
    return table;
  }

  @Override
  public double variance(double[] theta) {
    return theta[0] + (theta.length == 1 ? 0 : theta[0] * theta[0] / theta[1]);
  }

  @Override
  public double sample(double[] theta, UniformRandomProvider random) {
    double rate =
        theta.length == 1
            ? theta[0]
            : AhrensDieterMarsagliaTsangGammaSampler.of(random, theta[1], theta[0] / theta[1])
                .sample();
    return rate > 0
        ? PoissonSampler.of(random, Math.min(rate, Integer.MAX_VALUE / 2.0)).sample()
        : 0;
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
    double[] values = block.numbers()[column];
    double[] lower = block.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] upper = block.side(SideColumn.Kind.UPPER_BOUND, column);
    for (int i = 0; i < block.rows(); i++) {
      if (lower == null || upper == null || Double.isNaN(lower[i])) {
        sums[offset + OBSERVED] += weights[i];
        sums[offset + SUM] += weights[i] * values[i];
        if (length > TABLE) {
          sums[offset + TABLE + (int) values[i]] += weights[i];
        }
      } else if (Double.isFinite(upper[i]) || !isWholeRange(block, column, lower[i])) {
        sums[offset + OBSERVED] += weights[i];
        sums[offset + (Double.isFinite(upper[i]) ? AT_FLOOR : AT_CEILING)] += weights[i];
      }
    }
  }

  /** A missing cell of a truncated column has bounds that say only that its row was recorded. */
  private static boolean isWholeRange(Block block, int column, double lower) {
    double[] from = block.side(SideColumn.Kind.TRUNCATION, column);
    return from != null && lower <= from[0];
  }
}
