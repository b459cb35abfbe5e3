package mixfit.table;

import java.util.List;
import java.util.Locale;
import mixfit.settings.BadInputException;

/** Pieces of warnings and refusals, the same in every locale. */
final class Words {
  private Words() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static BadInputException refusal(String pattern, Object... values) {
    return new BadInputException(format(pattern, values));
  }

  /** Returns "1 row" or "2 rows". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "'a', 'b' and 'c'", with the names after the first {@code most} only counted. */
  static String list(List<String> names, int most) {
    List<String> shown = names.stream().limit(most).map(name -> "'" + name + "'").toList();
    if (names.size() > most) {
      return String.join(", ", shown) + " and " + (names.size() - most) + " more";
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Returns "Column 'a' is" or "Columns 'a' and 'b' are". */
  static String columnsAre(List<String> names) {
    String all = list(names, names.size());
    return names.size() == 1 ? "Column " + all + " is" : "Columns " + all + " are";
  }
}
