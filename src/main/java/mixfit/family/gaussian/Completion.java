package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.family.Moments;
import mixfit.family.Workspace;

/**
 * A block's missing cells given its observed ones, under one Gaussian.
 *
 * <p>The density of the observed cells is the full density at the conditional mean over the
 * conditional density's peak. So the complete-row kernel serves, and a pattern costs only the
 * inverse of the precision's block for the columns that it lacks.
 */
final class Completion {
  private final Block block;
  private final double[] mean;
  private final boolean diagonal;
  private final Spread[] conditionals;

  /** By gap, missing column and row: the conditional mean. Unused for a diagonal covariance. */
  private final double[][][] expected;

  Completion(Block block, double[] mean, Spread spread) {
    this.block = block;
    this.mean = mean;
    diagonal = spread.isDiagonal();
    Block.Gap[] gaps = block.gaps();
    conditionals = new Spread[gaps.length];
    expected = new double[diagonal ? 0 : gaps.length][][];
    for (int p = 0; p < gaps.length; p++) {
      conditionals[p] = conditionalPrecision(spread, gaps[p].missing());
      if (!diagonal) {
        expected[p] = conditionalMeans(gaps[p], spread.precision(), conditionals[p].precision());
      }
    }
  }

  private Spread conditionalPrecision(Spread spread, int[] missing) {
    double[] precision = spread.precision();
    int count = missing.length;
    double[] part = new double[diagonal ? count : count * count];
    for (int a = 0; a < count; a++) {
      if (diagonal) {
        part[a] = precision[missing[a]];
      } else {
        for (int b = 0; b < count; b++) {
          part[a * count + b] = precision[missing[a] * mean.length + missing[b]];
        }
      }
    }
    return diagonal ? Spread.diagonal(part) : Spread.full(part, count);
  }

  private double[][] conditionalMeans(Block.Gap gap, double[] precision, double[] covariance) {
    int[] missing = gap.missing();
    int count = missing.length;
    double[][] values = new double[count][gap.to() - gap.from()];
    for (int j = 0, skipped = 0; j < mean.length; j++) {
      if (skipped < count && missing[skipped] == j) {
        skipped++;
        continue;
      }
      double[] observed = block.numbers()[j];
      for (int a = 0; a < count; a++) {
        double slope = 0;
        for (int b = 0; b < count; b++) {
          slope -= covariance[a * count + b] * precision[j * mean.length + missing[b]];
        }
        for (int i = 0; i < values[a].length; i++) {
          values[a][i] += slope * (observed[gap.from() + i] - mean[j]);
        }
      }
    }
    for (int a = 0; a < count; a++) {
      for (int i = 0; i < values[a].length; i++) {
        values[a][i] += mean[missing[a]];
      }
    }
    return values;
  }

  /** Returns the block's numbers with the conditional means in the gaps. */
  double[][] numbers(Workspace workspace) {
    double[][] filled = workspace.filled(block, mean);
    for (int p = 0; p < expected.length; p++) {
      Block.Gap gap = block.gaps()[p];
      for (int a = 0; a < gap.missing().length; a++) {
        double[] values = expected[p][a];
        System.arraycopy(values, 0, filled[gap.missing()[a]], gap.from(), values.length);
      }
    }
    return filled;
  }

  /** Turns log-densities of the completed rows into those of the observed cells. */
  void marginalise(double[] logDensities) {
    for (int p = 0; p < conditionals.length; p++) {
      Block.Gap gap = block.gaps()[p];
      double logPeak =
          0.5 * (conditionals[p].logDeterminant() - gap.missing().length * Gaussians.LOG_TWO_PI);
      for (int i = gap.from(); i < gap.to(); i++) {
        logDensities[i] -= logPeak;
      }
    }
  }

  /** Adds the missing cells' conditional covariance to the scatter. */
  void addUncertainty(double[] share, Moments moments, double[] sums, int offset) {
    boolean products = !diagonal && moments == Moments.FULL;
    for (int p = 0; p < conditionals.length; p++) {
      Block.Gap gap = block.gaps()[p];
      double total = 0;
      for (int i = gap.from(); i < gap.to(); i++) {
        total += share[i];
      }
      int[] missing = gap.missing();
      double[] covariance = conditionals[p].precision();
      for (int a = 0; a < missing.length; a++) {
        for (int b = products ? 0 : a; b <= a; b++) {
          sums[offset + moments.index(mean.length, missing[a], missing[b])] +=
              total * covariance[diagonal ? a : a * missing.length + b];
        }
      }
    }
  }
}
