package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.FactorStatistics;

/**
 * What a Gaussian model knows of its columns.
 *
 * @param variances those of the whole table
 * @param units the steps to which the values seem to be rounded; 0 where they are not
 * @param incomplete whether any cell is missing
 * @param truncated whether the rows below some value were never recorded
 */
@SuppressWarnings("ArrayRecordComponent")
record GaussianColumns(double[] variances, double[] units, boolean incomplete, boolean truncated) {
  /** Returns H = h² / 12, the variance of the error of rounding; empty if no column is rounded. */
  double[] rounding() {
    return Vectors.sum(units) == 0
        ? new double[0]
        : Arrays.stream(units).map(unit -> unit * unit / 12).toArray();
  }

  /**
   * By Poisson's summation, a density summed over a lattice of step h exceeds 1 / h by a fraction
   * of up to 2 exp(−2π²σ² / h²), where σ² is a column's variance. That may add less than 1 to the
   * log-likelihood of a component's rows. Given the other columns, a variance below half of h² / 12
   * comes only from ties among the columns.
   */
  boolean isResolved(NormalFactor factor, FactorStatistics statistics) {
    for (int g = 0; g < factor.size(); g++) {
      double needed = Math.log(2 * Math.max(1, statistics.count(g))) / (2 * Math.PI * Math.PI);
      for (int j = 0; j < units.length; j++) {
        double square = units[j] * units[j];
        if (square > 0
            && (factor.variance(g, j) < needed * square || square * factor.precision(g, j) > 24)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Unrecorded rows count in the moments, and not in the weights. */
  Moments form(Moments moments) {
    return truncated ? moments.reweighted(0) : moments;
  }
}
