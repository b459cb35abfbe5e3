package mixfit.spark.input;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_millis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column.Kind;
import mixfit.table.reading.Field;
import mixfit.table.reading.FileShape;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.ReadingNote;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Chooses a DataFrame's columns and lays them out as a {@link DistributedTable}. */
public final class FrameReader {
  private final Dataset<?> frame;
  private final List<FrameColumn> fields = new ArrayList<>();
  private final List<Column> values = new ArrayList<>();
  private Column weight = lit(1.0);

  private Column file = lit("");
  private Column firstByte = lit(0L);

  private List<ReadingNote> notes = List.of();

  public FrameReader(Dataset<?> frame) {
    this.frame = frame;
  }

  /** Returns a column by its exact name, dots and all. */
  public static Column column(String name) {
    return new Column("`" + name.replace("`", "``") + "`");
  }

  /** Returns a column's field, or refuses its name. */
  public static StructField field(StructType schema, String name) {
    if (!List.of(schema.fieldNames()).contains(name)) {
      throw absent(name, List.of(schema.fieldNames()));
    }
    if (Collections.frequency(List.of(schema.fieldNames()), name) > 1) {
      throw new BadInputException("Several columns are called '" + name + "': keep one.");
    }
    return schema.apply(name);
  }

  public static BadInputException absent(String name, List<String> names) {
    return new BadInputException(
        "There is no column '" + name + "': choose among " + String.join(", ", names) + ".");
  }

  /** Adds a column of the frame as its type suggests. */
  public void add(String name) {
    StructField field = field(frame.schema(), name);
    DataType type = field.dataType();
    Column value = column(name);
    if (FrameColumn.isVector(type)) {
      add(new FrameColumn(name, FrameColumn.Form.VECTOR, columnsOf(field)), value);
    } else if (type instanceof NumericType) {
      add(FrameColumn.single(name, FrameColumn.Form.NUMBER, Kind.NUMERIC), value);
    } else if (type instanceof StringType || type.equals(DataTypes.BooleanType)) {
      add(
          FrameColumn.single(name, FrameColumn.Form.LABEL, Kind.NOMINAL),
          value.cast(DataTypes.StringType));
    } else if (isDate(type)) {
      add(FrameColumn.single(name, FrameColumn.Form.NUMBER, Kind.DATE), moment(value, type));
    } else {
      throw new BadInputException(
          "Column '"
              + name
              + "' has the type "
              + type.simpleString()
              + ", which cannot be modelled: leave it out with -ignore.");
    }
  }

  /** Adds a vector, with the given columns unless its metadata name its own. */
  public void addVector(String name, List<mixfit.table.Column> unnamed) {
    List<mixfit.table.Column> described =
        FrameColumn.described(field(frame.schema(), name).metadata());
    add(
        new FrameColumn(name, FrameColumn.Form.VECTOR, described.isEmpty() ? unnamed : described),
        column(name));
  }

  static boolean isDate(DataType type) {
    return Set.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
        .contains(type);
  }

  /** Returns what {@link FrameColumn#number} reads alike in every time zone of the session. */
  static Column moment(Column value, DataType type) {
    if (type.equals(DataTypes.DateType)) {
      return unix_date(value).cast(DataTypes.LongType).multiply(TimeUnit.DAYS.toMillis(1));
    }
    return type.equals(DataTypes.TimestampType) ? unix_millis(value) : value;
  }

  private void add(FrameColumn field, Column value) {
    fields.add(field);
    values.add(value);
  }

  private List<mixfit.table.Column> columnsOf(StructField vector) {
    List<mixfit.table.Column> described = FrameColumn.described(vector.metadata());
    if (!described.isEmpty()) {
      return described;
    }
    Column value = column(vector.name());
    Optional<Row> first =
        frame.select(value).where(value.isNotNull()).takeAsList(1).stream().findAny();
    return ArrayTable.numbered(first.map(row -> FrameColumn.cells(row.get(0)).length).orElse(0));
  }

  public void setWeight(Column value) {
    weight = value;
  }

  /** Numbers the rows by their place in the files, whichever partition reads them. */
  public void numberInFileOrder() {
    Column metadata = frame.metadataColumn("_metadata");
    file = metadata.getField("file_path");
    firstByte = metadata.getField("file_block_start");
  }

  /** Returns the table's columns so far. */
  public List<mixfit.table.Column> columns() {
    return new RowDecoder(fields, Set.of()).columns();
  }

  /** Reads the rows once. */
  public DistributedTable read(Set<String> markers) {
    List<Column> all = new ArrayList<>(values);
    all.addAll(List.of(weight, file, firstByte));
    return new DistributedTable(
        frame.select(all.toArray(Column[]::new)),
        new RowDecoder(fields, markers),
        () -> widened(markers));
  }

  private DistributedTable.WideFrame widened(Set<String> markers) {
    List<Column> all = new ArrayList<>(values);
    all.add(weight);
    int first = all.size();
    List<CellTexts> writers = new ArrayList<>();
    for (StructField field : frame.schema().fields()) {
      boolean fitted = fields.stream().anyMatch(it -> it.name().equals(field.name()));
      all.add(CellTexts.value(column(field.name()), field.dataType()));
      writers.add(CellTexts.of(field.dataType(), fitted ? markers : Set.of()));
    }
    return new DistributedTable.WideFrame(
        List.of(frame.columns()),
        frame.select(all.toArray(Column[]::new)).javaRDD(),
        (raw, decoded) ->
            new WholeRows.Line(
                decoded,
                IntStream.range(0, writers.size())
                    .mapToObj(j -> writers.get(j).text(raw.get(first + j)))
                    .toList()));
  }

  /** Returns the expression of a row that {@link #cells} reads. */
  public Column struct() {
    List<Column> all = new ArrayList<>(values);
    all.add(weight);
    return functions.struct(all.toArray(Column[]::new));
  }

  /** Decides how to read the strings for scoring, which takes a job if there are any. */
  public FrameCells cells(ReadSettings settings) {
    List<mixfit.table.Column> columns = new ArrayList<>(columns());
    Map<String, Integer> strings = new LinkedHashMap<>();
    int at = 0;
    for (FrameColumn field : fields) {
      if (frame.schema().apply(field.name()).dataType() instanceof StringType) {
        strings.put(field.name(), at);
      }
      at += field.columns().size();
    }
    Map<Integer, Field> texts = new HashMap<>();
    if (!strings.isEmpty()) {
      FileShape.Plan plan = TextTyping.plan(frame, List.copyOf(strings.keySet()), settings);
      notes = plan.notes();
      Iterator<Field> decided = plan.fields().iterator();
      for (String name : frame.columns()) {
        Integer j = strings.get(name);
        if (j != null) {
          Field field = decided.next();
          texts.put(j, field);
          columns.set(j, new mixfit.table.Column(name, field.kind(), List.of()));
        }
      }
    }
    return new FrameCells(new RowDecoder(fields, Set.of()), columns, texts);
  }

  /** Returns the decisions that {@link #cells} took. */
  public List<ReadingNote> notes() {
    return notes;
  }
}
