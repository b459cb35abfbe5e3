package mixfit.spark.screening;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import mixfit.spark.input.InputRow;
import mixfit.table.Column;
import mixfit.table.Table;

/**
 * A few of a task's rows as a table, with the levels that occur among them. A model can score it
 * though no machine knows all the levels of the input.
 */
public final class RowBatch implements Table {
  private static final int MAX_ROWS = 512;
  private static final int MAX_CELLS = 1 << 16;

  private final List<InputRow> rows;
  private final LevelCoding levels;

  public RowBatch(List<InputRow> rows, List<Column> columns) {
    this.rows = rows;
    this.levels = LevelCoding.in(rows, columns);
  }

  /** Returns how many rows of so many cells make a batch. */
  public static int size(int width) {
    return Math.max(1, Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, width)));
  }

  /** Takes the next rows. */
  public static RowBatch next(Iterator<InputRow> rest, List<Column> columns) {
    List<InputRow> rows = new ArrayList<>();
    while (rows.size() < size(columns.size()) && rest.hasNext()) {
      rows.add(rest.next());
    }
    return new RowBatch(rows, columns);
  }

  /** Returns a row's cells in a new array. */
  public double[] cells(int row) {
    double[] cells = new double[columns().size()];
    read(row, cells);
    return cells;
  }

  @Override
  public List<Column> columns() {
    return levels.columns();
  }

  @Override
  public int rows() {
    return rows.size();
  }

  @Override
  public void read(int row, double[] cells) {
    levels.read(rows.get(row), cells);
  }

  @Override
  public double weight(int row) {
    return rows.get(row).weight();
  }

  @Override
  public long number(int row) {
    return rows.get(row).id() + 1;
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return "cast the column to numbers, with null for a missing cell";
  }
}
