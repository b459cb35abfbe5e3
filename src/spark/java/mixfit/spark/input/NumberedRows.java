package mixfit.spark.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.SparkRows;
import org.apache.spark.sql.Row;

/** Decodes a partition's rows, and gives each its index in the whole input from the first scan. */
final class NumberedRows implements Iterator<InputRow> {
  /** Consecutive rows of the input. */
  record Span(long firstId, long rows) implements Serializable {}

  private final Iterator<Row> rows;
  private final Iterator<Span> spans;
  private final RowDecoder decoder;
  private final int columnCount;
  private long id;
  private long end;

  NumberedRows(Iterator<Row> rows, RowDecoder decoder, List<Span> spans) {
    this.rows = rows;
    this.spans = spans.iterator();
    this.decoder = decoder;
    this.columnCount = decoder.columns().size();
  }

  @Override
  public boolean hasNext() {
    boolean expected = id < end || spans.hasNext();
    if (expected != rows.hasNext()) {
      throw SparkRows.inputChanged();
    }
    return expected;
  }

  @Override
  public InputRow next() {
    if (id == end) {
      Span span = spans.next();
      id = span.firstId();
      end = id + span.rows();
    }
    try {
      return decoder.decode(rows.next(), id++, columnCount);
    } catch (BadInputException malformedOnlyNow) {
      throw SparkRows.inputChanged();
    }
  }
}
