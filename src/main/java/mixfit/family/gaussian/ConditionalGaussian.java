package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.kernel.Products;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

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
  private final CovarianceMatrix covariance;

  /** Those of the covariance's shape; a diagonal one needs none. */
  private final @Nullable PatternRoots roots;

  /** The conditional mean of each missing cell, row after row. */
  private final double[] expected;

  ConditionalGaussian(
      Block block, double[] mean, CovarianceMatrix covariance, @Nullable PatternRoots roots) {
    this.block = block;
    this.mean = mean;
    this.covariance = covariance;
    this.roots = roots;
    int cells = 0;
    for (int[] rows : block.missingRows()) {
      cells += rows.length;
    }
    expected = new double[roots == null ? 0 : cells];
    if (roots != null) {
      expect(roots);
    }
  }

  private void expect(PatternRoots shape) {
    double[][] numbers = block.numbers();
    double[] precision = shape.covariance().precision();
    double[] deviations = new double[mean.length];
    double[] pulls = new double[mean.length];
    MissingPattern[] patterns = block.patterns();
    for (int p = 0, at = 0; p < patterns.length; p++) {
      int[] missing = patterns[p].missing();
      for (int i = patterns[p].from(); i < patterns[p].to(); i++) {
        for (int j = 0; j < mean.length; j++) {
          deviations[j] = numbers[j][i] - mean[j];
        }
        for (int j : missing) {
          deviations[j] = 0;
        }
        for (int a = 0; a < missing.length; a++) {
          pulls[a] = Products.dot(precision, missing[a] * mean.length, deviations, mean.length);
        }
        shape.solve(p, missing.length, pulls);
        for (int a = 0; a < missing.length; a++) {
          expected[at++] = mean[missing[a]] - pulls[a];
        }
      }
    }
  }

  /** Returns the block's numbers with the conditional means in the missing cells. */
  double[][] numbers(Workspace workspace) {
    double[][] filled = workspace.filled(block, mean);
    if (roots != null) {
      int at = 0;
      for (MissingPattern pattern : block.patterns()) {
        for (int i = pattern.from(); i < pattern.to(); i++) {
          for (int j : pattern.missing()) {
            filled[j][i] = expected[at++];
          }
        }
      }
    }
    return filled;
  }

  /** Turns log-densities of the completed rows into those of the observed cells. */
  void marginalise(double[] logDensities) {
    if (roots == null) {
      for (int j = 0; j < mean.length; j++) {
        int[] rows = block.missingRows()[j];
        double half =
            rows.length == 0 ? 0 : (GaussianFactor.LOG_TWO_PI + Math.log(covariance.get(j, j))) / 2;
        for (int i : rows) {
          logDensities[i] += half;
        }
      }
      return;
    }
    double perCell = GaussianFactor.LOG_TWO_PI + Math.log(covariance.multiple());
    MissingPattern[] patterns = block.patterns();
    for (int p = 0; p < patterns.length; p++) {
      double half = (patterns[p].missing().length * perCell - roots.logDeterminant(p)) / 2;
      for (int i = patterns[p].from(); i < patterns[p].to(); i++) {
        logDensities[i] += half;
      }
    }
  }

  /** Adds the missing cells' conditional covariance to the scatter. */
  void addUncertainty(double[] responsibility, Moments moments, double[] sums, int offset) {
    if (roots == null) {
      for (int j = 0; j < mean.length; j++) {
        double total = 0;
        for (int i : block.missingRows()[j]) {
          total += responsibility[i];
        }
        sums[offset + moments.index(mean.length, j, j)] += total * covariance.get(j, j);
      }
      return;
    }
    MissingPattern[] patterns = block.patterns();
    int start = offset + moments.index(mean.length, 0, 0);
    for (int p = 0; p < patterns.length; p++) {
      double total = 0;
      for (int i = patterns[p].from(); i < patterns[p].to(); i++) {
        total += responsibility[i];
      }
      int[] missing = patterns[p].missing();
      if (total == 0) {
        continue;
      }
      if (moments.isFull()) {
        roots.addInverse(p, missing, total * covariance.multiple(), sums, start);
      } else {
        roots.addVariances(p, missing, total * covariance.multiple(), sums, start);
      }
    }
  }
}
