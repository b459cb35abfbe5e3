package mixfit.spark.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Row counts and first faults in one split of a file, or in a partition that comes from no file.
 */
final class SplitSummary implements Serializable {
  /** The order of the rows in the input. Spark orders its partitions by size instead. */
  static final Comparator<SplitSummary> INPUT_ORDER =
      Comparator.<SplitSummary, String>comparing(split -> split.file)
          .thenComparingLong(split -> split.firstByte)
          .thenComparingInt(split -> split.partition);

  private static final long serialVersionUID = 1L;

  /** A text and its row, which is counted from 0 within the split. */
  record TextAtRow(long row, String text) implements Serializable {}

  private final String file;
  private final long firstByte;
  private final int partition;

  private @Nullable TextAtRow fault;
  private long rows;
  private long weightedRows;
  private double weight;

  private SplitSummary(String file, long firstByte, int partition) {
    this.file = file;
    this.firstByte = firstByte;
    this.partition = partition;
  }

  /** Reads a partition whose last two columns are a file's name and a split's first byte. */
  static List<SplitSummary> in(int partition, Iterator<Row> rest, RowDecoder decoder) {
    List<Column> columns = decoder.columns();
    List<SplitSummary> splits = new ArrayList<>();
    SplitSummary split = null;
    while (rest.hasNext()) {
      Row row = rest.next();
      String file = row.getString(row.length() - 2);
      long firstByte = row.getLong(row.length() - 1);
      if (split == null || split.firstByte != firstByte || !split.file.equals(file)) {
        split = new SplitSummary(file, firstByte, partition);
        splits.add(split);
      }
      split.add(row, decoder, columns);
    }
    return splits;
  }

  private void add(Row row, RowDecoder decoder, List<Column> columns) {
    try {
      if (fault == null) {
        add(decoder.decode(row, rows, columns.size()));
      }
    } catch (BadInputException malformed) {
      fault = new TextAtRow(rows, String.valueOf(malformed.getMessage()));
    }
    rows++;
  }

  private void add(InputRow inputRow) {
    if (inputRow.weight() > 0) {
      weightedRows++;
      weight += inputRow.weight();
    }
  }

  /** Returns the file's address, which is empty for rows that come from no file. */
  String file() {
    return file;
  }

  int partition() {
    return partition;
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

  /** Returns the first malformed row, with the end of a sentence about it. */
  Optional<TextAtRow> fault() {
    return Optional.ofNullable(fault);
  }
}
