package mixfit.spark.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import mixfit.table.Column;
import mixfit.table.reading.Field;
import mixfit.table.reading.TextColumns;
import org.apache.spark.sql.Row;

/**
 * Reads a row to be scored, in which strings follow the table reader's rules.
 *
 * @param columns the table's; only a vector's nominal ones have levels
 * @param texts how to read each column of strings, by its place in the table
 */
public record FrameCells(RowDecoder decoder, List<Column> columns, Map<Integer, Field> texts)
    implements Serializable {

  /**
   * Reads a value of {@link FrameReader#struct}.
   *
   * @throws mixfit.settings.BadInputException with the end of a sentence about the row
   */
  public InputRow read(Row struct) {
    InputRow row = decoder.decode(struct, 0, columns.size());
    texts.forEach(
        (j, field) -> {
          String text = row.texts()[j];
          if (text != null && field.isNumeric()) {
            row.numbers()[j] = TextColumns.number(field, text);
          } else if (text != null) {
            row.texts()[j] = TextColumns.level(field, text);
          }
        });
    return row;
  }
}
