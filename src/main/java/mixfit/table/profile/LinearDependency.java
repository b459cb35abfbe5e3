package mixfit.table.profile;

import java.io.Serializable;
import java.util.List;

/**
 * A column y as a linear combination of others: y − y₀ + offset = Σ bₖ (xₖ − x₀ₖ), within a
 * tolerance.
 *
 * @param coefficients the bₖ, one for each source
 * @param anchor the row (y₀, x₀), with an entry for each column of the table
 * @param offset the combination's residual on the anchor
 * @param tolerance the largest residual that the rounding of the columns explains
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearDependency(
    ColumnProfile target,
    List<ColumnProfile> sources,
    double[] coefficients,
    double[] anchor,
    double offset,
    double tolerance)
    implements Serializable {

  /** The relative error of a short calculation in doubles, with room to spare. */
  static final double ARITHMETIC = 1e-14;

  /** Tells whether a row has all the cells, and they contradict the relation. */
  boolean isBrokenBy(double[] row) {
    double residual = row[target.index()] - anchor[target.index()] + offset;
    double size = Math.abs(row[target.index()]);
    for (int k = 0; k < coefficients.length; k++) {
      int source = sources.get(k).index();
      residual -= coefficients[k] * (row[source] - anchor[source]);
      size += Math.abs(coefficients[k] * row[source]);
    }
    return Math.abs(residual) > tolerance + ARITHMETIC * size;
  }
}
