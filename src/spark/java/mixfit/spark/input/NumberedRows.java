package mixfit.spark.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.SparkRows;
import org.apache.spark.sql.Row;

/** Decodes a partition's rows, and gives each its index in the whole input from the first scan. */
final class NumberedRows<T> implements Iterator<T> {
  /** Consecutive rows of the input. */
  record Span(long firstId, long rows) implements Serializable {}

  /** Makes what is wanted of a row, from the row as it came and as it was decoded. */
  interface Result<T> extends Serializable {
    T of(Row raw, InputRow decoded);
  }

  private final Iterator<Row> rows;
  private final Result<T> result;
  private final Iterator<Span> spans;
  private final RowDecoder decoder;
  private final int columnCount;
  private long id;
  private long end;

  NumberedRows(Iterator<Row> rows, RowDecoder decoder, List<Span> spans, Result<T> result) {
    this.result = result;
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
  public T next() {
    if (id == end) {
      Span span = spans.next();
      id = span.firstId();
      end = id + span.rows();
    }
    try {
      Row row = rows.next();
      return result.of(row, decoder.decode(row, id++, columnCount));
    } catch (BadInputException malformedOnlyNow) {
      throw SparkRows.inputChanged();
    }
  }
}
