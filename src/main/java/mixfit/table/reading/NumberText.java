package mixfit.table.reading;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads numbers as programs print them and as spreadsheets display them. */
final class NumberText {
  static final String PERCENT = "%";

  private static final int GROUP = 3;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS).toArray();
  private static final String CODES =
      "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|RUB";
  private static final String CURRENCY =
      "[A-Z]{0,2}\\p{Sc}|円|元|(?<!\\d)(?:" + CODES + "|kr\\.?|Fr\\.|Ft|zł|Kč)(?!\\d)";
  private static final Pattern FORMATTED =
      Pattern.compile(
          "(?<a>[-+(]?) *(?<before>"
              + CURRENCY
              + "|%)? *(?<b>[-+(]?) *"
              + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?)(?:[eE](?<power>[-+]?\\d{1,4}))?"
              + "(?<c>[-)]?) *(?<after>"
              + CURRENCY
              + "|%)?(?<d>[-)]?)");

  /** How the accounting format shows zero. */
  private static final Pattern DASH_FOR_ZERO = Pattern.compile("(\\p{Sc}) *-|- *(\\p{Sc})");

  private static final Pattern WITH_POINT =
      Pattern.compile(
          "(\\d*|[1-9]\\d{0,2}([,'"
              + " ])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.(?<part>\\d+))?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ])\\d{3}(?:\\2\\d{3})*)(?:,(?<part>\\d+))?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|\\x{221E})");

  private NumberText() {}

  /** Reads a number such as -1.5e3, without the cost of a regular expression. */
  static @Nullable Cell plain(String text) {
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    int point = afterDigits(text, start);
    boolean hasPoint = point < text.length() && text.charAt(point) == '.';
    int end = hasPoint ? afterDigits(text, point + 1) : point;
    if (end - start == (hasPoint ? 1 : 0) || (end < text.length() && !isExponent(text, end))) {
      return null;
    }
    double value =
        end == text.length() && end - start <= EXACT_DIGITS
            ? shortNumber(text, start, hasPoint ? end - point - 1 : 0)
            : NumberInput.parseDouble(text, true);
    boolean mayBeGrouped =
        end == text.length()
            && end - point == GROUP + 1
            && point > start
            && point - start <= GROUP
            && text.charAt(start) != '0';
    double withComma = !hasPoint ? value : mayBeGrouped ? Math.rint(1000 * value) : Double.NaN;
    return new Cell(Cell.Kind.NUMBER, text, value, withComma, "");
  }

  /** The digits and the power of ten are both exact, so one division rounds correctly (Clinger). */
  private static double shortNumber(String text, int start, int decimals) {
    long digits = 0;
    for (int i = start; i < text.length(); i++) {
      digits = text.charAt(i) == '.' ? digits : 10 * digits + (text.charAt(i) - '0');
    }
    return (text.charAt(0) == '-' ? -1.0 : 1.0) * digits / POWERS_OF_TEN[decimals];
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static boolean isExponent(String text, int at) {
    int digits = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    return (text.charAt(at) == 'e' || text.charAt(at) == 'E')
        && digits < text.length()
        && afterDigits(text, digits) == text.length();
  }

  /** Reads a number with a decimal comma, groups, a currency, a percent sign or brackets. */
  static @Nullable Cell formatted(String text) {
    if (isCode(text)) {
      return null;
    }
    String ascii = ascii(text);
    char last = ascii.charAt(ascii.length() - 1);
    if (ascii.chars().noneMatch(Character::isDigit)) {
      return last > 'z' || "fFyY-$".indexOf(last) >= 0 ? withoutDigits(text, ascii) : null;
    }
    Matcher parts = FORMATTED.matcher(ascii);
    if (!parts.matches() || (parts.group("before") != null && parts.group("after") != null)) {
      return null;
    }
    String signs = parts.group("a") + parts.group("b") + parts.group("c") + parts.group("d");
    boolean negative = signs.equals("-") || signs.equals("()");
    if (!negative && !signs.isEmpty() && !signs.equals("+")) {
      return null;
    }
    String unit =
        Objects.requireNonNullElse(
            parts.group("before"), Objects.requireNonNullElse(parts.group("after"), ""));
    int power = parts.group("power") == null ? 0 : Integer.parseInt(parts.group("power"));
    // Shifting the exponent, unlike dividing, gives the double nearest to 0.187 for 18.7%.
    int exponent = unit.equals(PERCENT) ? power - 2 : power;
    double sign = negative ? -1 : 1;
    double first = sign * magnitude(WITH_POINT.matcher(parts.group("digits")), exponent);
    double second = sign * magnitude(WITH_COMMA.matcher(parts.group("digits")), exponent);
    return Double.isNaN(first) && Double.isNaN(second)
        ? null
        : new Cell(Cell.Kind.NUMBER, text, first, second, unit);
  }

  /** Tells whether letters run straight into a digit, as in the identifier A17. */
  private static boolean isCode(String text) {
    int at = 0;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    return at > 0 && at < text.length() && Character.isDigit(text.charAt(at));
  }

  private static @Nullable Cell withoutDigits(String text, String ascii) {
    if (INFINITE.matcher(ascii).matches()) {
      double value = ascii.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return Cell.exact(Cell.Kind.NUMBER, text, value);
    }
    Matcher zero = DASH_FOR_ZERO.matcher(ascii);
    return zero.matches()
        ? new Cell(Cell.Kind.NUMBER, text, 0, 0, zero.group(zero.group(1) == null ? 2 : 1))
        : null;
  }

  private static double magnitude(Matcher digits, int exponent) {
    if (!digits.matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder("0");
    for (char c : digits.group(1).toCharArray()) {
      if (Character.isDigit(c)) {
        plain.append(c);
      }
    }
    plain.append('.').append(Objects.requireNonNullElse(digits.group("part"), "0"));
    return NumberInput.parseDouble(plain.append('e').append(exponent).toString(), true);
  }

  /** Replaces other scripts' digits, full-width signs, dashes and narrow spaces. */
  private static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c <= '~') {
        continue;
      }
      if (Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      } else if (c >= 0xFF01 && c <= 0xFF5E) {
        chars[i] = (char) (c - 0xFF01 + '!');
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      } else if (c == 0x2212 || c == 0x2013) {
        chars[i] = '-';
      } else if (c == 0x2019) {
        chars[i] = '\'';
      }
    }
    return new String(chars);
  }
}
