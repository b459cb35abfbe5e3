package mixfit.host;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.OutputFile;
import mixfit.table.reading.CellText;
import mixfit.warning.Warning;

/** An input's rows as CSV, each followed by its scores. One row is held at a time. */
public final class Assignments {
  /** The stage that is reported while rows are written. */
  public static final String STAGE = "Saving rows";

  /** Other programs split at these, trim them, or take them for a quote or a comment. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String text) {
          return text.chars().anyMatch(c -> c <= ' ' || ";|'#%".indexOf(c) >= 0);
        }
      };

  /**
   * What was written.
   *
   * @param failures what the file lacks, though it was written
   */
  public record Saved(long rows, List<String> warnings, List<String> failures) {
    /** Returns the failures, and then the warnings. */
    public List<String> messages() {
      return Stream.concat(failures.stream(), warnings.stream()).toList();
    }

    /** Returns the account of a table that has been scored to its end. */
    public static Saved of(RowScores scores, String prefix) {
      return new Saved(
          scores.rows(),
          Warning.texts(
              Stream.concat(
                      AddedColumns.warning(prefix).stream(), scores.tally().warning().stream())
                  .toList()),
          scores.failure().stream().toList());
    }
  }

  private Assignments() {}

  /**
   * Writes the file whole or not at all.
   *
   * @param progress takes the number of rows so far
   * @throws mixfit.settings.BadInputException if the rows have none of the model's columns
   */
  public static Saved write(
      OutputFile file, ModelDocument model, InputRows rows, LongConsumer progress) {
    RowScores scores = new RowScores(model, rows.columns());
    boolean weighted = rows.isWeighted();
    List<String> added = new ArrayList<>(weighted ? List.of(AddedColumns.WEIGHT) : List.of());
    added.addAll(scores.names());
    boolean marked = scores.leavesOutAny(rows);
    if (marked) {
      added.add(AddedColumns.LEFT_OUT);
    }
    String prefix = AddedColumns.prefix(rows.names(), added);
    file.write(
        out -> {
          CsvWriter csv =
              CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out);
          csv.writeRecord(
              Stream.concat(
                      rows.names().stream().map(CellText::escaped),
                      added.stream().map(prefix::concat))
                  .toList());
          rows.forEach(
              (texts, weight, cells) -> {
                CsvWriter.CsvWriterRecord line = csv.writeRecord();
                texts.forEach(text -> line.writeField(CellText.escaped(text)));
                if (weighted) {
                  line.writeField(CellText.number(weight));
                }
                for (double score : scores.next(cells)) {
                  line.writeField(CellText.number(score));
                }
                if (marked) {
                  line.writeField(CellText.escaped(scores.mark()));
                }
                line.endRecord();
                progress.accept(scores.rows());
              });
          csv.flush();
        });
    return Saved.of(scores, prefix);
  }

  /** Returns the cells of a file's first line; none if it is not CSV. */
  static List<String> header(Path file) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ofCsvRecord(
                new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      Iterator<CsvRecord> lines = csv.iterator();
      return lines.hasNext() ? lines.next().getFields() : List.of();
    } catch (CsvParseException other) {
      return List.of();
    }
  }
}
