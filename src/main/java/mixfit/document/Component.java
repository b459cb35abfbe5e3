package mixfit.document;

import org.jspecify.annotations.Nullable;

/**
 * One component of a mixture. A Gaussian has {@code covariance}, except that a diagonal one of more
 * than {@link #WIDEST_MATRIX} columns has {@code variances} in its place.
 *
 * @param probabilities for each nominal column, the probability of each level
 * @param standardErrors the standard error of each of the other fields, in the same shape
 */
@SuppressWarnings("ArrayRecordComponent")
public record Component(
    double weight,
    double[] mean,
    double @Nullable [][] covariance,
    double @Nullable [] variances,
    double @Nullable [][] probabilities,
    @Nullable Component standardErrors) {

  /** Beyond this many columns a diagonal covariance is not written out as a matrix. */
  public static final int WIDEST_MATRIX = 200;

  /** Returns an entry of a Gaussian's covariance, whichever field holds it. */
  public double covariance(int row, int column) {
    if (covariance != null) {
      return covariance[row][column];
    }
    if (variances == null) {
      throw new IllegalStateException("This component has no covariance.");
    }
    return row == column ? variances[row] : 0;
  }

  /** Returns whether either field holds a covariance. */
  public boolean hasCovariance() {
    return covariance != null || variances != null;
  }

  /** Returns a column's standard deviation, which for an exponential is its mean. */
  public double deviation(int column) {
    return hasCovariance() ? Math.sqrt(covariance(column, column)) : mean[column];
  }

  /** Returns the correlation of two columns of a Gaussian. */
  public double correlation(int row, int column) {
    return covariance(row, column) / deviation(row) / deviation(column);
  }

  /** Returns the probability of a level of a nominal column, or NaN if there are none. */
  public double probability(int column, int level) {
    return probabilities == null ? Double.NaN : probabilities[column][level];
  }
}
