package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.data.KeyedRandom;
import mixfit.family.gaussian.covariance.FactorCovariance;
import mixfit.family.gaussian.covariance.FactorStructure;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/** Starts factor analysers at the leading principal axes of other components' correlations. */
final class PrincipalFactors {
  /** Steps of the subspace iteration. EM goes on with it. */
  private static final int STEPS = 6;

  /** No factor begins with less variance, since EM cannot leave loadings of 0. */
  private static final double MIN_SHARE = 0.05;

  private PrincipalFactors() {}

  static AnalyserFactor of(NormalFactor start, FactorStructure structure, double[] rounding) {
    int[] all = IntStream.range(0, start.size()).toArray();
    FactorCovariance[] covariances = new FactorCovariance[all.length];
    if (structure.shared()) {
      Arrays.fill(covariances, ofAverage(start, all, structure.factors()));
    } else {
      Arrays.setAll(covariances, g -> ofAverage(start, new int[] {g}, structure.factors()));
    }
    return new AnalyserFactor(
        Arrays.stream(all).mapToObj(start::mean).toArray(double[][]::new), covariances, rounding);
  }

  /** Probabilistic PCA (Tipping and Bishop 1999), with each column's variance kept as it is. */
  private static FactorCovariance ofAverage(NormalFactor start, int[] components, int factors) {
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
    double[][] axes = new double[factors][];
    Arrays.setAll(axes, k -> random.doubles(dimension, -1, 1).toArray());
    double[] variances = new double[factors];
    for (int step = 0; step < STEPS; step++) {
      for (int k = 0; k < factors; k++) {
        double[] next = correlationTimes(start, components, deviations, axes[k]);
        for (int l = 0; l < k; l++) {
          Vectors.addScaled(next, -Vectors.dot(next, axes[l]), axes[l]);
        }
        variances[k] = Vectors.norm(next);
        axes[k] = Vectors.scaled(1 / variances[k], next);
      }
    }
    double rest =
        Math.max(0, dimension - Vectors.sum(variances)) / Math.max(1, dimension - factors);
    double[] uniquenesses = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double unexplained = 1;
      for (int k = 0; k < factors; k++) {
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
    return new FactorCovariance(axes, uniquenesses);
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
