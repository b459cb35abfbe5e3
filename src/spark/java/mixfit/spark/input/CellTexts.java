package mixfit.spark.input;

import static org.apache.spark.sql.functions.hex;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Set;
import mixfit.table.reading.CellText;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Writes the cells of a DataFrame's column as saved rows have them.
 *
 * @param clock whether a date has a time of day
 * @param missingMarkers the texts that stand for a missing cell
 */
record CellTexts(boolean date, boolean clock, Set<String> missingMarkers) implements Serializable {

  static CellTexts of(DataType type, Set<String> missingMarkers) {
    return new CellTexts(
        FrameReader.isDate(type), !type.equals(DataTypes.DateType), missingMarkers);
  }

  /** Returns the expression whose values {@link #text} takes. */
  static Column value(Column column, DataType type) {
    if (type instanceof NumericType) {
      return column;
    }
    if (FrameReader.isDate(type)) {
      return FrameReader.moment(column, type);
    }
    return type.equals(DataTypes.BinaryType) ? hex(column) : column.cast(DataTypes.StringType);
  }

  String text(@Nullable Object value) {
    if (value == null || (value instanceof String text && missingMarkers.contains(text))) {
      return "";
    }
    if (date) {
      return CellText.date(FrameColumn.number(value), ZoneOffset.UTC, clock);
    }
    if (value instanceof Double || value instanceof Float) {
      return CellText.number(FrameColumn.number(value));
    }
    // An identifier may have more digits than a double keeps.
    return value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
  }
}
