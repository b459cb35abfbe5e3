package mixfit.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Signs of a file that was loaded wrongly, which are too weak for a refusal. */
final class Suspicions {
  /** Levels this short are codes, in which case may well matter. */
  private static final int LONGEST_CODE = 2;

  private Suspicions() {}

  /** Warns if every numeric column's name could be one of its own values. */
  static Optional<String> lostFirstRow(List<Profile> numeric) {
    boolean numbered =
        numeric.size() > 1 && numeric.stream().allMatch(c -> c.name().equals(placeOf(c, numeric)));
    if (numeric.isEmpty() || numbered || !numeric.stream().allMatch(Suspicions::isNamedByValue)) {
      return Optional.empty();
    }
    return Optional.of(
        "The column names, such as '"
            + numeric.get(0).name()
            + "', look like a row of data: if the file has no header, add one, or its first row is"
            + " lost.");
  }

  /** Returns the name that a column has if the columns are numbered from 0 or from 1. */
  private static String placeOf(Profile column, List<Profile> numeric) {
    int first = numeric.get(0).name().equals("0") ? 0 : 1;
    return Integer.toString(first + column.index() - numeric.get(0).index());
  }

  private static boolean isNamedByValue(Profile column) {
    if (!Spelling.of(column.name()).isPlain()) {
      return false;
    }
    double value = Double.parseDouble(column.name());
    double range = column.highest() - column.lowest();
    return value >= column.lowest() - range && value <= column.highest() + range;
  }

  /** Warns of two levels that differ only in spaces, letter case or Unicode form. */
  static Optional<String> twinLevels(Profile nominal) {
    Map<String, String> seen = new HashMap<>();
    for (String level : nominal.levels()) {
      String bare = Normalizer.normalize(level, Normalizer.Form.NFKC).strip();
      String twin =
          seen.put(bare.length() > LONGEST_CODE ? bare.toLowerCase(Locale.ROOT) : bare, level);
      if (twin != null) {
        return Optional.of(
            Words.format(
                "Column '%s' has both '%s' and '%s', which are modelled as two categories: if they"
                    + " are one, spell them alike.",
                nominal.name(), twin, level));
      }
    }
    return Optional.empty();
  }
}
