package mixfit.table.reading;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mixfit.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * Weka's ARFF, for the hosts that are not Weka. Its header declares what other files leave open.
 *
 * @param headerLines the lines down to {@code @data}
 */
record ArffFormat(String encoding, List<Attribute> attributes, long headerLines) implements Format {
  private static final Pattern TOKEN =
      Pattern.compile(
          "'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|(%.*)|[{}]|[^\\s,{}%]+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
  private static final Pattern FIRST_LINE = Pattern.compile("(?is)@(relation|attribute)\\s.*");

  /**
   * A declared column.
   *
   * @param zero what a sparse row means by leaving it out
   * @param datePattern in the letters of SimpleDateFormat, or empty
   */
  record Attribute(String name, Column.Kind kind, String zero, String datePattern)
      implements Serializable {}

  static boolean begins(List<String> text) {
    return text.stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
        .limit(1)
        .anyMatch(line -> FIRST_LINE.matcher(line).matches());
  }

  static ArffFormat of(Source source, Charset encoding) {
    List<Attribute> attributes = new ArrayList<>();
    try (BufferedReader text = Encodings.open(source, encoding)) {
      long number = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        number++;
        List<String> words = tokens(line);
        String keyword = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
        if (keyword.equals("@data")) {
          return new ArffFormat(encoding.name(), attributes, number);
        }
        if (keyword.equals("@attribute")) {
          attributes.add(attribute(words, source, number));
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    throw source.refusal("begins as ARFF but has no line @data: add it above the rows");
  }

  private static Attribute attribute(List<String> words, Source source, long line) {
    String type = words.size() < 3 ? "" : words.get(2).toLowerCase(Locale.ROOT);
    String detail = words.size() < 4 ? "" : words.get(3);
    return switch (type) {
      case "numeric", "real", "integer" ->
          new Attribute(words.get(1), Column.Kind.NUMERIC, "0", "");
      case "{" -> new Attribute(words.get(1), Column.Kind.NOMINAL, detail, "");
      case "string" -> new Attribute(words.get(1), Column.Kind.TEXT, "", "");
      case "date" -> new Attribute(words.get(1), Column.Kind.DATE, "", detail);
      default ->
          throw source.refusal(
              "declares in line "
                  + line
                  + " an attribute that is not numeric, nominal, string or date: correct or remove"
                  + " it");
    };
  }

  private static List<String> tokens(String line) {
    List<String> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(line); token.find() && token.group(3) == null; ) {
      String quoted = token.group(1) == null ? token.group(2) : token.group(1);
      tokens.add(
          quoted == null
              ? token.group()
              : ESCAPE.matcher(quoted).replaceAll(ArffFormat::unescaped));
    }
    return tokens;
  }

  private static String unescaped(MatchResult escape) {
    int control = "nrt".indexOf(escape.group(1));
    return control < 0
        ? Matcher.quoteReplacement(escape.group(1))
        : "\n\r\t".substring(control, control + 1);
  }

  @Override
  public Lines open(Source source, long skip, ReadSettings settings) {
    try {
      return new ArffLines(source, TextFormat.below(source, encoding, skip), attributes, skip);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  private static final class ArffLines implements Lines {
    private final Source source;
    private final BufferedReader text;
    private final List<Attribute> attributes;
    private final Map<String, SimpleDateFormat> dateFormats = new HashMap<>();
    private long number;

    ArffLines(Source source, BufferedReader text, List<Attribute> attributes, long skipped) {
      this.source = source;
      this.text = text;
      this.attributes = attributes;
      this.number = skipped;
    }

    @Override
    public @Nullable Line next() {
      try {
        for (String line = text.readLine(); line != null; line = text.readLine()) {
          number++;
          List<String> words = tokens(line);
          if (!words.isEmpty()) {
            return row(words);
          }
        }
        return null;
      } catch (IOException failure) {
        throw source.unreadable(failure);
      }
    }

    private Line row(List<String> words) {
      if (words.lastIndexOf("{") > 0) {
        throw new LineFault(
            number, "has a weight, which only Weka takes: remove it, or repeat the row");
      }
      List<String> values = words.get(0).equals("{") ? dense(words) : words;
      List<Cell> cells = new ArrayList<>();
      for (int j = 0; j < values.size(); j++) {
        cells.add(
            j < attributes.size()
                ? cell(values.get(j), attributes.get(j))
                : Cell.of(values.get(j)));
      }
      return new Line(number, cells);
    }

    private List<String> dense(List<String> sparse) {
      List<String> values = new ArrayList<>(attributes.stream().map(Attribute::zero).toList());
      for (int at = 1; at + 1 < sparse.size(); at += 2) {
        String index = sparse.get(at);
        if (!index.matches("\\d{1,9}")
            || Integer.parseInt(index) >= values.size()
            || at + 2 == sparse.size()) {
          throw new LineFault(
              number,
              "is no sparse row: write pairs of an attribute's index and its value, in braces");
        }
        values.set(Integer.parseInt(index), sparse.get(at + 1));
      }
      return values;
    }

    private Cell cell(String value, Attribute attribute) {
      Cell cell = Cell.of(value);
      if (cell.kind() == Cell.Kind.NUMBER && attribute.kind == Column.Kind.NUMERIC) {
        return Cell.exact(cell.kind(), value, cell.value(false));
      }
      if (cell.isEmpty() && attribute.kind == Column.Kind.DATE) {
        return Cell.exact(Cell.Kind.DATE, "0", 0); // As a sparse row leaves it out.
      }
      if (attribute.datePattern.isEmpty() || cell.kind() == Cell.Kind.MARKER) {
        return cell;
      }
      try {
        SimpleDateFormat format =
            dateFormats.computeIfAbsent(
                attribute.datePattern, it -> new SimpleDateFormat(it, Locale.ENGLISH));
        format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
        format.setLenient(false);
        return Cell.exact(
            Cell.Kind.DATE, value, (double) format.parse(value).toInstant().toEpochMilli());
      } catch (ParseException | IllegalArgumentException unfit) {
        throw new LineFault(
            number,
            "has "
                + Line.quote(value)
                + " for a date of the form "
                + attribute.datePattern
                + ": correct it");
      }
    }

    @Override
    public void close() {
      try {
        text.close();
      } catch (IOException failure) {
        throw source.unreadable(failure);
      }
    }
  }
}
