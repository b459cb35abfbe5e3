package mixfit.table.screening;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import mixfit.table.TokenType;
import mixfit.table.profile.ColumnProfile;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;

/** Signs of a file that was loaded wrongly, which are too weak for a refusal. */
final class ImportWarnings {
  /** Levels this short are codes, in which case may well matter. */
  private static final int MAX_CODE_LENGTH = 2;

  private ImportWarnings() {}

  /** Warns if every numeric column's name could be one of its own values. */
  static Optional<Warning> lostFirstRow(List<ColumnProfile> numeric) {
    boolean numbered =
        numeric.size() > 1 && numeric.stream().allMatch(c -> c.name().equals(placeOf(c, numeric)));
    if (numeric.isEmpty()
        || numbered
        || !numeric.stream().allMatch(ImportWarnings::isNamedByValue)) {
      return Optional.empty();
    }
    return Optional.of(new DataWarning.HeaderLikeData(numeric.get(0).name()));
  }

  /** Returns the name that a column has if the columns are numbered from 0 or from 1. */
  private static String placeOf(ColumnProfile column, List<ColumnProfile> numeric) {
    int first = numeric.get(0).name().equals("0") ? 0 : 1;
    return Integer.toString(first + column.index() - numeric.get(0).index());
  }

  private static boolean isNamedByValue(ColumnProfile column) {
    if (!TokenType.of(column.name()).isPlain()) {
      return false;
    }
    double value = Double.parseDouble(column.name());
    double range = column.max() - column.min();
    return value >= column.min() - range && value <= column.max() + range;
  }

  /** Warns of two levels that differ only in spaces, letter case, Unicode form or typography. */
  static Optional<Warning> twinLevels(ColumnProfile nominal) {
    Map<String, String> seen = new HashMap<>();
    for (String level : nominal.levels()) {
      String bare =
          Normalizer.normalize(level, Normalizer.Form.NFKC)
              .strip()
              .replaceAll("[\\x{2018}\\x{2019}]", "'")
              .replaceAll("\\p{Pd}", "-");
      String twin =
          seen.put(bare.length() > MAX_CODE_LENGTH ? bare.toLowerCase(Locale.ROOT) : bare, level);
      if (twin != null) {
        return Optional.of(new DataWarning.TwinLevels(nominal.name(), twin, level));
      }
    }
    return Optional.empty();
  }
}
