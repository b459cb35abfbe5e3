package mixfit.examples.benchmark;

import java.util.List;
import java.util.Locale;

/** Prints tables a row at a time, as the results arrive. */
final class Markdown {
  private Markdown() {}

  static void table(String title, List<String> headings) {
    System.out.printf("%n### %s%n%n", title);
    row(headings);
    System.out.println("|---".repeat(headings.size()) + "|");
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Keeps about three significant digits. */
  static String figure(double value) {
    return format(value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
  }

  static String size(int rows, int columns) {
    return format("%,d × %d", rows, columns);
  }
}
