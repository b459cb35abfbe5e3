package mixfit.family.gaussian.covariance;

import java.io.Serializable;
import java.util.Arrays;
import mixfit.math.Matrices;
import mixfit.math.Vectors;

/**
 * A covariance Σ = ΛΛ′ + Ψ of low rank plus a diagonal, kept as Λ and Ψ. By Woodbury's identity Σ⁻¹
 * = Ψ⁻¹ − B′ K⁻¹ B, where B = Λ′Ψ⁻¹ and K = I + BΛ is the precision of a row's latent factors.
 */
public final class LowRankCovariance implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[][] loadings;
  private final double[] uniquenesses;
  private final CovarianceMatrix unique;
  private final double[][] scores;
  private final CovarianceMatrix latentPrecision;
  private final double logDeterminant;

  /**
   * Takes Λ as [latent][column], and the diagonal of Ψ.
   *
   * @throws CollapseException if they give no covariance
   */
  public LowRankCovariance(double[][] loadings, double[] uniquenesses) {
    this.loadings = loadings;
    this.uniquenesses = uniquenesses;
    unique = CovarianceMatrix.diagonal(uniquenesses);
    int latentCount = loadings.length;
    scores = Matrices.zeros(latentCount, uniquenesses.length);
    double[] inner = Matrices.identity(latentCount);
    for (int k = 0; k < latentCount; k++) {
      for (int j = 0; j < uniquenesses.length; j++) {
        scores[k][j] = loadings[k][j] / uniquenesses[j];
      }
      for (int l = 0; l <= k; l++) {
        inner[k * latentCount + l] += Vectors.dot(scores[k], loadings[l]);
        inner[l * latentCount + k] = inner[k * latentCount + l];
      }
    }
    latentPrecision = CovarianceMatrix.full(inner, latentCount);
    logDeterminant = latentPrecision.logDeterminant() + unique.logDeterminant();
  }

  /** Returns Λ as [latent][column]. */
  public double[][] loadings() {
    return loadings;
  }

  public double[] uniquenesses() {
    return uniquenesses;
  }

  /** Returns B as [latent][column]. */
  public double[][] scores() {
    return scores;
  }

  public int latentCount() {
    return loadings.length;
  }

  public double logDeterminant() {
    return logDeterminant;
  }

  /** Returns Ψ. */
  public CovarianceMatrix unique() {
    return unique;
  }

  /** Returns K. */
  public CovarianceMatrix latentPrecision() {
    return latentPrecision;
  }

  /** Returns one column's entries of Λ or of B. */
  public static double[] column(double[][] byLatent, int column) {
    double[] entries = new double[byLatent.length];
    Arrays.setAll(entries, k -> byLatent[k][column]);
    return entries;
  }

  public double variance(int column) {
    double sum = uniquenesses[column];
    for (double[] loading : loadings) {
      sum += loading[column] * loading[column];
    }
    return sum;
  }

  /** Returns a diagonal entry of Σ⁻¹. */
  public double precision(int column) {
    double[] own = column(scores, column);
    return 1 / uniquenesses[column]
        - Vectors.dot(own, Matrices.apply(latentPrecision.precision(), own));
  }

  /** Returns Σ v. */
  public double[] times(double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, j -> uniquenesses[j] * vector[j]);
    for (double[] loading : loadings) {
      Vectors.addScaled(product, Vectors.dot(loading, vector), loading);
    }
    return product;
  }

  /** Returns a multiple of this covariance. */
  public LowRankCovariance scaled(double multiple) {
    return new LowRankCovariance(
        Arrays.stream(loadings)
            .map(it -> Vectors.scaled(Math.sqrt(multiple), it))
            .toArray(double[][]::new),
        Vectors.scaled(multiple, uniquenesses));
  }

  /** Returns Σ⁻¹ v. */
  public double[] solve(double[] vector) {
    double[] solution = new double[vector.length];
    Arrays.setAll(solution, j -> vector[j] / uniquenesses[j]);
    double[] latent =
        Matrices.apply(
            latentPrecision.precision(),
            Arrays.stream(scores).mapToDouble(it -> Vectors.dot(it, vector)).toArray());
    for (int k = 0; k < latent.length; k++) {
      Vectors.addScaled(solution, -latent[k], scores[k]);
    }
    return solution;
  }

  /** Returns whether this is a multiple of another, with its loadings in the same rotation. */
  public boolean isMultipleOf(LowRankCovariance other) {
    double multiple = uniquenesses[0] / other.uniquenesses[0];
    double root = Math.sqrt(multiple);
    boolean same = latentCount() == other.latentCount();
    for (int j = 0; same && j < uniquenesses.length; j++) {
      same = Math.abs(uniquenesses[j] - multiple * other.uniquenesses[j]) < 1e-9 * uniquenesses[j];
      for (int k = 0; same && k < loadings.length; k++) {
        double gap = loadings[k][j] - root * other.loadings[k][j];
        same = gap * gap < 1e-18 * (uniquenesses[j] + loadings[k][j] * loadings[k][j]);
      }
    }
    return same;
  }
}
