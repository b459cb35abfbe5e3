package mixfit.host;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.OutputFile;
import mixfit.warning.Warning;

/** An input's rows as CSV, each followed by its scores. One row is held at a time. */
public final class Assignments {
  /** The stage that is reported while rows are written. */
  public static final String STAGE = "Saving rows";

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
    ScoredLines form =
        ScoredLines.of(rows.names(), scores, rows.isWeighted(), scores.leavesOutAny(rows));
    file.write(
        out -> {
          form.writeHeader(out);
          ScoredLines.Writer lines = form.writer(out);
          rows.forEach(
              (texts, weight, cells) -> {
                lines.write(texts, weight, scores.next(cells), scores.mark());
                progress.accept(scores.rows());
              });
          lines.flush();
        });
    return Saved.of(scores, form.prefix());
  }

  /** Tells whether a file's header ends with the added columns, and closes the file. */
  public static boolean isSavedRows(InputStream file) throws IOException {
    return AddedColumns.endsHeader(header(file));
  }

  /** Returns the cells of a file's first line; none if it is not CSV. */
  static List<String> header(Path file) throws IOException {
    return header(Files.newInputStream(file));
  }

  private static List<String> header(InputStream file) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder().ofCsvRecord(new InputStreamReader(file, StandardCharsets.UTF_8))) {
      Iterator<CsvRecord> lines = csv.iterator();
      return lines.hasNext() ? lines.next().getFields() : List.of();
    } catch (CsvParseException other) {
      return List.of();
    }
  }
}
