package mixfit.table.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.warning.Words;

/**
 * Reads one file as a table, in two passes that each hold one line at a time. The first decides
 * what the columns are, and the second gives the rows. Not thread-safe.
 */
public final class TableReader {
  /** What a row costs beside its cells: its array's header, and a host's object around it. */
  private static final int ROW_OVERHEAD_BYTES = 48;

  private final Source source;
  private final FileShape shape;
  private final FileShape.Plan plan;
  private final long rows;

  private final AllColumns all;

  /** Each column's levels so far, numbered as they are declared, or else as they occur. */
  private final List<Map<String, Integer>> levels = new ArrayList<>();

  private boolean levelsKnown;

  private TableReader(Source source, ReadSettings settings) {
    this.source = source;
    shape =
        FileShape.of(source, settings, Long.MAX_VALUE)
            .orElseThrow(() -> source.refusal("is empty: give one with a header and rows"));
    Tally tally = shape.tally(source, true, 0).end();
    plan = shape.plan(tally, column -> true, line -> "line " + line + " of " + source.name());
    rows = tally.rows();
    for (ReadingNote note : plan.notes()) {
      if (rows == 0 && note instanceof ReadingNote.EmptyFormulas) {
        throw Words.refusal("The file %s has no rows. %s", source.name(), note.text());
      }
    }
    if (rows == 0 || plan.fields().isEmpty()) {
      throw source.refusal(
          rows == 0 ? "has no rows: give some below the header" : "has no columns left: keep one");
    }
    for (Field field : plan.fields()) {
      Map<String, Integer> declared = new LinkedHashMap<>();
      shape.declaredLevels(field).forEach(level -> declared.put(level, declared.size()));
      levels.add(declared);
    }
    levelsKnown = plan.fields().stream().allMatch(Field::isNumeric);
    all = AllColumns.of(shape, tally, plan.fields());
  }

  /**
   * Makes the first pass.
   *
   * @throws BadInputException if the file is no table, is malformed or is ambiguous
   */
  public static TableReader open(Source source, ReadSettings settings) {
    try {
      return new TableReader(source, settings);
    } catch (OutOfMemoryError full) {
      throw source.tooLarge();
    }
  }

  /** Tells whether a file is ARFF, whatever its name. */
  public static boolean isArff(Source source) {
    return ArffFormat.begins(source, Encodings.of(source, ReadSettings.NONE, 0), 0);
  }

  /** Returns each decision that was taken. */
  public List<ReadingNote> notes() {
    return plan.notes();
  }

  /** Returns the decisions as lines of text for a console or a log. */
  public String account() {
    String size = Words.count(rows, "row") + " and " + Words.count(plan.fields().size(), "column");
    return notes().stream()
        .map(note -> "\n  " + note.text())
        .collect(Collectors.joining("", "Read " + size + " from " + source.name() + ".", ""));
  }

  /** Returns the columns. Their levels take a pass of their own, unless the rows have been read. */
  public List<Column> columns() {
    if (!levelsKnown) {
      forEachRow(cells -> {});
    }
    List<Column> columns = new ArrayList<>();
    for (Field field : plan.fields()) {
      columns.add(
          new Column(field.name(), field.kind(), List.copyOf(levels.get(columns.size()).keySet())));
    }
    return columns;
  }

  /** Returns the file's columns that are not in the table: an index, remarks, those ignored. */
  public List<String> leftOut() {
    return all.leftOut();
  }

  /** Returns the names of all the file's columns. */
  public List<String> allNames() {
    return all.names();
  }

  /** Returns the cursor's row under {@link #allNames}, as {@link CellText} writes cells. */
  public List<String> texts(RowCursor cursor) {
    return all.texts(cursor);
  }

  /**
   * Reads all the rows, as {@link mixfit.table.Table#read} gives them.
   *
   * @throws BadInputException at once, if the heap cannot hold them
   */
  public List<double[]> readAll() {
    double bytes = rows * ((double) Double.BYTES * plan.fields().size() + ROW_OVERHEAD_BYTES);
    if (rows > Integer.MAX_VALUE || bytes > Runtime.getRuntime().maxMemory()) {
      throw source.tooLarge();
    }
    List<double[]> read = new ArrayList<>();
    try {
      forEachRow(read::add);
    } catch (OutOfMemoryError full) {
      read.clear();
      levels.forEach(Map::clear);
      throw source.tooLarge();
    }
    return read;
  }

  /** Returns the refusal of a table that a host has no room for. */
  public BadInputException tooLarge() {
    return source.tooLarge();
  }

  private void forEachRow(Consumer<double[]> visitor) {
    try (RowCursor cursor = cursor()) {
      while (cursor.next()) {
        visitor.accept(cells(cursor));
      }
      levelsKnown = true;
    }
  }

  /** Opens the rows, to be read one at a time with {@link #cells}. */
  public RowCursor cursor() {
    return shape.rows(source, true, plan.fields(), rows);
  }

  /** Returns the cursor's row in a new array: numbers, dates in milliseconds, levels' indices. */
  public double[] cells(RowCursor cursor) {
    double[] cells = new double[levels.size()];
    for (int j = 0; j < cells.length; j++) {
      cells[j] = plan.fields().get(j).isNumeric() ? cursor.number(j) : index(cursor, j);
    }
    return cells;
  }

  private double index(RowCursor cursor, int column) {
    String level = cursor.level(column);
    if (level == null) {
      return Double.NaN;
    }
    Map<String, Integer> known = levels.get(column);
    if (levelsKnown && !known.containsKey(level)) {
      throw cursor.changed();
    }
    return known.computeIfAbsent(level, unused -> known.size());
  }
}
