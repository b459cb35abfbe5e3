package mixfit.table.reading;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a column's numbers, or its dates, show about the two ways to read them. */
final class Readings implements Serializable {
  private static final long serialVersionUID = 1L;

  long count;

  /** The first cell of all; the first with only one reading; the first whose two differ. */
  @Nullable Example any;

  @Nullable Example onlyFirst;
  @Nullable Example onlySecond;
  @Nullable Example ambiguous;

  /** A cell and its line. */
  record Example(Cell cell, long line) implements Serializable {
    static @Nullable Example earlier(@Nullable Example one, @Nullable Example other) {
      return one == null || (other != null && other.line < one.line) ? other : one;
    }

    String quoted() {
      return Line.quote(cell.text());
    }
  }

  void add(Cell cell, long line) {
    if (count++ == 0) {
      any = new Example(cell, line);
    }
    if (Double.isNaN(cell.second())) {
      onlyFirst = onlyFirst == null ? new Example(cell, line) : onlyFirst;
    } else if (Double.isNaN(cell.first())) {
      onlySecond = onlySecond == null ? new Example(cell, line) : onlySecond;
    } else if (cell.first() != cell.second() && ambiguous == null) {
      ambiguous = new Example(cell, line);
    }
  }

  void join(Readings later) {
    count += later.count;
    any = Example.earlier(any, later.any);
    onlyFirst = Example.earlier(onlyFirst, later.onlyFirst);
    onlySecond = Example.earlier(onlySecond, later.onlySecond);
    ambiguous = Example.earlier(ambiguous, later.ambiguous);
  }
}
