package mixfit.spark.input;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** A column of a DataFrame, and the columns of the table that it fills. */
public record FrameColumn(String name, Form form, List<Column> columns) implements Serializable {

  /** How the values arrive. */
  public enum Form {
    NUMBER,
    LABEL,

    /** A vector or an array of numbers. */
    VECTOR
  }

  public static FrameColumn single(String name, Form form, Column.Kind kind) {
    return new FrameColumn(name, form, List.of(new Column(name, kind, List.of())));
  }

  public static boolean isVector(DataType type) {
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
  }

  /** Returns the columns that a vector's metadata describe, or none if they name none. */
  public static List<Column> described(Metadata metadata) {
    AttributeGroup group =
        AttributeGroup.fromStructField(
            new StructField("features", SQLDataTypes.VectorType(), true, metadata));
    List<Column> columns = new ArrayList<>();
    for (int j = 0; group.attributes().isDefined() && j < group.size(); j++) {
      Attribute attribute = group.getAttr(j);
      String name = attribute.name().isDefined() ? attribute.name().get() : "x" + (j + 1);
      columns.add(
          attribute instanceof NominalAttribute nominal && nominal.values().isDefined()
              ? Column.nominal(name, List.of(nominal.values().get()))
              : Column.numeric(name));
    }
    return columns;
  }

  /** Returns the metadata of a vector of these columns. */
  public static Metadata describe(List<Column> columns) {
    Attribute[] attributes = new Attribute[columns.size()];
    for (int j = 0; j < attributes.length; j++) {
      Column column = columns.get(j);
      attributes[j] =
          column.isNumeric()
              ? NumericAttribute.defaultAttr().withName(column.name())
              : NominalAttribute.defaultAttr()
                  .withName(column.name())
                  .withValues(column.levels().toArray(String[]::new));
    }
    return new AttributeGroup("features", attributes).toMetadata();
  }

  /** Returns a number, the milliseconds of a time that has no zone as if in UTC, or else NaN. */
  static double number(@Nullable Object value) {
    if (value instanceof LocalDateTime time) {
      return (double) time.toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Returns the cells of a vector or an array, with NaN for a null among them. */
  static double[] cells(Object value) {
    if (value instanceof Vector vector) {
      return vector.toArray();
    }
    return CollectionConverters.asJava((Seq<?>) value).stream()
        .mapToDouble(FrameColumn::number)
        .toArray();
  }

  /**
   * Returns the cells of this vector.
   *
   * @throws BadInputException with the end of a sentence about the row, if they do not fit
   */
  public double[] checkedCells(@Nullable Object value) {
    if (value == null) {
      throw new BadInputException(
          "has null in column '" + name + "': give a vector, with NaN for each missing cell");
    }
    double[] cells = cells(value);
    if (cells.length != columns.size()) {
      throw new BadInputException(
          "has a vector of length "
              + cells.length
              + " in column '"
              + name
              + "' where "
              + columns.size()
              + " is due: give every row the same length");
    }
    for (int j = 0; j < cells.length; j++) {
      Column column = columns.get(j);
      double cell = cells[j];
      if (!column.isNumeric()
          && !Double.isNaN(cell)
          && !(cell >= 0 && cell < column.levels().size() && cell == Math.rint(cell))) {
        throw new BadInputException(
            "has "
                + cell
                + " for the nominal feature '"
                + column.name()
                + "': give the index of one of its levels");
      }
    }
    return cells;
  }
}
