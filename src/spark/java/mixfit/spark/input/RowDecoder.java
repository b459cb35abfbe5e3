package mixfit.spark.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DataFrame whose columns are the fields, then the weight, then the line that the CSV
 * reader could not split or else null.
 *
 * @param missingMarkers the texts that stand for a missing cell
 */
public record RowDecoder(List<FrameColumn> fields, Set<String> missingMarkers)
    implements Serializable {
  /** What Spark leaves in place of bytes that the encoding does not have. */
  public static final String UNDECODED = "\uFFFD";

  public static final String ENCODING_ADVICE =
      "give the file's own encoding, as in -encoding windows-1252";

  private static final int MAX_QUOTED_LENGTH = 80;
  private static final int MAX_INFINITY_LENGTH = "-infinity".length();

  List<Column> columns() {
    return fields.stream().flatMap(field -> field.columns().stream()).toList();
  }

  /**
   * Reads a row of {@code columnCount} cells.
   *
   * @throws BadInputException with the end of a sentence about the row, if it is malformed
   */
  InputRow decode(Row row, long id, int columnCount) {
    if (!row.isNullAt(fields.size() + 1)) {
      throw new BadInputException(
          "does not have as many cells as the first line, as it reads "
              + quoted(row.getString(fields.size() + 1))
              + ": correct it, remove any lines above the header, or give -multi-line if quoted"
              + " cells hold line ends");
    }
    double[] numbers = new double[columnCount];
    @Nullable String[] texts = new String[columnCount];
    int at = 0;
    for (int f = 0; f < fields.size(); f++) {
      FrameColumn field = fields.get(f);
      Object value = row.get(f);
      if (field.form() == FrameColumn.Form.VECTOR) {
        double[] cells = field.checkedCells(value);
        System.arraycopy(cells, 0, numbers, at, cells.length);
        for (int j = 0; j < cells.length; j++) {
          Column column = field.columns().get(j);
          if (!column.isNumeric() && !Double.isNaN(cells[j])) {
            texts[at + j] = column.levels().get((int) cells[j]);
          }
        }
      } else if (value instanceof String text && !missingMarkers.contains(text)) {
        texts[at] = text;
        numbers[at] = field.form() == FrameColumn.Form.TEXT ? parse(decoded(text)) : Double.NaN;
      } else {
        numbers[at] = value instanceof Number number ? number.doubleValue() : Double.NaN;
      }
      at += field.columns().size();
    }
    return new InputRow(id, numbers, texts, weight(row.get(fields.size())));
  }

  private static String decoded(String text) {
    if (text.contains(UNDECODED)) {
      throw new BadInputException(
          "has bytes that are not text, in " + quoted(text) + ": " + ENCODING_ADVICE);
    }
    return text;
  }

  private static double weight(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    double weight = value == null ? Double.NaN : parse(value.toString());
    if (Double.isNaN(weight)) {
      throw new BadInputException(
          (value == null ? "has no weight" : "has the weight " + quoted(value.toString()))
              + ": give a number that is not negative");
    }
    return weight;
  }

  /** Returns NaN for text that is not a number. */
  static double parse(String text) {
    if (NumberInput.looksLikeValidNumber(text)) {
      return NumberInput.parseDouble(text, true);
    }
    return switch (text.length() > MAX_INFINITY_LENGTH ? "" : text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  static String quoted(String text) {
    return "'"
        + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text)
        + "'";
  }
}
