package mixfit.spark.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.TreeReduction;
import mixfit.table.Column;
import mixfit.table.Table.Misreading;
import mixfit.warning.Words;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The input as numbered rows. A first scan counts them and refuses a malformed one. */
public final class DistributedTable {
  private final List<Column> columns;
  private final boolean files;
  private final JavaRDD<InputRow> inputRows;
  private final Supplier<WholeRows> whole;
  private final long rows;
  private final long weightedRows;
  private final double weight;

  private DistributedTable(
      List<Column> columns,
      JavaRDD<InputRow> inputRows,
      Supplier<WholeRows> whole,
      long rows,
      WeightSum weights) {
    this.columns = columns;
    this.files = true;
    this.inputRows = inputRows;
    this.whole = whole;
    this.rows = rows;
    this.weightedRows = weights.rows;
    this.weight = weights.sum;
  }

  /**
   * Reads a frame laid out as {@link RowDecoder} and {@link SplitSummary} expect.
   *
   * @param wider the same rows in the same partitions, with all the input's columns
   */
  DistributedTable(Dataset<Row> frame, RowDecoder decoder, Supplier<WideFrame> wider) {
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
    files = false;
    columns = decoder.columns();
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
    inputRows = numbered(input, decoder, spans, (raw, decoded) -> decoded);
    whole =
        () -> {
          WideFrame wide = wider.get();
          return new WholeRows(wide.names, numbered(wide.rows, decoder, spans, wide.line));
        };
  }

  /** Rows that hold the input's columns too, and how to read those. */
  record WideFrame(
      List<String> names, JavaRDD<Row> rows, NumberedRows.Result<WholeRows.Line> line) {}

  private DistributedTable(
      DistributedTable source, List<Column> columns, JavaRDD<InputRow> inputRows) {
    this.columns = columns;
    this.inputRows = inputRows;
    files = source.files;
    whole = source.whole;
    rows = source.rows;
    weightedRows = source.weightedRows;
    weight = source.weight;
  }

  /** Returns the same rows and weights with other cells. */
  public DistributedTable with(List<Column> others, JavaRDD<InputRow> changed) {
    return new DistributedTable(this, others, changed);
  }

  /** Takes the rows of text files, which are counted already. Their weights take one more scan. */
  static DistributedTable ofFiles(
      List<Column> columns,
      JavaRDD<InputRow> inputRows,
      Supplier<WholeRows> whole,
      long rows,
      boolean weighted) {
    WeightSum weights =
        weighted
            ? TreeReduction.reduce(
                inputRows, (partition, rest) -> WeightSum.of(rest), WeightSum::plus)
            : new WeightSum(rows, (double) rows, Long.MAX_VALUE);
    if (weights.firstMissing < rows) {
      throw Words.refusal(
          "Row %d has no weight: give a number that is not negative.", weights.firstMissing + 1);
    }
    return new DistributedTable(columns, inputRows, whole, rows, weights);
  }

  /** The rows of positive weight, their weights' sum, and the id of the first row without one. */
  private record WeightSum(long rows, double sum, long firstMissing) implements Serializable {
    static WeightSum of(Iterator<InputRow> rest) {
      WeightSum total = new WeightSum(0, 0, Long.MAX_VALUE);
      while (rest.hasNext()) {
        InputRow row = rest.next();
        boolean counts = row.weight() > 0;
        total =
            total.plus(
                new WeightSum(
                    counts ? 1 : 0,
                    counts ? row.weight() : 0,
                    Double.isNaN(row.weight()) ? row.id() : Long.MAX_VALUE));
      }
      return total;
    }

    WeightSum plus(WeightSum later) {
      return new WeightSum(
          rows + later.rows, sum + later.sum, Math.min(firstMissing, later.firstMissing));
    }
  }

  /** Returns each split's first row id. Refuses the first malformed row. */
  private static Map<SplitSummary, Long> number(List<SplitSummary> ordered) {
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

      firstIds.put(split, first);
      id += split.rows();
    }
    return firstIds;
  }

  private static <T> JavaRDD<T> numbered(
      JavaRDD<Row> input,
      RowDecoder decoder,
      Map<Integer, List<NumberedRows.Span>> spans,
      NumberedRows.Result<T> result) {
    return input.mapPartitionsWithIndex(
        (Integer partition, Iterator<Row> rest) ->
            new NumberedRows<>(rest, decoder, spans.getOrDefault(partition, List.of()), result),
        false);
  }

  public static BadInputException empty() {
    return new BadInputException("The input has no rows: give at least two.");
  }

  /** Returns the columns. The levels of a nominal one are not yet known. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns how to have a column read as numbers, as the end of a sentence. */
  public String advice(Misreading misreading, String value) {
    if (!files) {
      return "cast the column to numbers, with null for a missing cell";
    }
    return switch (misreading) {
      case MISSING_MARKER -> "give -missing '" + value + "'";
      case NUMBER_FORMAT -> "write the numbers alike, or leave the column out with -ignore";
      case SEPARATOR -> "give -separator '" + value.replace("\t", "\\t") + "'";
    };
  }

  public JavaRDD<InputRow> inputRows() {
    return inputRows;
  }

  /** Returns the same rows with all the input's columns. */
  public WholeRows wholeRows() {
    return whole.get();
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
