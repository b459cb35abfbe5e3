package mixfit.document;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mixfit.family.categorical.Categorical;
import mixfit.family.gaussian.Gaussian;
import mixfit.math.Vectors;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.Specification;
import org.jspecify.annotations.Nullable;

/**
 * One component of a mixture. In JSON its factors' parameters stand side by side.
 *
 * @param factors in the order of their columns
 * @param standardErrors the standard error of each of the other values, in the same shape
 */
public record Component(
    double weight, List<FactorParameters> factors, @Nullable Component standardErrors) {
  /** Returns its mean in every numeric column. */
  public double[] mean() {
    double[] mean = factors.get(0).mean();
    for (int k = 1; k < factors.size(); k++) {
      double[] more = factors.get(k).mean();
      mean = more.length == 0 ? mean : Vectors.concatenated(mean, more);
    }
    return mean;
  }

  /** Returns the rows of the parameter of this name, or null if no factor has one. */
  public double @Nullable [][] find(String name) {
    return factors.stream()
        .map(factor -> factor.find(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns the covariance matrix if that is among its parameters. */
  public double @Nullable [][] covariance() {
    return find(Gaussian.COVARIANCE.name());
  }

  /** Returns the covariance of two numeric columns, which is 0 across factors. */
  public double covariance(int row, int column) {
    Place first = place(row);
    Place second = place(column);
    return first.isBeside(second)
        ? first.factor().family().covariance(first.factor(), first.index(), second.index())
        : 0;
  }

  /** A numeric column's factor, and its index among that factor's columns. */
  public record Place(FactorParameters factor, int index, int factorIndex) {
    public boolean isBeside(Place other) {
      return factorIndex == other.factorIndex;
    }
  }

  public Place place(int column) {
    int k = 0;
    int index = column;
    while (index >= factors.get(k).mean().length) {
      index -= factors.get(k++).mean().length;
    }
    return new Place(factors.get(k), index, k);
  }

  /** Returns the numeric columns of the factors whose families have covariance models. */
  public int[] jointColumns() {
    IntStream.Builder joint = IntStream.builder();
    int from = 0;
    for (FactorParameters factor : factors) {
      int to = from + factor.mean().length;
      if (factor.family().specifications().stream().anyMatch(Specification::isJoint)) {
        IntStream.range(from, to).forEach(joint);
      }
      from = to;
    }
    return joint.build().toArray();
  }

  /** Returns whether a column's variance is a parameter, and does not follow from its mean. */
  public boolean hasFreeVariance(int column) {
    return place(column).factor().values().size() > 1;
  }

  /** Returns a column's standard deviation. */
  public double deviation(int column) {
    return Math.sqrt(covariance(column, column));
  }

  public double correlation(int row, int column) {
    return covariance(row, column) / deviation(row) / deviation(column);
  }

  /** Returns the probability of a level of a nominal column, or NaN if there are none. */
  public double probability(int column, int level) {
    double[][] probabilities = find(Categorical.PROBABILITIES.name());
    return probabilities == null ? Double.NaN : probabilities[column][level];
  }

  public Component withStandardErrors(Component errors) {
    return new Component(weight, factors, errors);
  }
}
