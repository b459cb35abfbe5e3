package mixfit.family;

import java.util.Arrays;
import java.util.Optional;
import mixfit.data.Dataset;
import mixfit.data.Summary;

/**
 * A model of whole rows: components for the numeric columns, categorical distributions for the
 * nominal ones, free or equal weights, and noise if the mixture has any.
 */
public record MixtureModel(ComponentModel components, boolean equalProportions, Summary summary)
    implements Model {

  /** A cluster that holds less than this share of an average row is empty. */
  private static final double EMPTY = 1e-6;

  /**
   * The share of a row, spread as the whole column is, that each cluster's level counts start from.
   * It keeps every combination of levels possible.
   */
  private static final double LEVEL_PSEUDO_COUNT = 1e-6;

  /** Keeps the logarithm of the noise's weight finite on data with no clutter. */
  public static final double LEAST_NOISE = 1e-15;

  @Override
  public Statistics pass(Dataset data, Mixture mixture, Sharing sharing) {
    return Pass.run(data, mixture, sharing, components.moments());
  }

  @Override
  public Mixture update(Statistics statistics, Mixture previous) {
    requireRows(statistics);
    return new Mixture(
        weights(statistics),
        components.update(statistics, previous.components()),
        categories(statistics),
        previous.noise());
  }

  /**
   * Maximises over one cluster, with the weights and the other clusters held.
   *
   * @param own the statistics of that cluster alone
   */
  public Mixture updateOne(Mixture mixture, int cluster, Statistics own) {
    requireRows(own);
    double[][] probabilities = new double[mixture.categories().columns()][];
    Arrays.setAll(probabilities, j -> Vectors.normalised(levelCounts(own, 0, j)));
    return new Mixture(
        mixture.weights(),
        components.updateOne(mixture.components(), cluster, own),
        mixture.categories().with(cluster, probabilities),
        mixture.noise());
  }

  private void requireRows(Statistics statistics) {
    for (int g = 0; g < statistics.clusters(); g++) {
      if (isEmpty(statistics, g)) {
        throw CollapseException.emptied();
      }
    }
  }

  /** Returns what one row of the data counts for. */
  public double rowWeight() {
    return summary.rowWeight();
  }

  /** Returns whether a cluster holds too little to be estimated. */
  public boolean isEmpty(Statistics statistics, int cluster) {
    return !(statistics.count(cluster) > EMPTY * rowWeight());
  }

  /** Returns the weights that maximise the expected log-likelihood. */
  public double[] weights(Statistics statistics) {
    double[] counts = statistics.counts();
    int last = counts.length - 1;
    if (statistics.source().noise() != null) {
      counts[last] = Math.max(counts[last], LEAST_NOISE * summary.weight());
    }
    Mixture shape = statistics.source();
    return allWeights(shape, Vectors.normalised(freeWeights(shape, counts)));
  }

  /** Returns the level probabilities that maximise the objective's expectation. */
  public Categories categories(Statistics statistics) {
    int columns = statistics.source().categories().columns();
    double[][][] probabilities = new double[statistics.clusters()][columns][];
    for (int g = 0; g < probabilities.length; g++) {
      for (int j = 0; j < columns; j++) {
        probabilities[g][j] = Vectors.normalised(levelCounts(statistics, g, j));
      }
    }
    return new Categories(probabilities);
  }

  @Override
  public double penalty(Mixture mixture) {
    double penalty = components.penalty(mixture.components());
    for (int j = 0; j < mixture.categories().columns(); j++) {
      double[] frequencies = summary.frequencies(j);
      for (int g = 0; g < mixture.clusters(); g++) {
        double[] logs = mixture.categories().logProbabilities(g, j);
        for (int level = 0; level < logs.length; level++) {
          penalty += pseudoCount(frequencies, level) * logs[level];
        }
      }
    }
    return penalty;
  }

  @Override
  public boolean hasFreeWeights() {
    return !equalProportions;
  }

  @Override
  public Optional<Chart<Mixture>> chart(Mixture base, Statistics statistics) {
    return Optional.of(new MixtureChart(this, base, statistics));
  }

  /** Returns the number of free parameters; noise counts for its weight and its box. */
  public long parameters(int clusters, boolean noise) {
    long levels = Arrays.stream(summary.levelCounts()).mapToLong(count -> count - 1L).sum();
    return components.parameters(clusters)
        + clusters * levels
        + (equalProportions ? 0 : clusters - 1)
        + (noise ? 2 : 0);
  }

  /** Returns this model with any inner iteration cut to a few steps, for short runs. */
  public MixtureModel hasty() {
    return new MixtureModel(components.hasty(), equalProportions, summary);
  }

  /**
   * Returns a cluster's level counts, with the pseudo-counts. Extrapolated ones may be negative.
   */
  double[] levelCounts(Statistics statistics, int cluster, int column) {
    double[] counts = statistics.levelCounts(cluster, column);
    double[] frequencies = summary.frequencies(column);
    for (int level = 0; level < counts.length; level++) {
      counts[level] = Math.max(0, counts[level]) + pseudoCount(frequencies, level);
    }
    return counts;
  }

  private static double pseudoCount(double[] frequencies, int level) {
    // A start file can name a level that the data lack.
    return LEVEL_PSEUDO_COUNT * (frequencies[level] > 0 ? frequencies[level] : 1e-6);
  }

  /** Sums values, one a part, over the parts whose weights are tied together. */
  double[] freeWeights(Mixture shape, double[] values) {
    if (!equalProportions) {
      return values;
    }
    double clusters = Vectors.sum(Arrays.copyOf(values, shape.clusters()));
    return shape.noise() == null
        ? new double[] {clusters}
        : new double[] {clusters, values[shape.clusters()]};
  }

  /** Spreads the free weights over the parts. */
  double[] allWeights(Mixture shape, double[] free) {
    if (!equalProportions) {
      return free;
    }
    double[] weights = new double[shape.parts()];
    Arrays.setAll(weights, g -> g < shape.clusters() ? free[0] / shape.clusters() : free[1]);
    return weights;
  }
}
