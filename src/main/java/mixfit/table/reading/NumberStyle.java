package mixfit.table.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What a cell's number format says that its number is. */
enum NumberStyle {
  PLAIN,
  DATE,
  /** A time of day or a duration, in days. */
  TIME,
  /** Days without a month or a year, as in d "days" h:mm: a duration, or a date's day. */
  DAYS;

  /** The built-in formats have no pattern in the file. From 27 they are East Asian and Thai. */
  private static final Pattern DATE_IDS =
      Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-478]|7[1-47]|81");

  private static final Pattern TIME_IDS = Pattern.compile("1[89]|2[01]|3[2-5]|4[5-7]|5[56]");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|general|am/pm");
  private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+|d+)\\]");

  /** Reads the style of each cell format. Conditional formats have lists of their own. */
  static List<NumberStyle> read(XmlPart xml) throws IOException {
    Map<String, NumberStyle> custom = new HashMap<>();
    List<String> ids = new ArrayList<>();
    while (xml.child(XmlPart.ROOT)) {
      String list = xml.name();
      while (xml.child(XmlPart.ROOT + 1)) {
        if (list.equals("numFmts")) {
          custom.put(xml.attribute("numFmtId"), ofPattern(xml.attribute("formatCode")));
        } else if (list.equals("cellXfs")) {
          ids.add(xml.attribute("numFmtId"));
        }
      }
    }
    return ids.stream().map(id -> custom.getOrDefault(id, builtIn(id))).toList();
  }

  private static NumberStyle builtIn(String id) {
    return DATE_IDS.matcher(id).matches() ? DATE : TIME_IDS.matcher(id).matches() ? TIME : PLAIN;
  }

  private static NumberStyle ofPattern(String pattern) {
    String bare = LITERALS.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll("");
    if (ELAPSED.matcher(bare).find()) {
      return TIME;
    }
    // The first section, without its colour, condition, locale and fractions of a second.
    String codes = bare.replaceAll("\\[[^\\]]*\\]|(?s);.*|(?<=s)[.,]0+", "");
    if (hasAny(codes, "0#?")) {
      return PLAIN;
    }
    // An m is minutes after hours or before seconds, and otherwise the month.
    if (hasAny(codes.replaceAll("h[^a-z]*mm?(?!m)|(?<!m)mm?[^a-z]*s", ""), "ym")
        || codes.contains("ddd")) {
      return DATE;
    }
    return codes.contains("d") ? DAYS : hasAny(codes, "hs") ? TIME : PLAIN;
  }

  private static boolean hasAny(String text, String characters) {
    return text.chars().anyMatch(c -> characters.indexOf(c) >= 0);
  }
}
