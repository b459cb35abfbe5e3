package mixfit.table;

import java.util.Arrays;

/** A copy of a row's cells, equal to another when the cells are, missing ones included. */
public final class RowKey {
  private final double[] cells;

  public RowKey(double[] numbers, int... levels) {
    cells = new double[numbers.length + levels.length];
    for (int j = 0; j < numbers.length; j++) {
      cells[j] = numbers[j] + 0.0; // Makes -0.0 equal to 0.0.
    }
    for (int j = 0; j < levels.length; j++) {
      cells[numbers.length + j] = levels[j];
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RowKey that && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
