package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;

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
    return Vectors.sum(units) == 0 ? new double[0] : Arrays.stream(units).map(unit -> unit * unit / 12).toArray();
  }

  /** Unrecorded rows count in the moments, and not in the weights. */
  Moments form(Moments moments) { return truncated ? moments.reweighted(0) : moments; }
}
