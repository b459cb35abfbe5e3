package mixfit.table.reading;

import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.table.Cursor;
import org.jspecify.annotations.Nullable;

/** The second pass: the rows that the first one counted, one at a time. */
public final class RowCursor implements AutoCloseable {
  private final Source source;
  private final Lines lines;
  private final Layout layout;
  private final List<Field> fields;
  private long left;
  private Line line = new Line(0, List.of());

  RowCursor(Source source, Lines lines, Layout layout, List<Field> fields, long count) {
    this.source = source;
    this.lines = lines;
    this.layout = layout;
    this.fields = fields;
    this.left = count;
  }

  /** Moves to the next row, and tells whether there was one. */
  public boolean next() {
    Cursor.checkCancelled();
    if (left == 0) {
      return false;
    }
    left--;
    try {
      for (Line next = lines.next(); next != null; next = lines.next()) {
        if (Tally.skipOf(next, layout) == null) {
          line = next;
          return true;
        }
      }
    } catch (LineFault onlyNow) {
      throw changed();
    }
    throw changed();
  }

  /** Returns a numeric field's number, or NaN if it is missing. */
  public double number(int field) {
    Field column = fields.get(field);
    double number = column.number(line);
    Cell cell = line.cell(column.source());
    if (Double.isNaN(number) && cell.isWord() && !column.missing().contains(cell.text())) {
      throw changed();
    }
    return number;
  }

  /** Returns any other field's text, or null if it is missing. */
  public @Nullable String level(int field) {
    return fields.get(field).level(line);
  }

  String text(Field field) {
    return field.text(line);
  }

  BadInputException changed() {
    return source.refusal("changed while it was read: try again when it is complete");
  }

  @Override
  public void close() {
    lines.close();
  }
}
