package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.kernel.Products;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import org.jspecify.annotations.Nullable;

/**
 * What one factor analyser knows of a block before it reads a cell: for each run of rows with the
 * same missing cells, the covariance K⁻¹ of their latent factors. It serves every multiple of that
 * analyser.
 */
final class LatentPosteriors {
  private static final int[] NONE = {};

  private final LowRankCovariance covariance;
  private final double[] rounding;
  private final int latentCount;
  private final List<Run> runs = new ArrayList<>();
  private final double[][] rounded;
  private final double unexplained;
  private final double[] logUniquenesses;

  /**
   * Rows with one K.
   *
   * @param posterior K⁻¹
   * @param logVolume what the missing cells take from ln |2πΣ|
   * @param distance tr(Σ⁻¹H) over the observed columns, for the rounding's variances H
   * @param blur K⁻¹BHB′K⁻¹, what rounding adds to the latent covariance; empty without rounding
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Run(
      int from,
      int to,
      int[] missing,
      double[][] posterior,
      double logVolume,
      double distance,
      double[][] blur) {}

  LatentPosteriors(Block block, LowRankCovariance covariance, double[] rounding) {
    this.covariance = covariance;
    this.rounding = rounding;
    latentCount = covariance.latentCount();
    rounded = Matrices.zeros(latentCount, latentCount);
    double[] scaled = new double[rounding.length];
    for (int k = 0; k < latentCount; k++) {
      for (int j = 0; j < scaled.length; j++) {
        scaled[j] = rounding[j] * covariance.scores()[k][j];
      }
      for (int l = 0; l <= k; l++) {
        rounded[k][l] = Vectors.dot(scaled, covariance.scores()[l]);
        rounded[l][k] = rounded[k][l];
      }
    }
    unexplained = Vectors.dot(rounding, covariance.unique().precision());
    logUniquenesses =
        block.patterns().length == 0
            ? new double[0]
            : Arrays.stream(covariance.uniquenesses()).map(Math::log).toArray();
    int next = 0;
    for (MissingPattern pattern : block.patterns()) {
      add(next, pattern.from(), NONE);
      add(pattern.from(), pattern.to(), pattern.missing());
      next = pattern.to();
    }
    add(next, block.rows(), NONE);
  }

  LowRankCovariance covariance() {
    return covariance;
  }

  /** Returns the block's runs, the complete ones too. */
  List<Run> runs() {
    return runs;
  }

  /** |Σ_oo| = |K| Π_o ψ_j, with the K of the observed columns. */
  private void add(int from, int to, int[] missing) {
    if (from == to) {
      return;
    }
    double[][] posterior = Matrices.rows(covariance.latentPrecision().entries(), latentCount);
    subtract(posterior, covariance.loadings(), null, missing);
    double logVolume = covariance.latentPrecision().logDeterminant() - Matrices.invert(posterior);
    if (!Double.isFinite(logVolume)) {
      throw new CollapseException(CovarianceMatrix.SINGULAR);
    }
    double distance = unexplained;
    for (int j : missing) {
      logVolume += GaussianFactor.LOG_TWO_PI + logUniquenesses[j];
      distance -= rounding.length == 0 ? 0 : rounding[j] / covariance.uniquenesses()[j];
    }
    double[][] blur = Matrices.zeros(rounding.length == 0 ? 0 : latentCount, latentCount);
    if (rounding.length > 0) {
      double[][] own = new double[latentCount][];
      Arrays.setAll(own, k -> rounded[k].clone());
      subtract(own, covariance.scores(), rounding, missing);
      double[][] half = Matrices.zeros(latentCount, latentCount);
      Products.add(half, posterior, own, latentCount, latentCount);
      Products.add(blur, half, posterior, latentCount, latentCount);
      for (int k = 0; k < latentCount; k++) {
        distance -= half[k][k];
      }
    }
    runs.add(new Run(from, to, missing, posterior, logVolume, distance, blur));
  }

  /** Subtracts Σ_j w_j B_j V_j′, which is symmetric, over some columns j. */
  private void subtract(
      double[][] matrix, double[][] vectors, double @Nullable [] weights, int[] columns) {
    for (int k = 0; k < latentCount; k++) {
      double[] scores = covariance.scores()[k];
      for (int l = 0; l <= k; l++) {
        double sum = 0;
        for (int j : columns) {
          sum += (weights == null ? 1 : weights[j]) * scores[j] * vectors[l][j];
        }
        matrix[k][l] -= sum;
        matrix[l][k] = matrix[k][l];
      }
    }
  }
}
