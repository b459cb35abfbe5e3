package mixfit.mixture;

import java.util.stream.IntStream;
import mixfit.math.Vectors;

/** The value of a named parameter of one component. The arrays are not copied. */
@SuppressWarnings("ArrayRecordComponent")
public record Parameter(ParameterType type, double[][] rows) {
  /** Returns the parameter after {@code sign * origin} is added to the factor's columns. */
  public Parameter translated(int sign, double[] origin) {
    if (!type.isMean()) {
      return this;
    }
    double[] moved = rows[0].clone();
    Vectors.addScaled(moved, sign, origin);
    return type.of(moved);
  }

  /** Returns the values that others do not determine: one triangle, and no last probability. */
  public double[] freeValues() {
    double[] free = new double[IntStream.range(0, rows.length).map(this::freeInRow).sum()];
    for (int j = 0, at = 0; j < rows.length; at += freeInRow(j++)) {
      System.arraycopy(rows[j], 0, free, at, freeInRow(j));
    }
    return free;
  }

  private int freeInRow(int row) {
    return switch (type.shape()) {
      case PER_COLUMN, ROWS, SCALAR -> rows[row].length;
      case SYMMETRIC -> row + 1;
      case PER_LEVEL -> rows[row].length - 1;
    };
  }
}
