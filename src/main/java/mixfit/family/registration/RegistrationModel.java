package mixfit.family.registration;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.family.Categories;
import mixfit.family.Chart;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.family.Pass;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Uniform;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Gaussians;
import mixfit.family.gaussian.Spread;
import mixfit.settings.Transform;

/**
 * Gaussians whose means are one map of given centres. A mixture holds only the means, from which
 * the map follows. An update takes the map and then the covariances, so the objective never falls.
 *
 * @param centres the centres before the map; their weights are the clusters' where those are fixed
 * @param summary of the rows
 */
public record RegistrationModel(
    Cloud centres, Transform kind, CentreSpreads spreads, boolean hasFreeWeights, Summary summary)
    implements Model {

  /** Up to this many centres, the block kernel over all pairs is faster than the index. */
  private static final int MOST_FOR_ALL_PAIRS = 80;

  /** Keeps the logarithm of a weight finite where no row matches. */
  private static final double LEAST_WEIGHT = 1e-15;

  /** Where extrapolation takes a weight below 0, it keeps this share of what it had. */
  private static final double OVERSHOT = 0.1;

  /** Returns the number of free parameters of a map. */
  public static int freedom(Transform kind, int width) {
    return switch (kind) {
      case AFFINE -> width * (width + 1);
      case SIMILARITY -> width * (width + 1) / 2 + 1;
      case RIGID -> width * (width + 1) / 2;
    };
  }

  /** Returns the number of dimensions that the centres must span to determine a map. */
  public static int leastRank(Transform kind, int width) {
    return kind == Transform.AFFINE ? width : width - 1;
  }

  /** Returns the mixture of a map with one covariance, and with noise if its share is above 0. */
  public Mixture start(AffineMap map, Spread spread, double noiseShare) {
    int size = centres.size();
    Spread[] all = new Spread[size];
    Arrays.fill(all, spread);
    double[] weights = Vectors.scaled(1 - noiseShare, Vectors.normalised(centres.weights()));
    Uniform noise = null;
    if (noiseShare > 0) {
      weights = Arrays.copyOf(weights, size + 1);
      weights[size] = noiseShare;
      noise = Uniform.over(summary);
    }
    Gaussians gaussians = new Gaussians(map.apply(centres.points()), all);
    return new Mixture(weights, gaussians, Categories.none(size), noise);
  }

  /** Returns the map that gave a mixture its means. */
  public AffineMap map(Mixture mixture) {
    double[][] means = new double[centres.size()][];
    Arrays.setAll(means, mixture.components()::mean);
    return LeastSquares.fit(kind, centres, means);
  }

  @Override
  public Statistics pass(Dataset data, Mixture mixture, Sharing sharing) {
    return mixture.clusters() <= MOST_FOR_ALL_PAIRS || sharing != Sharing.SOFT
        ? Pass.run(data, mixture, sharing, spreads.moments())
        : NearPass.run(data, mixture, spreads.moments());
  }

  @Override
  public Mixture update(Statistics statistics, Mixture previous) {
    requireMatches(statistics);
    Gaussians before = (Gaussians) previous.components();
    double[][] means =
        new MapUpdate(kind, centres.points(), map(previous), before, statistics)
            .solve(areSpheres(before))
            .apply(centres.points());
    return new Mixture(
        weights(statistics, previous),
        new Gaussians(means, spreads.update(statistics, means, before)),
        previous.categories(),
        previous.noise());
  }

  /** A map can hit a few rows exactly and call the rest noise, at an unbounded likelihood. */
  private void requireMatches(Statistics statistics) {
    if (statistics.source().noise() != null) {
      double share = 1 - statistics.count(centres.size()) / statistics.total();
      if (!(share > Math.min(0.5, (2.0 * centres.width() + 1.5) / summary.rows()))) {
        throw new CollapseException("the noise took nearly all the rows");
      }
    }
  }

  private static boolean areSpheres(Gaussians gaussians) {
    return IntStream.range(0, gaussians.size())
        .mapToObj(gaussians::spread)
        .allMatch(
            spread -> {
              double[] variances = spread.entries();
              for (double variance : variances) {
                if (variance != variances[0]) {
                  return false;
                }
              }
              return spread.isDiagonal();
            });
  }

  private double[] weights(Statistics statistics, Mixture previous) {
    double[] weights = Vectors.normalised(statistics.counts());
    for (int part = 0; part < weights.length; part++) {
      double weight = weights[part] < 0 ? OVERSHOT * previous.weights()[part] : weights[part];
      weights[part] = Math.max(weight, LEAST_WEIGHT);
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
    return spreads.penalty((Gaussians) mixture.components());
  }

  @Override
  public Optional<Chart<Mixture>> chart(Mixture base, Statistics statistics) {
    return Optional.empty();
  }
}
