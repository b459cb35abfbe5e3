package mixfit.mixture;

import java.util.Arrays;
import java.util.Optional;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.math.Vectors;

/**
 * A model of whole rows: components for the numeric columns, categorical distributions for the
 * nominal ones, free or equal weights, and noise if the mixture has any.
 */
public record MixtureModel(FactorModel factor, boolean equalProportions, Summary summary)
    implements Model {

  /** A cluster that holds less than this share of an average row is empty. */
  private static final double EMPTY = 1e-6;

  /**
   * The share of a row, spread as the whole column is, that each cluster's level counts start from.
   * It keeps every combination of levels possible.
   */
  private static final double LEVEL_PSEUDO_COUNT = 1e-6;

  /** Keeps the logarithm of the noise's weight finite on data with no clutter. */
  public static final double MIN_NOISE = 1e-15;

  @Override
  public SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule) {
    return EStep.run(data, mixture, rule, factor.moments());
  }

  @Override
  public Mixture mStep(SufficientStatistics statistics, Mixture previous) {
    requireRows(statistics);
    return new Mixture(
        weights(statistics),
        factor.mStep(statistics, previous.factor()),
        categories(statistics),
        previous.noise());
  }

  /**
   * Maximises over one cluster, with the weights and the other clusters held.
   *
   * @param own the statistics of that cluster alone
   */
  public Mixture mStepOne(Mixture mixture, int component, SufficientStatistics own) {
    requireRows(own);
    double[][] probabilities = new double[mixture.categories().columns()][];
    Arrays.setAll(probabilities, j -> Vectors.normalised(levelCounts(own, 0, j)));
    return new Mixture(
        mixture.weights(),
        factor.mStepOne(mixture.factor(), component, own),
        mixture.categories().with(component, probabilities),
        mixture.noise());
  }

  private void requireRows(SufficientStatistics statistics) {
    for (int g = 0; g < statistics.size(); g++) {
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
  public boolean isEmpty(SufficientStatistics statistics, int component) {
    return !(statistics.count(component) > EMPTY * rowWeight());
  }

  /** Returns the weights that maximise the expected log-likelihood. */
  public double[] weights(SufficientStatistics statistics) {
    double[] counts = statistics.counts();
    int last = counts.length - 1;
    if (statistics.source().noise() != null) {
      counts[last] = Math.max(counts[last], MIN_NOISE * summary.weight());
    }
    Mixture shape = statistics.source();
    return allWeights(shape, Vectors.normalised(freeWeights(shape, counts)));
  }

  /** Returns the level probabilities that maximise the objective's expectation. */
  public Categories categories(SufficientStatistics statistics) {
    int columns = statistics.source().categories().columns();
    double[][][] probabilities = new double[statistics.size()][columns][];
    for (int g = 0; g < probabilities.length; g++) {
      for (int j = 0; j < columns; j++) {
        probabilities[g][j] = Vectors.normalised(levelCounts(statistics, g, j));
      }
    }
    return new Categories(probabilities);
  }

  @Override
  public double penalty(Mixture mixture) {
    double penalty = factor.penalty(mixture.factor());
    for (int j = 0; j < mixture.categories().columns(); j++) {
      double[] frequencies = summary.frequencies(j);
      for (int g = 0; g < mixture.size(); g++) {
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
  public Optional<Parameterisation<Mixture>> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    return Optional.of(new MixtureParameterisation(this, base, statistics));
  }

  /** Returns the number of free parameters; noise counts for its weight and its box. */
  public long parameters(int components, boolean noise) {
    long levels = Arrays.stream(summary.levelCounts()).mapToLong(count -> count - 1L).sum();
    return factor.parameters(components)
        + components * levels
        + (equalProportions ? 0 : components - 1)
        + (noise ? 2 : 0);
  }

  /** Returns this model with any inner iteration cut to a few steps, for short runs. */
  public MixtureModel withPartialMStep() {
    return new MixtureModel(factor.withPartialMStep(), equalProportions, summary);
  }

  /**
   * Returns a cluster's level counts, with the pseudo-counts. Extrapolated ones may be negative.
   */
  double[] levelCounts(SufficientStatistics statistics, int component, int column) {
    double[] counts = statistics.levelCounts(component, column);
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
    double components = Vectors.sum(Arrays.copyOf(values, shape.size()));
    return shape.noise() == null
        ? new double[] {components}
        : new double[] {components, values[shape.size()]};
  }

  /** Spreads the free weights over the parts. */
  double[] allWeights(Mixture shape, double[] free) {
    if (!equalProportions) {
      return free;
    }
    double[] weights = new double[shape.componentCount()];
    Arrays.setAll(weights, g -> g < shape.size() ? free[0] / shape.size() : free[1]);
    return weights;
  }
}
