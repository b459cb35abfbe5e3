package mixfit.table.profile;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.table.Column;

/** What one pass over the rows shows of a column. */
public final class ColumnProfile implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Values this many units in the last place apart differ by rounding alone. */
  private static final int ROUNDING_ULPS = 4;

  private final Column column;
  private final int index;
  private final int[] levelRows;
  private final boolean numeric;
  private int observed;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double last = Double.NaN;
  private boolean whole = true;
  private boolean counting = true;

  ColumnProfile(Column column, int index) {
    this.column = column;
    this.index = index;
    this.numeric = column.isNumeric();
    this.levelRows = new int[column.levels().size()];
  }

  void add(double cell) {
    if (Double.isNaN(cell)) {
      return;
    }
    if (numeric) {
      if (cell < min) {
        min = cell;
      }
      if (cell > max) {
        max = cell;
      }
      whole = whole && cell == Math.rint(cell);
      counting = counting && (observed == 0 || cell == last + 1);
      last = cell;
    } else {
      levelRows[(int) cell]++;
    }
    observed++;
  }

  public Column column() {
    return column;
  }

  public String name() {
    return column.name();
  }

  /** Returns the column's place in the table. */
  public int index() {
    return index;
  }

  public boolean isNumeric() {
    return numeric;
  }

  /** Returns the number of cells that are not missing. */
  public int observed() {
    return observed;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public double magnitude() {
    return observed == 0 ? 0 : Math.max(Math.abs(min), Math.abs(max));
  }

  /** Tells whether all values are whole numbers. */
  public boolean isWhole() {
    return whole;
  }

  /** Tells whether each value is one more than the one before. */
  public boolean isCounting() {
    return counting;
  }

  public boolean isConstant() {
    return numeric
        ? max - min <= ROUNDING_ULPS * Math.ulp(magnitude())
        : usedLevels().limit(2).count() < 2;
  }

  /** Returns the number of rows that have a level. */
  public int rowsAt(int level) {
    return levelRows[level];
  }

  /** Returns the indices of the levels that occur. */
  public IntStream usedLevels() {
    return IntStream.range(0, levelRows.length).filter(level -> levelRows[level] > 0);
  }

  /** Returns the levels that occur. */
  public List<String> levels() {
    return usedLevels().mapToObj(column.levels()::get).distinct().toList();
  }
}
