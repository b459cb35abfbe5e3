package mixfit.table;

import java.util.List;
import java.util.stream.IntStream;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** A view of one array a row. The arrays are not copied, so they must not change meanwhile. */
public final class ArrayTable implements Table {
  private final List<Column> columns;
  private final double[][] rows;
  private final double @Nullable [] weights;

  private ArrayTable(List<Column> columns, double[][] rows, double @Nullable [] weights) {
    this.columns = List.copyOf(columns);
    this.rows = rows;
    this.weights = weights;
  }

  /** Returns a view of numeric columns named x1, x2 and so on. NaN is a missing cell. */
  public static ArrayTable of(double[][] rows) {
    int columnCount = rows.length == 0 || rows[0] == null ? 0 : rows[0].length;
    return of(numbered(columnCount), rows, null);
  }

  /** Returns a view of rows whose nominal and text cells are indices of levels. */
  public static ArrayTable of(List<Column> columns, double[][] rows) {
    return of(columns, rows, null);
  }

  /** Returns a view of rows that each count by a weight, or by 1 if there are none. */
  public static ArrayTable of(List<Column> columns, double[][] rows, double @Nullable [] weights) {
    if (weights != null && weights.length != rows.length) {
      throw Words.refusal(
          "There are %d weights for %d rows: give one for each row.", weights.length, rows.length);
    }
    for (int i = 0; i < rows.length; i++) {
      int length = rows[i] == null ? 0 : rows[i].length;
      if (length != columns.size()) {
        throw Words.refusal(
            "Row %d has %s where %d are due: give every row the same length, with NaN for a"
                + " missing cell.",
            i + 1, Words.count(length, "cell"), columns.size());
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      if (!columns.get(j).isNumeric()) {
        checkLevels(columns.get(j), j, rows);
      }
    }
    return new ArrayTable(columns, rows, weights);
  }

  /** Returns numeric columns named x1, x2 and so on. */
  public static List<Column> numbered(int columnCount) {
    return IntStream.rangeClosed(1, columnCount).mapToObj(j -> Column.numeric("x" + j)).toList();
  }

  private static void checkLevels(Column column, int index, double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      double cell = rows[i][index];
      boolean isLevel = cell >= 0 && cell < column.levels().size() && cell == Math.rint(cell);
      if (!isLevel && !Double.isNaN(cell)) {
        throw Words.refusal(
            "Column '%s' has %s in row %d: give the index of one of its %s, from 0.",
            column.name(), cell, i + 1, Words.count(column.levels().size(), "level"));
      }
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public void read(int row, double[] cells) {
    System.arraycopy(rows[row], 0, cells, 0, columns.size());
  }

  @Override
  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return switch (misreading) {
      case MISSING_MARKER -> "pass the column as numbers, with NaN for a missing cell";
      case NUMBER_FORMAT -> "parse the column and pass it as numbers";
      case SEPARATOR -> "split it into columns of numbers";
    };
  }
}
