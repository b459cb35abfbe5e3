package mixfit.table.reading;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import mixfit.table.Column;
import mixfit.table.reading.ArffFormat.Attribute;
import mixfit.table.reading.ArffTokens.Token;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** The rows of an ARFF file, full or sparse. */
final class ArffLines implements Lines {
  private final Source source;
  private final ArffFormat format;
  private final ReadSettings settings;
  private final List<Attribute> attributes;
  private final List<Set<String>> levels;
  private final Set<String> missing;
  private final ArffTokens tokens;
  private final Map<String, List<SimpleDateFormat>> dateFormats = new HashMap<>();

  /** Each string column's first text, once a sparse row has needed one. */
  private @Nullable Map<Integer, Cell> firstStrings;

  /** What stands on the line of {@code @data}. */
  private List<Token> first;

  ArffLines(Source source, ArffFormat format, ReadSettings settings) {
    this.source = source;
    this.format = format;
    this.settings = settings;
    attributes = format.attributes();
    levels = attributes.stream().map(it -> Set.copyOf(it.levels())).toList();
    missing = Set.copyOf(settings.list(ReadOption.MISSING));
    tokens = new ArffTokens(source, format.encoding(), format.skip());
    List<Token> words = tokens.next();
    while (!words.isEmpty() && !ArffFormat.isData(words)) {
      words = tokens.next();
    }
    first = words.stream().skip(1).toList();
  }

  @Override
  public @Nullable Line next() {
    List<@Nullable Token> values = values();
    if (values == null) {
      return null;
    }
    List<Cell> cells = new ArrayList<>(values.size());
    for (int j = 0; j < values.size(); j++) {
      Token value = values.get(j);
      cells.add(value == null ? zero(j) : cell(value, j));
    }
    return new Line(tokens.line(), cells);
  }

  /** Returns the next row's values, with null for each that a sparse row leaves out. */
  private @Nullable List<@Nullable Token> values() {
    List<Token> words = first.isEmpty() ? tokens.next() : first;
    first = List.of();
    if (words.isEmpty()) {
      return null;
    }
    int weight = words.size() - 3;
    if (weight > 0
        && words.get(weight).equals(ArffTokens.OPEN)
        && words.get(weight + 2).equals(ArffTokens.CLOSE)) {
      if (number(words.get(weight + 1).text()).first() != 1) {
        throw fault("has a weight, which only Weka takes: remove it, or repeat the row");
      }
      words = words.subList(0, weight);
    }
    if (words.get(0).equals(ArffTokens.OPEN)) {
      return sparse(words);
    }
    if (words.size() != attributes.size()) {
      throw fault(
          Words.format(
              "has %s where the header declares %d: write ? for a missing one, and put quotes"
                  + " round any with a blank, a comma or a brace",
              Words.count(words.size(), "value"), attributes.size()));
    }
    return new ArrayList<>(words);
  }

  private List<@Nullable Token> sparse(List<Token> words) {
    List<@Nullable Token> values = new ArrayList<>(Collections.nCopies(attributes.size(), null));
    boolean sound = words.size() % 2 == 0 && words.get(words.size() - 1).equals(ArffTokens.CLOSE);
    for (int at = 1; sound && at + 2 < words.size(); at += 2) {
      double index = number(words.get(at).text()).first();
      sound =
          index == Math.rint(index)
              && index >= 0
              && index < values.size()
              && values.set((int) index, words.get(at + 1)) == null;
    }
    if (!sound) {
      throw fault(
          "is no sparse row: write pairs of an attribute's index and its value, in braces, with"
              + " each index once");
    }
    return values;
  }

  private Cell cell(Token value, int column) {
    String text = value.text();
    Attribute attribute = attributes.get(column);
    if (value.isBrace()) {
      throw fault("has a brace for a value: put quotes round it");
    }
    if (value.equals(ArffTokens.MISSING) || missing.contains(text)) {
      return Cell.EMPTY;
    }
    if (attribute.kind() == Column.Kind.NOMINAL && !levels.get(column).contains(text)) {
      throw fault(
          Words.format(
              "has %s in column '%s', which does not declare it: add it to the header, or give %s"
                  + " if it means a missing cell",
              Line.quote(text), attribute.name(), settings.name(ReadOption.MISSING)));
    }
    return switch (attribute.kind()) {
      case NUMERIC -> number(text);
      case DATE -> date(text, attribute);
      case NOMINAL, TEXT -> Cell.text(Cell.Kind.LEVEL, text);
    };
  }

  /** Reads a number as Java does. Any other text is a word, for which its column is refused. */
  private static Cell number(String text) {
    try {
      Cell plain = text.isEmpty() ? null : NumberText.plain(text);
      double value = plain == null ? Double.parseDouble(text) : plain.first();
      return Double.isNaN(value) ? Cell.EMPTY : Cell.exact(Cell.Kind.NUMBER, text, value);
    } catch (NumberFormatException word) {
      return Cell.text(Cell.Kind.WORD, text);
    }
  }

  @SuppressWarnings("JavaUtilDate") // ARFF's patterns are those of SimpleDateFormat.
  private Cell date(String text, Attribute attribute) {
    for (SimpleDateFormat form :
        dateFormats.computeIfAbsent(attribute.datePattern(), this::forms)) {
      // A zone in the text changes the format's own.
      form.setTimeZone(TimeZone.getTimeZone(format.zone()));
      Date date = form.parse(text, new ParsePosition(0));
      if (date != null) {
        return date(text, (double) date.getTime());
      }
    }
    throw fault(
        Words.format(
            "has %s in column '%s', whose dates have the form %s: correct it",
            Line.quote(text), attribute.name(), attribute.datePattern()));
  }

  private Cell date(String text, double millis) {
    return new Cell(Cell.Kind.DATE, text, millis, millis, format.zone());
  }

  private List<SimpleDateFormat> forms(String pattern) {
    List<SimpleDateFormat> forms =
        Stream.of(format.locale(), Locale.ENGLISH)
            .map(locale -> new SimpleDateFormat(pattern, locale))
            .toList();
    forms.forEach(form -> form.setLenient(false));
    return forms;
  }

  /** Returns what a sparse row leaves out: 0, which among texts is the index of the first. */
  private Cell zero(int column) {
    List<String> declared = attributes.get(column).levels();
    return switch (attributes.get(column).kind()) {
      case NUMERIC -> cell(new Token("0", false), column);
      case DATE -> date("0", 0);
      case NOMINAL ->
          declared.isEmpty() ? Cell.EMPTY : cell(new Token(declared.get(0), true), column);
      case TEXT -> firstStrings().getOrDefault(column, Cell.EMPTY);
    };
  }

  /** The first text may stand below the row that leaves it out, so it takes a pass of its own. */
  private Map<Integer, Cell> firstStrings() {
    if (firstStrings != null) {
      return firstStrings;
    }
    Map<Integer, Cell> found = new HashMap<>();
    long wanted = attributes.stream().filter(it -> it.kind() == Column.Kind.TEXT).count();
    try (ArffLines ahead = new ArffLines(source, format, settings)) {
      for (List<@Nullable Token> row = ahead.values();
          row != null;
          row = found.size() < wanted ? ahead.values() : null) {
        for (int j = 0; j < row.size(); j++) {
          Token value = row.get(j);
          if (attributes.get(j).kind() == Column.Kind.TEXT
              && value != null
              && !value.equals(ArffTokens.MISSING)) {
            found.putIfAbsent(j, ahead.cell(value, j));
          }
        }
      }
    }
    firstStrings = found;
    return found;
  }

  private LineFault fault(String complaint) {
    return new LineFault(tokens.line(), complaint);
  }

  @Override
  public void close() {
    tokens.close();
  }
}
