package mixfit.table.reading;

import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.regex.Pattern;
import mixfit.settings.BadInputException;
import mixfit.table.Column;
import mixfit.table.reading.ArffTokens.Token;

/**
 * Weka's ARFF, for the hosts that are not Weka, read to the same table. Its header declares what
 * other files leave open, so nothing is guessed or tidied.
 *
 * @param skip the lines above the header that a setting passes over
 * @param zone that of the computer which read the header; Weka too reads dates in its own
 * @param locale likewise, for the names of months
 */
record ArffFormat(
    String encoding, long skip, List<Attribute> attributes, String zone, Locale locale)
    implements Format {
  private static final Pattern FIRST_WORD = Pattern.compile("(?i)@(relation|attribute)[\\s'\"]");
  private static final String ISO_DATE = "yyyy-MM-dd'T'HH:mm:ss";

  /**
   * A declared column.
   *
   * @param datePattern in the letters of SimpleDateFormat, or empty
   */
  record Attribute(String name, Column.Kind kind, List<String> levels, String datePattern)
      implements Serializable {}

  /** Tells whether a header follows the comments, however many they are. */
  static boolean begins(Source source, Charset encoding, long skip) {
    try (Reader text = TextFormat.below(source, encoding.name(), skip)) {
      int c = text.read();
      for (boolean comment = false; c >= 0 && (comment || c <= ' ' || c == '%'); c = text.read()) {
        comment = c == '%' || (comment && c != '\n' && c != '\r');
      }
      StringBuilder start = new StringBuilder();
      for (; c >= 0 && start.length() <= "@attribute".length(); c = text.read()) {
        start.append((char) c);
      }
      return FIRST_WORD.matcher(start).lookingAt();
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  static ArffFormat of(Source source, Charset encoding, long skip) {
    List<Attribute> attributes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    try (ArffTokens tokens = new ArffTokens(source, encoding.name(), skip)) {
      Function<String, BadInputException> refusal =
          what -> source.refusal("declares in line " + tokens.line() + " " + what);
      for (List<Token> words = tokens.next(); !words.isEmpty(); words = tokens.next()) {
        if (isData(words)) {
          if (attributes.isEmpty()) {
            throw source.refusal("begins as ARFF but has no line @attribute: declare its columns");
          }
          return new ArffFormat(
              encoding.name(),
              skip,
              attributes,
              TimeZone.getDefault().toZoneId().getId(),
              Locale.getDefault(Locale.Category.FORMAT));
        }
        if (words.get(0).text().equalsIgnoreCase("@attribute")) {
          Attribute attribute = attribute(words, refusal);
          if (!names.add(attribute.name)) {
            throw refusal.apply("a second " + Line.quote(attribute.name) + ": rename it");
          }
          attributes.add(attribute);
        }
      }
    }
    throw source.refusal("begins as ARFF but has no line @data: add it above the rows");
  }

  static boolean isData(List<Token> words) {
    return words.get(0).text().equalsIgnoreCase("@data");
  }

  private static Attribute attribute(
      List<Token> words, Function<String, BadInputException> refusal) {
    String type = words.size() < 3 ? "" : words.get(2).text().toLowerCase(Locale.ROOT);
    String name = words.size() < 3 ? "" : words.get(1).text();
    return switch (type) {
      case "numeric", "real", "integer" -> new Attribute(name, Column.Kind.NUMERIC, List.of(), "");
      case "{" -> new Attribute(name, Column.Kind.NOMINAL, levels(words, refusal), "");
      case "string" -> new Attribute(name, Column.Kind.TEXT, List.of(), "");
      case "date" -> new Attribute(name, Column.Kind.DATE, List.of(), datePattern(words, refusal));
      default ->
          throw refusal.apply(
              "an attribute that is not numeric, nominal, string or date: correct or remove it");
    };
  }

  private static List<String> levels(
      List<Token> words, Function<String, BadInputException> refusal) {
    int end = words.indexOf(ArffTokens.CLOSE);
    if (end < 3) {
      throw refusal.apply("levels with no closing brace: put them all on that line");
    }
    List<String> levels = words.subList(3, end).stream().map(Token::text).toList();
    Set<String> seen = new HashSet<>();
    for (String level : levels) {
      if (!seen.add(level)) {
        throw refusal.apply("the level " + Line.quote(level) + " twice: remove one");
      }
    }
    return levels;
  }

  private static String datePattern(
      List<Token> words, Function<String, BadInputException> refusal) {
    // A brace begins the attribute's weight.
    String pattern = words.size() < 4 || words.get(3).isBrace() ? ISO_DATE : words.get(3).text();
    try {
      return new SimpleDateFormat(pattern, Locale.ROOT).toPattern();
    } catch (IllegalArgumentException unknown) {
      throw refusal.apply(
          "dates of the unknown form " + Line.quote(pattern) + ": give one such as yyyy-MM-dd");
    }
  }

  Layout layout() {
    List<String> names = attributes.stream().map(Attribute::name).toList();
    return new Layout(names, names, List.of(), names.size(), skip, List.of());
  }

  /** Opens the rows, which the header's end marks. */
  @Override
  public Lines open(Source source, long skip, ReadSettings settings) {
    return new ArffLines(source, this, settings);
  }
}
