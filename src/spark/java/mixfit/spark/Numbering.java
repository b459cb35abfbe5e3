package mixfit.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import mixfit.settings.BadInputException;
import org.apache.spark.sql.Row;

/** A partition's rows under the numbers that the first reading gave them. */
final class Numbering implements Iterator<Entry> {
  /** Consecutive rows of the input. */
  record Span(long firstId, long rows) implements Serializable {}

  private final Iterator<Row> rows;
  private final Iterator<Span> spans;
  private final Decoder decoder;
  private final int width;
  private long id;
  private long end;

  Numbering(Iterator<Row> rows, Decoder decoder, List<Span> spans) {
    this.rows = rows;
    this.spans = spans.iterator();
    this.decoder = decoder;
    this.width = decoder.columns().size();
  }

  @Override
  public boolean hasNext() {
    boolean due = id < end || spans.hasNext();
    if (due != rows.hasNext()) {
      throw Source.changed();
    }
    return due;
  }

  @Override
  public Entry next() {
    if (id == end) {
      Span span = spans.next();
      id = span.firstId();
      end = id + span.rows();
    }
    try {
      return decoder.decode(rows.next(), id++, width);
    } catch (BadInputException malformedOnlyNow) {
      throw Source.changed();
    }
  }
}
