package mixfit.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Prints numbers alike in every locale, and readably at any offset and scale. */
public final class Numbers {

  static final String UNKNOWN = "n/a";

  private static final int DIGITS = 4;
  private static final int MAX_DIGITS = 15;
  private static final int MIN_PLAIN_POWER = -4;
  private static final int MAX_PLAIN_POWER = 13;

  private Numbers() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? UNKNOWN : value > 0 ? "infinity" : "-infinity";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Prints four significant digits. */
  public static String significant(double value) {
    return resolving(value, value);
  }

  /**
   * Prints a value down to the fourth significant digit of a scale, such as its standard deviation.
   */
  public static String resolving(double value, double scale) {
    if (!Double.isFinite(value)) {
      return fixed(value, 0);
    }
    double unit = Double.isFinite(scale) && scale != 0 ? scale : value;
    int power = power(Math.max(Math.abs(value), Math.abs(unit)));
    int lastPlace = Math.max(power(unit) - DIGITS + 1, power - MAX_DIGITS + 1);
    if (power >= MIN_PLAIN_POWER && power <= MAX_PLAIN_POWER) {
      return fixed(value, Math.max(0, -lastPlace));
    }
    return scientific(BigDecimal.valueOf(value).setScale(-lastPlace, RoundingMode.HALF_UP));
  }

  /** Prints a weight or a probability; one that is not zero never looks as if it were. */
  public static String proportion(double value) {
    return value > 0 && value < 0.001 ? compact(rounded(value, 2)) : fixed(value, DIGITS);
  }

  /** Prints a decimal with no needless zeros; one given in millions or more gets an exponent. */
  public static String compact(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int power = bare.precision() - bare.scale() - 1;
    boolean longRun = value.scale() < -5;
    return power < MIN_PLAIN_POWER || longRun ? scientific(bare) : bare.toPlainString();
  }

  /** Prints a count, which row weights can make fractional. */
  static String count(double value) {
    return fixed(value, value == Math.rint(value) ? 0 : 2);
  }

  public static String plural(double count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Prints the number whose natural logarithm is given, even beyond the range of a double. */
  public static String fromLogarithm(double logarithm) {
    double log10 = logarithm / Math.log(10);
    if (!(Math.abs(log10) < 1e9)) {
      return fixed(Math.exp(logarithm), 0);
    }
    int power = (int) Math.floor(log10);
    return compact(rounded(Math.pow(10, log10 - power), DIGITS).scaleByPowerOfTen(power));
  }

  public static int power(double value) {
    return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }

  private static String scientific(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int power = value.precision() - value.scale() - 1;
    return String.format(
        Locale.ROOT, "%se%d", value.scaleByPowerOfTen(-power).toPlainString(), power);
  }
}
