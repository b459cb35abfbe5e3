package mixfit.host;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mixfit.table.reading.CellText;

/**
 * The form of the lines in a file of saved rows. Parts of the file may be written apart.
 *
 * @param prefix what the names of the added columns begin with
 * @param weighted whether the lines have the rows' weights
 * @param marked whether they end with {@link AddedColumns#LEFT_OUT}
 */
public record ScoredLines(List<String> header, String prefix, boolean weighted, boolean marked)
    implements Serializable {

  /** Other programs split at these, trim them, or take them for a quote or a comment. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String text) {
          return text.chars().anyMatch(c -> c <= ' ' || ";|'#%".indexOf(c) >= 0);
        }
      };

  /** Names the columns that follow the input's. */
  public static ScoredLines of(
      List<String> input, RowScores scores, boolean weighted, boolean marked) {
    List<String> added = new ArrayList<>(weighted ? List.of(AddedColumns.WEIGHT) : List.of());
    added.addAll(scores.names());
    if (marked) {
      added.add(AddedColumns.LEFT_OUT);
    }
    String prefix = AddedColumns.prefix(input, added);
    List<String> header =
        Stream.concat(input.stream().map(CellText::escaped), added.stream().map(prefix::concat))
            .toList();
    return new ScoredLines(header, prefix, weighted, marked);
  }

  public void writeHeader(OutputStream out) throws IOException {
    csv(out).writeRecord(header).flush();
  }

  public Writer writer(OutputStream out) {
    return new Writer(this, csv(out));
  }

  private static CsvWriter csv(OutputStream out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out);
  }

  /** Writes rows. A failure is an {@link UncheckedIOException}. */
  public static final class Writer {
    private final ScoredLines form;
    private final CsvWriter csv;

    private Writer(ScoredLines form, CsvWriter csv) {
      this.form = form;
      this.csv = csv;
    }

    /** Writes a row's own cells, and what {@link RowScores} gave for it. */
    public void write(List<String> texts, double weight, double[] scores, String mark) {
      CsvWriter.CsvWriterRecord line = csv.writeRecord();
      texts.forEach(text -> line.writeField(CellText.escaped(text)));
      if (form.weighted) {
        line.writeField(CellText.number(weight));
      }
      for (double score : scores) {
        line.writeField(CellText.number(score));
      }
      if (form.marked) {
        line.writeField(CellText.escaped(mark));
      }
      line.endRecord();
    }

    public void flush() {
      try {
        csv.flush();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
