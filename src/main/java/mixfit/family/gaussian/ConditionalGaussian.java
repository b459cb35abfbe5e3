package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.Workspace;

/**
 * A block's missing cells given its observed ones, under one Gaussian.
 *
 * <p>f(x_o) = f(x_o, m) / f(m | x_o), where m = μ_m − P_mm⁻¹ P_mo (x_o − μ_o) and P = Σ⁻¹. So the
 * kernel for complete rows serves, and a pattern costs only the inverse of P_mm, which is also the
 * conditional covariance.
 */
final class ConditionalGaussian {
  private final Block block;
  private final double[] mean;
  private final boolean diagonal;
  private final CovarianceMatrix[] conditionals;

  /** By pattern, missing column and row: the conditional mean. Unused for a diagonal covariance. */
  private final double[][][] expected;

  ConditionalGaussian(Block block, double[] mean, CovarianceMatrix covariance) {
    this.block = block;
    this.mean = mean;
    diagonal = covariance.isDiagonal();
    MissingPattern[] patterns = block.patterns();
    conditionals = new CovarianceMatrix[patterns.length];
    expected = new double[diagonal ? 0 : patterns.length][][];
    for (int p = 0; p < patterns.length; p++) {
      conditionals[p] = covariance.precisionOf(patterns[p].missing());
      if (!diagonal) {
        expected[p] =
            conditionalMeans(patterns[p], covariance.precision(), conditionals[p].precision());
      }
    }
  }

  private double[][] conditionalMeans(
      MissingPattern pattern, double[] precision, double[] covariance) {
    int[] missing = pattern.missing();
    int count = missing.length;
    double[][] values = new double[count][pattern.to() - pattern.from()];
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
          values[a][i] += slope * (observed[pattern.from() + i] - mean[j]);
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

  /** Returns the block's numbers with the conditional means in the missing cells. */
  double[][] numbers(Workspace workspace) {
    double[][] filled = workspace.filled(block, mean);
    for (int p = 0; p < expected.length; p++) {
      MissingPattern pattern = block.patterns()[p];
      for (int a = 0; a < pattern.missing().length; a++) {
        double[] values = expected[p][a];
        System.arraycopy(values, 0, filled[pattern.missing()[a]], pattern.from(), values.length);
      }
    }
    return filled;
  }

  /** Turns log-densities of the completed rows into those of the observed cells. */
  void marginalise(double[] logDensities) {
    for (int p = 0; p < conditionals.length; p++) {
      MissingPattern pattern = block.patterns()[p];
      double logPeak =
          0.5
              * (conditionals[p].logDeterminant()
                  - pattern.missing().length * GaussianFactor.LOG_TWO_PI);
      for (int i = pattern.from(); i < pattern.to(); i++) {
        logDensities[i] -= logPeak;
      }
    }
  }

  /** Adds the missing cells' conditional covariance to the scatter. */
  void addUncertainty(double[] responsibility, Moments moments, double[] sums, int offset) {
    boolean products = !diagonal && moments.isFull();
    for (int p = 0; p < conditionals.length; p++) {
      MissingPattern pattern = block.patterns()[p];
      double total = 0;
      for (int i = pattern.from(); i < pattern.to(); i++) {
        total += responsibility[i];
      }
      int[] missing = pattern.missing();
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
