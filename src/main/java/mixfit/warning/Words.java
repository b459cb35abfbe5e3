package mixfit.warning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import mixfit.settings.BadInputException;

/** Pieces of warnings and refusals, the same in every locale. */
public final class Words {
  private Words() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static BadInputException refusal(String pattern, Object... values) {
    return new BadInputException(format(pattern, values));
  }

  /** Returns a number with no needless digit, in a form that reads back exactly. */
public static String number(double value) {
 BigDecimal exact = new BigDecimal(value);
 int digits = 1;
 while (exact.round(new MathContext(digits)).doubleValue() != value) { digits++; }
 BigDecimal shortest = exact.round(new MathContext(digits)).stripTrailingZeros();
 return Math.abs(shortest.scale()) <= 15 ? shortest.toPlainString() : shortest.toString(); }

/** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "'a', 'b' and 'c'", with the names after the first {@code max} only counted. */
  public static String list(List<String> names, int max) {
    List<String> shown = names.stream().limit(max).map(name -> "'" + name + "'").toList();
    if (names.size() > max) {
      return String.join(", ", shown) + " and " + (names.size() - max) + " more";
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Returns "Column 'a' is" or "Columns 'a' and 'b' are". */
  public static String columnsAre(List<String> names) {
    String all = list(names, names.size());
    return names.size() == 1 ? "Column " + all + " is" : "Columns " + all + " are";
  }
}
