package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.data.KeyedRandom;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts factor analysers at the leading principal axes of other components' correlations. */
final class LatentStart {
  /** Steps of the subspace iteration. EM goes on with it. */
  private static final int STEPS = 6;

  /** No latent factor begins with less variance, since EM cannot leave loadings of 0. */
  private static final double MIN_SHARE = 0.05;

  private LatentStart() {}

  static AnalyserFactor of(NormalFactor start, LowRankStructure structure, double[] rounding) {
    int[] all = IntStream.range(0, start.size()).toArray();
    LowRankCovariance[] covariances = new LowRankCovariance[all.length];
    if (structure.shared()) {
      Arrays.fill(covariances, ofAverage(start, all, structure.latentCount()));
    } else {
      Arrays.setAll(covariances, g -> ofAverage(start, new int[] {g}, structure.latentCount()));
    }
    return new AnalyserFactor(
        Arrays.stream(all).mapToObj(start::mean).toArray(double[][]::new), covariances, rounding);
  }

  /** Probabilistic PCA (Tipping and Bishop 1999), with each column's variance kept as it is. */
  private static LowRankCovariance ofAverage(
      NormalFactor start, int[] components, int latentCount) {
    int dimension = start.dimension();
    double[] deviations = new double[dimension];
    Arrays.setAll(
        deviations,
        j ->
            Math.sqrt(
                Arrays.stream(components)
                    .mapToDouble(g -> start.variance(g, j))
                    .average()
                    .orElseThrow()));
    UniformRandomProvider random = KeyedRandom.stream(0, dimension, 0);
    double[][] axes = new double[latentCount][];
    Arrays.setAll(axes, k -> random.doubles(dimension, -1, 1).toArray());
    double[] variances = new double[latentCount];
    for (int step = 0; step < STEPS; step++) {
      for (int k = 0; k < latentCount; k++) {
        double[] next = correlationTimes(start, components, deviations, axes[k]);
        for (int l = 0; l < k; l++) {
          Vectors.addScaled(next, -Vectors.dot(next, axes[l]), axes[l]);
        }
        variances[k] = Vectors.norm(next);
        axes[k] = Vectors.scaled(1 / variances[k], next);
      }
    }
    double rest =
        Math.max(0, dimension - Vectors.sum(variances)) / Math.max(1, dimension - latentCount);
    double[] uniquenesses = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double unexplained = 1;
      for (int k = 0; k < latentCount; k++) {
        double loading =
            axes[k][j] * Math.sqrt(Math.max(variances[k] - rest, MIN_SHARE * variances[k]));
        unexplained -= loading * loading;
        axes[k][j] = loading * deviations[j];
      }
      uniquenesses[j] =
          Math.max(unexplained, MIN_SHARE * Math.max(rest, MIN_SHARE))
              * deviations[j]
              * deviations[j];
    }
    return new LowRankCovariance(axes, uniquenesses);
  }

  private static double[] correlationTimes(
      NormalFactor start, int[] components, double[] deviations, double[] vector) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, j -> vector[j] / deviations[j]);
    double[] product = new double[vector.length];
    for (int g : components) {
      Vectors.addScaled(product, 1.0 / components.length, start.covarianceTimes(g, scaled));
    }
    Arrays.setAll(product, j -> product[j] / deviations[j]);
    return product;
  }
}
