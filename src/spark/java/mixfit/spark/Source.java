package mixfit.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.Table.Misreading;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The input, read once to count its rows and to refuse a malformed one, and then numbered. */
final class Source {
  private final List<Column> columns;
  private final Map<String, String> firstWords = new HashMap<>();
  private final boolean csv;
  private final JavaRDD<Entry> entries;
  private final long rows;
  private final long weightedRows;
  private final double weight;

  /** Reads a frame laid out as {@link Decoder} and {@link Stretch} expect. */
  Source(Dataset<Row> frame, Decoder decoder) {
    JavaRDD<Row> input = frame.javaRDD();
    List<Stretch> stretches =
        input.getNumPartitions() == 0
            ? List.of()
            : Tree.<Row, List<Stretch>>reduce(
                input,
                (partition, rest) -> Stretch.in(partition, rest, decoder),
                (earlier, later) -> Stream.concat(earlier.stream(), later.stream()).toList());
    if (stretches.isEmpty()) {
      throw empty();
    }
    csv = decoder.fields().stream().anyMatch(field -> field.form() == Field.Form.TEXT);
    columns = new ArrayList<>(decoder.columns());
    List<Stretch> ordered = stretches.stream().sorted(Stretch.IN_INPUT).toList();
    Map<Stretch, Long> firstIds = number(ordered);
    rows = ordered.stream().mapToLong(Stretch::rows).sum();
    weightedRows = ordered.stream().mapToLong(Stretch::weightedRows).sum();
    weight = ordered.stream().mapToDouble(Stretch::weight).sum();
    Map<Integer, List<Numbering.Span>> spans = new HashMap<>();
    for (Stretch stretch : stretches) {
      spans
          .computeIfAbsent(stretch.partition(), partition -> new ArrayList<>())
          .add(new Numbering.Span(firstIds.getOrDefault(stretch, 0L), stretch.rows()));
    }
    entries = numbered(input, decoder, spans);
  }

  /** Returns each stretch's first id, and on the way takes in what the stretches found. */
  private Map<Stretch, Long> number(List<Stretch> ordered) {
    boolean severalFiles = ordered.stream().map(Stretch::file).distinct().count() > 1;
    Map<Stretch, Long> firstIds = new HashMap<>();
    Map<String, Long> fileStarts = new HashMap<>();
    long id = 0;
    for (Stretch stretch : ordered) {
      long first = id;
      long firstInFile = first - fileStarts.computeIfAbsent(stretch.file(), file -> first) + 1;
      String ofFile = severalFiles ? " of " + stretch.file() : "";
      if (stretch.fault().isPresent()) {
        Stretch.Finding fault = stretch.fault().get();
        throw new BadInputException(
            "Row " + (firstInFile + fault.row()) + ofFile + " " + fault.text() + ".");
      }
      stretch
          .firstWords()
          .forEach(
              (j, word) -> {
                String name = columns.get(j).name();
                columns.set(j, Column.nominal(name, List.of()));
                firstWords.putIfAbsent(
                    name,
                    Decoder.quoted(word.text())
                        + ", in row "
                        + (firstInFile + word.row())
                        + ofFile);
              });
      firstIds.put(stretch, first);
      id += stretch.rows();
    }
    return firstIds;
  }

  private static JavaRDD<Entry> numbered(
      JavaRDD<Row> input, Decoder decoder, Map<Integer, List<Numbering.Span>> spans) {
    return input.mapPartitionsWithIndex(
        (Integer partition, Iterator<Row> rest) ->
            new Numbering(rest, decoder, spans.getOrDefault(partition, List.of())),
        false);
  }

  static BadInputException empty() {
    return new BadInputException("The input has no rows: give at least two.");
  }

  static BadInputException changed() {
    return new BadInputException(
        "The input changed between two readings: checkpoint the DataFrame, or write it to a file,"
            + " before the fit.");
  }

  /** Returns the columns. The levels of a nominal one are not yet known. */
  List<Column> columns() {
    return columns;
  }

  /** Adds to a refusal of a CSV column the place of its first cell that is not a number. */
  BadInputException located(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    for (Map.Entry<String, String> word : firstWords.entrySet()) {
      if (message.startsWith("Column '" + word.getKey().strip() + "' holds numbers")) {
        return new BadInputException(
            message + " Its first cell that is not a number is " + word.getValue() + ".", refusal);
      }
    }
    return refusal;
  }

  /** Returns how to have a column read as numbers, as the end of a sentence. */
  String advice(Misreading misreading, String value) {
    if (!csv) {
      return "cast the column to numbers, with null for a missing cell";
    }
    return switch (misreading) {
      case MISSING_MARKER -> "give -missing '" + value + "'";
      case NUMBER_FORMAT -> "write the numbers with a decimal point and no grouping";
      case SEPARATOR -> "give -separator '" + value.replace("\t", "\\t") + "'";
    };
  }

  JavaRDD<Entry> entries() {
    return entries;
  }

  long rows() {
    return rows;
  }

  /** Returns the number of rows of positive weight. */
  long weightedRows() {
    return weightedRows;
  }

  double weight() {
    return weight;
  }
}
