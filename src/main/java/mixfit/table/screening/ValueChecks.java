package mixfit.table.screening;

import java.util.ArrayList;
import java.util.List;
import mixfit.table.Cursor;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Sorted;
import mixfit.table.profile.Survey;
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** The checks on a numeric column's values. */
public final class ValueChecks {
  /** Squares of values within these limits can be summed and inverted in doubles. */
  private static final double MAX_MAGNITUDE = 1e100;

  private static final double MIN_RANGE = 1e-100;

  /**
   * A column is heavily tied if it has so few values, each so often, or one in a quarter of its
   * rows.
   */
  private static final int FEW_VALUES = 10;

  private static final int REPEATS = 5;
  private static final double HEAVY_FRACTION = 0.25;

  private ValueChecks() {}

  static void requireFinite(Survey survey, ColumnProfile column) {
    if (Double.isInfinite(column.magnitude())) {
      throw Words.refusal(
          "Column '%s' has an infinite value in row %d: correct it or mark it as missing.",
          column.name(), survey.find(column, Double::isInfinite).number());
    }
  }

  public static void requireModerate(Survey survey, ColumnProfile column) {
    if (column.magnitude() > MAX_MAGNITUDE) {
      Cursor at = survey.find(column, cell -> Math.abs(cell) > MAX_MAGNITUDE);
      throw Words.refusal(
          "Column '%s' has the value %s in row %d, beyond the limit of %.0e within which squares"
              + " can be summed: rescale the column, or mark the cell as missing.",
          column.name(), at.cells()[column.index()], at.number(), MAX_MAGNITUDE);
    }
    double range = column.max() - column.min();
    if (range > 0 && range < MIN_RANGE) {
      throw Words.refusal(
          "Column '%s' spans only %.3g, below the limit of %.0e within which squares can be"
              + " summed: rescale the column.",
          column.name(), range, MIN_RANGE);
    }
  }

  /** Returns a warning if some of the columns have few values, or one that is very common. */
  static List<Warning> ties(Survey survey, List<ColumnProfile> columns) {
    List<String> tied = new ArrayList<>();
    for (ColumnProfile column : columns) {
      Cursor.checkCancelled();
      double[] values = survey.sortedSample(column);
      int distinct = Sorted.distinct(values).length;
      boolean few = distinct <= FEW_VALUES && values.length >= REPEATS * distinct;
      boolean heavy =
          Sorted.longestRun(values) >= Math.max(REPEATS, HEAVY_FRACTION * values.length);
      if (!column.isConstant() && values.length > 0 && (few || heavy)) {
        tied.add(column.name());
      }
    }
    return tied.isEmpty() ? List.of() : List.of(new DataWarning.HeavyTies(tied));
  }
}
