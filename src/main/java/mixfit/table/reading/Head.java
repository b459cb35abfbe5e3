package mixfit.table.reading;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's format and its first lines, from which the table's layout is found.
 *
 * @param rowNames whether a header that is one cell short may be R's, above row names
 * @param characters the length of each line of text; empty for other formats
 */
record Head(
    Format format,
    List<Line> lines,
    boolean rowNames,
    List<Integer> characters,
    List<ReadingNote> notes) {
  static final int LINES = 300;

  /** A wide file's head ends at this length, once it has {@link #MIN_LINES}. */
  private static final int CHARACTERS = 1 << 18;

  private static final int MIN_LINES = 12;
  private static final int MARK_BYTES = 8;
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?is)\\s*(<[?!]|<html|<table|[\\[{]\\s*[\\[{]\\s*[\"\\d]|\\{\\s*\"[^\"]*\"\\s*:).*");
  private static final Map<String, String> OTHER_KINDS =
      Map.of(
          "d0cf11e0",
              "is an old or password-protected Excel workbook: save it as xlsx or CSV, with no"
                  + " password",
          "28b52ffd", "is packed with zstd: unpack it, or pack it with gzip",
          "fd377a58", "is packed with xz: unpack it, or pack it with gzip",
          "425a6839", "is packed with bzip2: unpack it, or pack it with gzip",
          "50415231", "is a Parquet file: save it as CSV, or read it on Spark with -format parquet",
          "25504446", "is a PDF document: save the table as CSV or xlsx");

  /**
   * Tells a file's kind by its content, whatever its name.
   *
   * @param limit how many bytes may be searched to find the encoding
   * @param dialect that of an earlier file of the same table
   */
  static Head of(Source source, ReadSettings settings, long limit, @Nullable Dialect dialect) {
    String mark = HexFormat.of().formatHex(source.start(MARK_BYTES));
    if (mark.startsWith("504b0304")) {
      return SheetChoice.head(source, settings);
    }
    OTHER_KINDS.forEach(
        (start, complaint) -> {
          if (mark.startsWith(start)) {
            throw source.refusal(complaint);
          }
        });
    if (settings.has(ReadOption.SHEET)) {
      throw source.refusal("is no workbook: leave out " + settings.name(ReadOption.SHEET));
    }
    Charset encoding = Encodings.of(source, settings, limit);
    long skip = settings.find(ReadOption.SKIP).map(Long::parseLong).orElse(0L);
    List<ReadingNote> notes = new ArrayList<>();
    if (!encoding.equals(StandardCharsets.UTF_8) && !settings.has(ReadOption.ENCODING)) {
      notes.add(new ReadingNote.Encoding(encoding.name(), settings.name(ReadOption.ENCODING)));
    }
    if (ArffFormat.begins(source, encoding, skip)) {
      return new Head(ArffFormat.of(source, encoding, skip), List.of(), false, List.of(), notes);
    }
    List<String> text = text(source, encoding, skip);
    requireText(source, text, settings);
    Optional<String> declared = text.stream().findFirst().flatMap(Sniffer::declared);
    int first = declared.isPresent() ? 1 : 0;
    Sniffer sniffer = new Sniffer(source, settings, text.subList(first, text.size()), skip + first);
    Sniffer.Cut cut =
        dialect != null
            ? sniffer.cut(dialect)
            : sniffer.best(
                settings.find(ReadOption.SEPARATOR).map(Dialect::separator).or(() -> declared));
    if (!settings.has(ReadOption.SEPARATOR)) {
      notes.add(new ReadingNote.Separator(cut.dialect()));
    }
    // With commas, a cell too many is likelier to come from a number such as 1,200.
    boolean rowNames =
        !cut.dialect().separator().equals(",")
            || text.stream().allMatch(line -> line.isEmpty() || line.startsWith("\""));
    return new Head(
        new TextFormat(encoding.name(), cut.dialect()),
        cut.lines(),
        rowNames,
        text.stream().map(String::length).toList(),
        notes);
  }

  /** Returns the first lines of text. */
  private static List<String> text(Source source, Charset encoding, long skip) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    try (Reader text = TextFormat.below(source, encoding.name(), skip)) {
      long length = 0;
      int last = 0;
      for (int c = text.read(); c >= 0; last = c, c = text.read()) {
        if (c != '\n' && c != '\r') {
          line.append((char) c);
        } else if (c == '\r' || last != '\r') {
          lines.add(line.toString());
          length += line.length();
          line.setLength(0);
          if (lines.size() == LINES
              || (length > CHARACTERS && lines.size() >= MIN_LINES)
              || length > TextLines.MAX_LINE_LENGTH) {
            return lines;
          }
        }
        if (line.length() > TextLines.MAX_LINE_LENGTH) {
          throw source.refusal(
              "has a line past the limit of "
                  + TextLines.MAX_LINE_LENGTH
                  + " characters: save it as CSV, with one line for each row");
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    if (!line.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }

  private static void requireText(Source source, List<String> text, ReadSettings settings) {
    String start = String.join("\n", text.subList(0, Math.min(MIN_LINES, text.size())));
    // Some exports pad with NUL, and end with Ctrl-Z.
    long controls = start.chars().filter(c -> c > 0 && c < '\t').count();
    if (100 * controls > start.length()
        || (!start.isEmpty() && start.chars().allMatch(c -> c == 0))) {
      throw source.refusal(
          "is not text or an xlsx workbook: save it as CSV, or give its "
              + settings.name(ReadOption.ENCODING));
    }
    if (MARKUP.matcher(start).matches()) {
      throw source.refusal("holds HTML, XML or JSON: save the table as CSV or xlsx");
    }
  }
}
