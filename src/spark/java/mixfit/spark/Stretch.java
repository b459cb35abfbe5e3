package mixfit.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** What the first reading shows of consecutive rows: a split of a file, or a whole partition. */
final class Stretch implements Serializable {
  /** Spark deals out splits by size, so it is this order that numbers the rows. */
  static final Comparator<Stretch> IN_INPUT =
      Comparator.<Stretch, String>comparing(stretch -> stretch.file)
          .thenComparingLong(stretch -> stretch.firstByte)
          .thenComparingInt(stretch -> stretch.partition);

  private static final long serialVersionUID = 1L;

  /** Something found in a row, which is counted from 0 within the stretch. */
  record Finding(long row, String text) implements Serializable {}

  private final String file;
  private final long firstByte;
  private final int partition;
  private final HashMap<Integer, Finding> firstWords = new HashMap<>();
  private @Nullable Finding fault;
  private long rows;
  private long weightedRows;
  private double weight;

  private Stretch(String file, long firstByte, int partition) {
    this.file = file;
    this.firstByte = firstByte;
    this.partition = partition;
  }

  /** Reads a partition whose last two columns are a file's name and a split's first byte. */
  static List<Stretch> in(int partition, Iterator<Row> rest, Decoder decoder) {
    List<Column> columns = decoder.columns();
    List<Stretch> stretches = new ArrayList<>();
    Stretch stretch = null;
    while (rest.hasNext()) {
      Row row = rest.next();
      String file = row.getString(row.length() - 2);
      long firstByte = row.getLong(row.length() - 1);
      if (stretch == null || stretch.firstByte != firstByte || !stretch.file.equals(file)) {
        stretch = new Stretch(file, firstByte, partition);
        stretches.add(stretch);
      }
      stretch.add(row, decoder, columns);
    }
    return stretches;
  }

  private void add(Row row, Decoder decoder, List<Column> columns) {
    try {
      if (fault == null) {
        add(decoder.decode(row, rows, columns.size()), columns);
      }
    } catch (BadInputException malformed) {
      fault = new Finding(rows, String.valueOf(malformed.getMessage()));
    }
    rows++;
  }

  private void add(Entry entry, List<Column> columns) {
    if (entry.weight() > 0) {
      weightedRows++;
      weight += entry.weight();
    }
    for (int j = 0; j < columns.size(); j++) {
      String text = entry.texts()[j];
      if (text != null
          && Double.isNaN(entry.numbers()[j])
          && columns.get(j).isNumeric()
          && !firstWords.containsKey(j)) {
        firstWords.put(j, new Finding(rows, text));
      }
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
  Optional<Finding> fault() {
    return Optional.ofNullable(fault);
  }

  /** Returns each CSV column's first cell that is neither a number nor missing. */
  Map<Integer, Finding> firstWords() {
    return firstWords;
  }
}
