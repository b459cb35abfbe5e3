package mixfit.table.reading;

import java.util.Set;
import mixfit.table.TokenType;

/** Which of the words for a missing cell can also be the name of a category. */
final class Markers {
  private static final Set<String> CERTAIN =
      Set.of(
          "?", "NA", "N/A", "n/a", "N.A.", "n.a.", "NaN", "nan", "NAN", "NaT", "NULL", "null",
          "(null)", "<NA>", "\\N");

  private Markers() {}

  /** Tells whether a text is a missing cell in any column; "none" and "-" may be levels. */
  static boolean isCertain(String text) {
    return CERTAIN.contains(text) || (text.startsWith("#") && TokenType.isMarker(text));
  }
}
