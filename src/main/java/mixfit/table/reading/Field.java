package mixfit.table.reading;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mixfit.table.Column;
import mixfit.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * A column of the table, and how its cells are read.
 *
 * @param source its place among the file's columns
 * @param second whether its numbers have a decimal comma, or its dates the month first
 * @param missing the texts that stand for a missing cell
 * @param spellings the first spelling of each of the column's words for true and false
 */
public record Field(
    String name,
    Column.Kind kind,
    int source,
    boolean second,
    Set<String> missing,
    Map<String, String> spellings)
    implements Serializable {

  public boolean isNumeric() {
    return kind == Column.Kind.NUMERIC || kind == Column.Kind.DATE;
  }

  /** Returns a number, a date in milliseconds, or NaN. */
  double number(Line line) {
    return number(line.cell(source));
  }

  double number(Cell cell) {
    return !missing.isEmpty() && missing.contains(cell.text()) ? Double.NaN : cell.value(second);
  }

  /** Returns the cell as it is handed back: a value in its plain form, and empty if missing. */
  String text(Line line) {
    if (!isNumeric()) {
      return Objects.requireNonNullElse(level(line), "");
    }
    double value = number(line);
    String written = line.cell(source).text();
    if (kind == Column.Kind.DATE) {
      String zone = Double.isNaN(value) ? "" : line.cell(source).unit();
      return CellText.date(
          value, zone.isEmpty() ? ZoneOffset.UTC : ZoneId.of(zone), written.contains(":"));
    }
    // An identifier may have leading zeros, or more digits than a double keeps.
    Cell plain = written.isEmpty() || written.startsWith("+") ? null : NumberText.plain(written);
    return plain != null && plain.first() == value ? written : CellText.number(value);
  }

  /** Returns a level's text, or null if the cell is missing. */
  @Nullable String level(Line line) {
    return level(line.cell(source));
  }

  @Nullable String level(Cell cell) {
    String text = cell.text();
    if (cell.kind() == Cell.Kind.LEVEL) {
      return text;
    }
    if (text.isEmpty() || missing.contains(text)) {
      return null;
    }
    return spellings.isEmpty()
        ? Names.normal(text)
        : spellings.getOrDefault(text.toLowerCase(Locale.ROOT), text);
  }
}
