package mixfit.spark.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.TreeReduction;
import mixfit.table.Column;
import mixfit.table.Table.Misreading;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The input as numbered rows. A first scan counts them and refuses a malformed one. */
public final class DistributedTable {
  private final List<Column> columns;
  private final Map<String, String> firstNonNumbers = new HashMap<>();
  private final boolean csv;
  private final JavaRDD<InputRow> inputRows;
  private final long rows;
  private final long weightedRows;
  private final double weight;

  /** Reads a frame laid out as {@link RowDecoder} and {@link SplitSummary} expect. */
  DistributedTable(Dataset<Row> frame, RowDecoder decoder) {
    JavaRDD<Row> input = frame.javaRDD();
    List<SplitSummary> splits =
        input.getNumPartitions() == 0
            ? List.of()
            : TreeReduction.<Row, List<SplitSummary>>reduce(
                input,
                (partition, rest) -> SplitSummary.in(partition, rest, decoder),
                (earlier, later) -> Stream.concat(earlier.stream(), later.stream()).toList());
    if (splits.isEmpty()) {
      throw empty();
    }
    csv = decoder.fields().stream().anyMatch(field -> field.form() == FrameColumn.Form.TEXT);
    columns = new ArrayList<>(decoder.columns());
    List<SplitSummary> ordered = splits.stream().sorted(SplitSummary.INPUT_ORDER).toList();
    Map<SplitSummary, Long> firstIds = number(ordered);
    rows = ordered.stream().mapToLong(SplitSummary::rows).sum();
    weightedRows = ordered.stream().mapToLong(SplitSummary::weightedRows).sum();
    weight = ordered.stream().mapToDouble(SplitSummary::weight).sum();
    Map<Integer, List<NumberedRows.Span>> spans = new HashMap<>();
    for (SplitSummary split : splits) {
      spans
          .computeIfAbsent(split.partition(), partition -> new ArrayList<>())
          .add(new NumberedRows.Span(firstIds.getOrDefault(split, 0L), split.rows()));
    }
    inputRows = numbered(input, decoder, spans);
  }

  /**
   * Returns each split's first row id. Refuses the first malformed row, and makes nominal each CSV
   * column that holds text.
   */
  private Map<SplitSummary, Long> number(List<SplitSummary> ordered) {
    boolean severalFiles = ordered.stream().map(SplitSummary::file).distinct().count() > 1;
    Map<SplitSummary, Long> firstIds = new HashMap<>();
    Map<String, Long> fileStarts = new HashMap<>();
    long id = 0;
    for (SplitSummary split : ordered) {
      long first = id;
      long firstInFile = first - fileStarts.computeIfAbsent(split.file(), file -> first) + 1;
      String ofFile = severalFiles ? " of " + split.file() : "";
      if (split.fault().isPresent()) {
        SplitSummary.TextAtRow fault = split.fault().get();
        throw new BadInputException(
            "Row " + (firstInFile + fault.row()) + ofFile + " " + fault.text() + ".");
      }
      split
          .firstNonNumbers()
          .forEach(
              (j, cell) -> {
                String name = columns.get(j).name();
                columns.set(j, Column.nominal(name, List.of()));
                firstNonNumbers.putIfAbsent(
                    name,
                    RowDecoder.quoted(cell.text())
                        + ", in row "
                        + (firstInFile + cell.row())
                        + ofFile);
              });
      firstIds.put(split, first);
      id += split.rows();
    }
    return firstIds;
  }

  private static JavaRDD<InputRow> numbered(
      JavaRDD<Row> input, RowDecoder decoder, Map<Integer, List<NumberedRows.Span>> spans) {
    return input.mapPartitionsWithIndex(
        (Integer partition, Iterator<Row> rest) ->
            new NumberedRows(rest, decoder, spans.getOrDefault(partition, List.of())),
        false);
  }

  public static BadInputException empty() {
    return new BadInputException("The input has no rows: give at least two.");
  }

  /** Returns the columns. The levels of a nominal one are not yet known. */
  public List<Column> columns() {
    return columns;
  }

  /** Adds to a refusal of a CSV column the place of its first cell that is not a number. */
  public BadInputException withRowOfFirstText(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    for (Map.Entry<String, String> cell : firstNonNumbers.entrySet()) {
      if (message.startsWith("Column '" + cell.getKey().strip() + "' holds numbers")) {
        return new BadInputException(
            message + " Its first cell that is not a number is " + cell.getValue() + ".", refusal);
      }
    }
    return refusal;
  }

  /** Returns how to have a column read as numbers, as the end of a sentence. */
  public String advice(Misreading misreading, String value) {
    if (!csv) {
      return "cast the column to numbers, with null for a missing cell";
    }
    return switch (misreading) {
      case MISSING_MARKER -> "give -missing '" + value + "'";
      case NUMBER_FORMAT -> "write the numbers with a decimal point and no grouping";
      case SEPARATOR -> "give -separator '" + value.replace("\t", "\\t") + "'";
    };
  }

  public JavaRDD<InputRow> inputRows() {
    return inputRows;
  }

  public long rows() {
    return rows;
  }

  /** Returns the number of rows of positive weight. */
  public long weightedRows() {
    return weightedRows;
  }

  public double weight() {
    return weight;
  }
}
