package mixfit.spark.input;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.TokenType;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DataFrame whose columns are the fields, and then the weight.
 *
 * @param missingMarkers the texts that stand for a missing cell
 */
public record RowDecoder(List<FrameColumn> fields, Set<String> missingMarkers)
    implements Serializable {

  private static final int MAX_QUOTED_LENGTH = 80;

  List<Column> columns() {
    return fields.stream().flatMap(field -> field.columns().stream()).toList();
  }

  /**
   * Reads a row of {@code columnCount} cells.
   *
   * @throws BadInputException with the end of a sentence about the row, if it is malformed
   */
  InputRow decode(Row row, long id, int columnCount) {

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
        numbers[at] = Double.NaN;
      } else {
        numbers[at] = FrameColumn.number(value);
      }
      at += field.columns().size();
    }
    return new InputRow(id, numbers, texts, weight(row.get(fields.size())));
  }

  private static double weight(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value != null && TokenType.of(value.toString()).isPlain()) {
      return Double.parseDouble(value.toString());
    }
    throw new BadInputException(
        (value == null ? "has no weight" : "has the weight " + quoted(value.toString()))
            + ": give a number that is not negative");
  }

  private static String quoted(String text) {
    return "'"
        + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text)
        + "'";
  }
}
