package mixfit.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.gaussian.CovarianceMatrix;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.math.Vectors;
import mixfit.mixture.Categories;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoNumbers;
import mixfit.mixture.UniformNoise;
import mixfit.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** Converts between a document's components, in the data's units, and a mixture about an origin. */
public final class MixtureCodec {
  /** The probability of a level that a start file does not know or rules out. */
  private static final double UNKNOWN_LEVEL = 1e-300;

  private MixtureCodec() {}

  /**
   * Builds the mixture of a document.
   *
   * @param noise the noise's box, if the mixture is to have the document's noise weight
   * @param source names the document in a refusal
   */
  public static Mixture read(
      ModelDocument document,
      double[] origin,
      int[] levelCounts,
      @Nullable UniformNoise noise,
      String source) {
    List<Component> parts = document.components();
    double[] weights = new double[parts.size() + (noise == null ? 0 : 1)];
    double[][][] probabilities = new double[parts.size()][levelCounts.length][];
    for (int g = 0; g < parts.size(); g++) {
      weights[g] = parts.get(g).weight();
      double[][] given = parts.get(g).probabilities();
      for (int j = 0; given != null && j < levelCounts.length; j++) {
        probabilities[g][j] =
            Arrays.stream(Arrays.copyOf(given[j], levelCounts[j]))
                .map(probability -> Math.max(probability, UNKNOWN_LEVEL))
                .toArray();
      }
    }
    ModelDocument.Noise givenNoise = document.noise();
    if (noise != null && givenNoise != null) {
      weights[parts.size()] = givenNoise.weight();
    }
    return new Mixture(
        Vectors.normalised(weights),
        components(document, origin, source),
        new Categories(probabilities),
        noise);
  }

  /** Returns the box that a document gives its noise, if it gives one. */
  public static @Nullable UniformNoise box(
      ModelDocument document, double[] origin, int[] levelCounts) {
    ModelDocument.Noise noise = document.noise();
    double[] lower = noise == null ? null : noise.lower();
    double[] upper = noise == null ? null : noise.upper();
    if (lower == null || upper == null) {
      return null;
    }
    return new UniformNoise(shifted(lower, -1, origin), shifted(upper, -1, origin), levelCounts);
  }

  private static Factor components(ModelDocument document, double[] origin, String source) {
    List<Component> parts = document.components();
    if (origin.length == 0) {
      return new NoNumbers().marginal(parts.size());
    }
    double[][] means =
        parts.stream().map(part -> shifted(part.mean(), -1, origin)).toArray(double[][]::new);
    if (document.isExponential()) {
      return new ExponentialFactor(means);
    }
    boolean diagonal = parts.stream().allMatch(MixtureCodec::isDiagonal);
    CovarianceMatrix[] covariances = new CovarianceMatrix[parts.size()];
    for (int g = 0; g < covariances.length; g++) {
      try {
        covariances[g] = covariance(parts.get(g), diagonal);
      } catch (CollapseException singular) {
        throw new BadInputException(
            "In "
                + source
                + ", the covariance of component "
                + (g + 1)
                + " is not positive definite: correct it, or use another model.",
            singular);
      }
    }
    return new GaussianFactor(means, covariances);
  }

  private static boolean isDiagonal(Component part) {
    double[][] matrix = part.covariance();
    for (int j = 0; matrix != null && j < matrix.length; j++) {
      for (int k = 0; k < j; k++) {
        if (matrix[j][k] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static CovarianceMatrix covariance(Component part, boolean diagonal) {
    int dimension = part.mean().length;
    double[] entries = new double[diagonal ? dimension : dimension * dimension];
    Arrays.setAll(
        entries,
        k -> diagonal ? part.covariance(k, k) : part.covariance(k / dimension, k % dimension));
    return diagonal
        ? CovarianceMatrix.diagonal(entries)
        : CovarianceMatrix.full(entries, dimension);
  }

  /** Returns a mixture's clusters, in its own order, as a document's components. */
  public static List<Component> write(Mixture mixture, double[] origin) {
    List<Component> parts = new ArrayList<>();
    for (int g = 0; g < mixture.size(); g++) {
      double[][] probabilities = new double[mixture.categories().columns()][];
      for (int j = 0; j < probabilities.length; j++) {
        probabilities[j] = mixture.categories().probabilities(g, j);
      }
      double[] covariance =
          mixture.factor() instanceof GaussianFactor gaussians
              ? gaussians.covariance(g).entries()
              : null;
      double[] mean = shifted(mixture.factor().mean(g), 1, origin);
      parts.add(component(mixture.weights()[g], mean, covariance, probabilities));
    }
    return parts;
  }

  /** Makes a component from a covariance that is a diagonal or a whole matrix, row by row. */
  public static Component component(
      double weight, double[] mean, double @Nullable [] covariance, double[][] probabilities) {
    int dimension = mean.length;
    boolean diagonal = covariance != null && covariance.length == dimension;
    boolean wide = diagonal && dimension > Component.WIDEST_MATRIX;
    double[][] matrix = null;
    if (covariance != null && !wide) {
      matrix = new double[dimension][dimension];
      for (int j = 0; j < dimension; j++) {
        if (diagonal) {
          matrix[j][j] = covariance[j];
        } else {
          System.arraycopy(covariance, j * dimension, matrix[j], 0, dimension);
        }
      }
    }
    double[][] levels = probabilities.length == 0 ? null : probabilities;
    return new Component(weight, mean, matrix, wide ? covariance : null, levels, null);
  }

  /** Returns the leading entries of {@code values + sign * origin}. */
  public static double[] shifted(double[] values, int sign, double[] origin) {
    double[] moved = values.clone();
    Vectors.addScaled(moved, sign, origin);
    return moved;
  }
}
