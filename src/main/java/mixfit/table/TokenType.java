package mixfit.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What kind of number, if any, a piece of text is. */
public enum TokenType {
  /** A whole number that any loader reads. */
  WHOLE,
  /** Another number that any loader reads. */
  DECIMAL,
  /** A number with a decimal comma, grouped thousands or a typographic minus. */
  LOCAL,
  /** A number with a unit, a currency sign, a bound such as {@code <5}, or spaces around it. */
  DECORATED,
  /** A common stand-in for a missing cell. */
  MARKER,
  /** Anything else. */
  WORD;

  private static final int MAX_NUMBER_LENGTH = 64;
  private static final Pattern WHOLE_FORM = Pattern.compile("[-+]?\\d+");
  private static final Pattern DECIMAL_FORM =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern LOCAL_FORM =
      Pattern.compile(
          "[-+\\x{2212}]?(\\d*[.,]?\\d+([eE][-+]?\\d+)?"
              + "|\\d{1,3}([,'\\x{2019}\\h]\\d{2,3})*[,'\\x{2019}\\h]\\d{3}([.,]\\d+)?"
              + "|\\d{1,3}(\\.\\d{3}){1,2}(,\\d+)?)");
  private static final Pattern DECORATED_FORM =
      Pattern.compile(
          "([-\\h\\p{Sc}<>=~(\\x{2264}\\x{2265}]*)(\\+?[.,]?\\d(?:[\\d.,]*\\d)?(?:[eE][-+]?\\d+)?)"
              + "(\\h*[-\\p{L}\\p{Sc}%/*+)\\xB0\\xB2\\xB3]{0,8}\\h*)");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[^\\s#]+[!?]");
  private static final Set<String> MARKERS =
      Set.of(
          "",
          "?",
          ".",
          "..",
          "...",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "*",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "<na>",
          "\\n",
          "nan",
          "null",
          "nil",
          "none",
          "missing",
          "unknown",
          "nd",
          "n.d.",
          "nat",
          "-nan",
          "(null)",
          "(blank)",
          "n/d",
          "k.a.",
          "not available",
          "#n/a",
          "#na",
          "#nv",
          "#n/d",
          "#n/b");

  /** Classifies a cell's text. */
  public static TokenType of(String text) {
    if (isMarker(text)) {
      return MARKER;
    }
    if (text.length() > MAX_NUMBER_LENGTH || text.chars().noneMatch(Character::isDigit)) {
      return WORD;
    }
    if (WHOLE_FORM.matcher(text).matches()) {
      return WHOLE;
    }
    if (DECIMAL_FORM.matcher(text).matches()) {
      return DECIMAL;
    }
    if (LOCAL_FORM.matcher(text).matches()) {
      return LOCAL;
    }
    Matcher parts = DECORATED_FORM.matcher(text);
    return parts.matches() && LOCAL_FORM.matcher(parts.group(2)).matches() ? DECORATED : WORD;
  }

  /** Returns the unit or currency sign of a decorated number. */
  public static String unit(String text) {
    Matcher parts = DECORATED_FORM.matcher(text);
    return parts.matches() ? (parts.group(1) + parts.group(3)).replaceAll("[-()\\h]", "") : "";
  }

  /** Tells whether a text is a common stand-in for a missing cell, or a spreadsheet's error. */
  public static boolean isMarker(String text) {
    String bare = text.strip().toLowerCase(Locale.ROOT);
    return MARKERS.contains(bare)
        || (bare.startsWith("#") && SPREADSHEET_ERROR.matcher(bare).matches());
  }

  /** Tells whether any loader reads the text as a number. */
  public boolean isPlain() {
    return this == WHOLE || this == DECIMAL;
  }
}
