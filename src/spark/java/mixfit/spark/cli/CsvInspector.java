package mixfit.spark.cli;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.util.SerializableConfiguration;

/** Reads from CSV files, compressed or not, what Spark does not check: encoding, header, quotes. */
record CsvInspector(SerializableConfiguration hadoop) implements Serializable {
  static final int MAX_COLUMNS = 100_001;

  private static final List<Integer> UTF_16_MARKS = List.of(0xFEFF, 0xFFFE);

  private interface Reading<T> {
    T from(InputStream bytes) throws IOException;
  }

  /** Returns UTF-16 if the file is so marked, and otherwise UTF-8. */
  Charset encoding(String file) {
    boolean marked = read(file, bytes -> UTF_16_MARKS.contains((bytes.read() << 8) | bytes.read()));
    return marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  /** Returns the first line that is not blank, or the empty string. */
  String firstLine(String file, Charset encoding) {
    return read(
        file,
        bytes ->
            text(bytes, encoding)
                .lines()
                .filter(it -> !it.isBlank())
                .findFirst()
                .orElse("")
                .strip());
  }

  /** Returns the cells of the first row, split as Spark splits them. */
  List<String> firstRow(String file, Charset encoding, String separator) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.setLineSeparatorDetectionEnabled(true);
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(-1);
    settings.setNullValue("");
    settings.setEmptyValue("");
    return read(
        file,
        bytes -> {
          CsvParser parser = new CsvParser(settings);
          parser.beginParsing(text(bytes, encoding));
          String[] cells = parser.parseNext();
          while (cells.length == 1 && cells[0].isEmpty()) {
            cells = parser.parseNext();
          }
          return Arrays.asList(cells);
        });
  }

  /** Returns the line, from 1, of a quote that opens a cell and swallows the rest of the file. */
  OptionalLong unclosedQuote(String file, Charset encoding, String separator) {
    char divider = separator.charAt(separator.length() - 1);
    return read(file, bytes -> unclosedQuote(text(bytes, encoding), divider));
  }

  private static OptionalLong unclosedQuote(Reader text, char divider) throws IOException {
    long line = 1;
    long openedAt = 0;
    boolean open = false;
    boolean mayOpen = true; // At a cell's start, or between the two quotes that stand for one.
    for (int c = text.read(); c >= 0; c = text.read()) {
      if (c == '"' && (open || mayOpen)) {
        open = !open;
        openedAt = line;
      } else if (!open) {
        mayOpen = c == divider || c == '\n' || c == '\r' || (mayOpen && c == ' ');
      }
      line += c == '\n' ? 1 : 0;
    }
    return open ? OptionalLong.of(openedAt) : OptionalLong.empty();
  }

  private static BufferedReader text(InputStream bytes, Charset encoding) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(bytes, encoding));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  private <T> T read(String address, Reading<T> reading) {
    Path file = new Path(URI.create(address));
    CompressionCodec codec = new CompressionCodecFactory(hadoop.value()).getCodec(file);
    try (InputStream stored = file.getFileSystem(hadoop.value()).open(file);
        InputStream bytes = codec == null ? stored : codec.createInputStream(stored)) {
      return reading.from(bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
