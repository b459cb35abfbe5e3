package mixfit.table.screening;

import java.util.Arrays;
import java.util.regex.Pattern;
import mixfit.table.Column;
import mixfit.table.Cursor;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Sorted;
import mixfit.table.profile.Survey;

/** Recognises columns that name the rows rather than measure them. */
final class Identifiers {

  /** Labels are identifiers if this share of them differ, which allows for a few repeats. */
  private static final double NEARLY_ALL = 0.85;

  private static final int MIN_LABELS = 5;

  /** Fewer whole numbers than this may be consecutive or all different by chance. */
  private static final int MIN_NUMBERS = 12;

  /**
   * Consecutive numbers that start above 1 and stay below this are likelier to be ages or sizes.
   */
  private static final int MAX_AGE = 100;

  /** Consecutive numbers within these limits are taken for years. */
  private static final int FIRST_YEAR = 1500;

  private static final int LAST_YEAR = 2200;
  private static final Pattern NAME =
      Pattern.compile("(?i:(.*[ ._-])?(id|key)|id[ ._-].*|row[ ._]?(id|no|number)?)|.*[a-z]I[dD]");

  private Identifiers() {}

  /** Tells whether nearly every cell of a nominal column has a level of its own. */
  static boolean areLabels(ColumnProfile profile) {
    return profile.observed() >= MIN_LABELS
        && profile.usedLevels().count() >= NEARLY_ALL * profile.observed();
  }

  /**
   * Tells whether a numeric column counts the rows: it rises by one from row to row and holds no
   * years or ages; or holds each number from 0 or 1 once; or is named as a key and seldom repeats.
   */
  static boolean isCounter(Survey survey, ColumnProfile profile) {
    int rows = profile.observed();
    if (profile.column().kind() != Column.Kind.NUMERIC
        || !profile.isWhole()
        || rows < MIN_NUMBERS) {
      return false;
    }
    if (NAME.matcher(profile.name()).matches()) {
      return distinctValues(survey, profile) >= NEARLY_ALL * rows;
    }
    if (profile.max() - profile.min() + 1 != rows) {
      return false;
    }
    if (profile.isCounting()) {
      boolean years = profile.min() >= FIRST_YEAR && profile.max() <= LAST_YEAR;
      boolean ages = profile.min() > 1 && profile.max() < MAX_AGE;
      return !years && !ages;
    }
    return (profile.min() == 0 || profile.min() == 1) && distinctValues(survey, profile) == rows;
  }

  private static int distinctValues(Survey survey, ColumnProfile profile) {
    if (profile.isCounting()) {
      return profile.observed();
    }
    double[] values = new double[profile.observed()];
    int count = 0;
    for (Cursor cursor = new Cursor(survey.table()); cursor.next(); ) {
      double cell = cursor.cells()[profile.index()];
      if (!Double.isNaN(cell)) {
        values[count++] = cell;
      }
    }
    Arrays.sort(values);
    return Sorted.distinct(values).length;
  }
}
