package mixfit.table;

import mixfit.data.Workers;
import mixfit.warning.Words;

/** Walks over a table's rows of positive weight, until the thread is interrupted. */
public final class Cursor {
  private static final int ROWS_BETWEEN_CHECKS = 256;

  private final Table table;
  private final int rows;
  private final double[] cells;
  private int row = -1;
  private double weight;

  public Cursor(Table table) {
    this.table = table;
    this.rows = table.rows();
    this.cells = new double[table.columns().size()];
  }

  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw Workers.cancellation();
    }
  }

  /** Moves to the next row, and tells whether there was one. */
  public boolean next() {
    while (++row < rows) {
      if (row % ROWS_BETWEEN_CHECKS == 0) {
        checkCancelled();
      }
      weight = table.weight(row);
      if (!(weight >= 0) || Double.isInfinite(weight)) {
        throw Words.refusal(
            "Row %d has the weight %s: a weight counts repeats, so give a finite number that is"
                + " not negative.",
            number(), weight);
      }
      if (weight > 0) {
        table.read(row, cells);
        return true;
      }
    }
    return false;
  }

  int row() {
    return row;
  }

  /** Returns what a refusal calls the row. */
  public long number() {
    return table.number(row);
  }

  public double weight() {
    return weight;
  }

  /** Returns the row's cells, in an array that the next row overwrites. */
  public double[] cells() {
    return cells;
  }
}
