package mixfit.family;

import mixfit.mixture.ColumnRules;
import mixfit.mixture.Support;
import mixfit.settings.Family;

/** The registry of families. */
public final class Families {
  private Families() {}

  public static ColumnRules rules(Family family) {
    return family == Family.EXPONENTIAL
        ? new ColumnRules(Support.NON_NEGATIVE, false, false, null)
        : new ColumnRules(Support.REAL, true, true, null);
  }
}
