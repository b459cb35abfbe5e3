package mixfit.warning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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
    while (exact.round(new MathContext(digits)).doubleValue() != value) {
      digits++;
    }
    BigDecimal shortest = exact.round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(shortest.scale()) <= 15 ? shortest.toPlainString() : shortest.toString();
  }

  /**
   * Returns the choice that needs the fewest edits to become the text, whatever the letter case.
   */
  public static String nearest(String text, List<String> choices) {
    return choices.stream()
        .min(
            Comparator.comparingInt(
                choice -> edits(text.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT))))
        .orElse("");
  }

  /** Levenshtein's distance, one row of the table at a time. */
  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int above = row[j];
        row[j] =
            Math.min(
                Math.min(above, row[j - 1]) + 1,
                diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[row.length - 1];
  }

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
    return columnsAre(names, names.size());
  }

  /** Does the same, with the names after the first {@code max} only counted. */
  public static String columnsAre(List<String> names, int max) {
    String all = list(names, max);
    return names.size() == 1 ? "Column " + all + " is" : "Columns " + all + " are";
  }
}
