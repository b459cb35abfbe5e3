package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.SideColumn;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.math.TruncatedNormal;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian of which only the rows above a value in one column were recorded. The density is
 * divided by the probability S of that, and EM treats the others as missing rows: (1 − S) / S for
 * each recorded one (McLachlan and Jones 1988).
 */
final class Truncation {
  private final CovarianceMatrix covariance;
  private final int column;
  private final double logRecorded;
  private final TruncatedNormal below;

  private Truncation(CovarianceMatrix covariance, int column, double standardised) {
    this.covariance = covariance;
    this.column = column;
    logRecorded = TruncatedNormal.between(standardised, Double.POSITIVE_INFINITY).logProbability();
    below = TruncatedNormal.between(Double.NEGATIVE_INFINITY, standardised);
  }

  /** Returns null unless a column of the block is truncated. At most one is, and at one value. */
  static @Nullable Truncation of(Block block, double[] mean, CovarianceMatrix covariance) {
    for (int j = 0; j < mean.length; j++) {
      double[] from = block.side(SideColumn.Kind.TRUNCATION, j);
      if (from != null && Double.isFinite(from[0])) {
        return new Truncation(covariance, j, (from[0] - mean[j]) / Math.sqrt(covariance.get(j, j)));
      }
    }
    return null;
  }

  /** Returns ln S. */
  double logRecorded() {
    return logRecorded;
  }

  /**
   * Adds the expected moments, about the mean, of the rows that go with this many recorded ones.
   */
  void addUnrecorded(double recorded, Moments moments, double[] sums, int offset) {
    double count = recorded * Math.exp(below.logProbability() - logRecorded);
    int dimension = covariance.dimension();
    double[] slopes = new double[dimension];
    Arrays.setAll(
        slopes, j -> covariance.get(j, column) / Math.sqrt(covariance.get(column, column)));
    sums[offset] += count;
    for (int j = 0; j < dimension; j++) {
      sums[offset + 1 + j] += count * slopes[j] * below.mean();
      for (int k = moments.isFull() ? 0 : j; moments.hasSquares() && k <= j; k++) {
        sums[offset + moments.index(dimension, j, k)] +=
            count * (covariance.get(j, k) + slopes[j] * slopes[k] * (below.square() - 1));
      }
    }
  }
}
