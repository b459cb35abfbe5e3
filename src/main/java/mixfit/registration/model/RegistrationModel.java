package mixfit.registration.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CollapseException;
import mixfit.mixture.EStep;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Transform;

/**
 * Gaussians whose means are one map of given centres. A mixture holds only the means, from which
 * the map follows. The M-step maximises over the map and then over the covariances, as in ECM, so
 * the objective never falls.
 *
 * @param centres the centres before the map; their weights are the components' where those are
 *     fixed
 * @param summary of the rows
 */
public record RegistrationModel(
    PointCloud centres,
    Transform kind,
    CentreCovariances covariances,
    boolean hasFreeWeights,
    Summary summary)
    implements Model {

  /** Up to this many centres, the block kernel over all pairs is faster than the index. */
  private static final int MAX_FOR_ALL_PAIRS = 80;

  /** Keeps the logarithm of a weight finite where no row matches. */
  private static final double MIN_WEIGHT = 1e-15;

  /** Where extrapolation takes a weight below 0, it keeps this fraction of what it had. */
  private static final double OVERSHOT = 0.1;

  /** Returns the number of free parameters of a map. */
  public static int freedom(Transform kind, int dimension) {
    return switch (kind) {
      case AFFINE -> dimension * (dimension + 1);
      case SIMILARITY -> dimension * (dimension + 1) / 2 + 1;
      case RIGID -> dimension * (dimension + 1) / 2;
    };
  }

  /** Returns the number of dimensions that the centres must span to determine a map. */
  public static int leastRank(Transform kind, int dimension) {
    return kind == Transform.AFFINE ? dimension : dimension - 1;
  }

  /** Returns the mixture of a map with one covariance, and with noise if its weight is above 0. */
  public Mixture start(AffineMap map, CovarianceMatrix covariance, double noiseWeight) {
    int size = centres.size();
    CovarianceMatrix[] all = new CovarianceMatrix[size];
    Arrays.fill(all, covariance);
    double[] weights = Vectors.scaled(1 - noiseWeight, Vectors.normalised(centres.weights()));
    UniformNoise noise = null;
    if (noiseWeight > 0) {
      weights = Arrays.copyOf(weights, size + 1);
      weights[size] = noiseWeight;
      noise = UniformNoise.over(summary);
    }
    GaussianFactor gaussians = new GaussianFactor(map.apply(centres.points()), all);
    return Mixture.of(weights, gaussians, noise);
  }

  /** Returns the map that gave a mixture its means. */
  public AffineMap map(Mixture mixture) {
    double[][] means = new double[centres.size()][];
    Arrays.setAll(means, mixture.factor(0)::mean);
    return LeastSquares.fit(kind, centres, means);
  }

  @Override
  public SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule) {
    return mixture.size() <= MAX_FOR_ALL_PAIRS || rule != AssignmentRule.SOFT
        ? EStep.run(data, mixture, rule, List.of(covariances.moments()))
        : SparseEStep.run(data, mixture, covariances.moments());
  }

  @Override
  public Mixture mStep(SufficientStatistics statistics, Mixture previous) {
    requireMatches(statistics);
    GaussianFactor before = (GaussianFactor) previous.factor(0);
    double[][] means =
        new MapUpdate(kind, centres.points(), map(previous), before, statistics.of(0))
            .solve(areSpheres(before))
            .apply(centres.points());
    return Mixture.of(
        weights(statistics, previous),
        new GaussianFactor(means, covariances.mStep(statistics.of(0), means, before)),
        previous.noise());
  }

  /** A map can hit a few rows exactly and call the rest noise, at an unbounded likelihood. */
  private void requireMatches(SufficientStatistics statistics) {
    if (statistics.source().noise() != null) {
      double matched = 1 - statistics.count(centres.size()) / statistics.total();
      if (!(matched > Math.min(0.5, (2.0 * centres.dimension() + 1.5) / summary.rows()))) {
        throw new CollapseException("the noise took nearly all the rows");
      }
    }
  }

  private static boolean areSpheres(GaussianFactor gaussians) {
    return IntStream.range(0, gaussians.size())
        .mapToObj(gaussians::covariance)
        .allMatch(
            covariance -> {
              double[] variances = covariance.entries();
              for (double variance : variances) {
                if (variance != variances[0]) {
                  return false;
                }
              }
              return covariance.isDiagonal();
            });
  }

  private double[] weights(SufficientStatistics statistics, Mixture previous) {
    double[] weights = Vectors.normalised(statistics.counts());
    for (int component = 0; component < weights.length; component++) {
      double weight =
          weights[component] < 0 ? OVERSHOT * previous.weights()[component] : weights[component];
      weights[component] = Math.max(weight, MIN_WEIGHT);
    }
    if (!hasFreeWeights) {
      double matched = Vectors.sum(Arrays.copyOf(weights, centres.size()));
      double[] fixed = Vectors.scaled(matched, Vectors.normalised(centres.weights()));
      System.arraycopy(fixed, 0, weights, 0, fixed.length);
    }
    return Vectors.normalised(weights);
  }

  @Override
  public double penalty(Mixture mixture) {
    return covariances.penalty((GaussianFactor) mixture.factor(0));
  }

  @Override
  public Optional<Parameterisation<Mixture, SufficientStatistics>> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    return Optional.empty();
  }
}
