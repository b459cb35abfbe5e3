package mixfit.mixture;

import org.jspecify.annotations.Nullable;

/**
 * What a family or an application needs of the numeric columns, by which a table is screened.
 *
 * @param translationInvariant whether a column may be shifted to its centre before the fit
 * @param needsFullRank whether a column that is a linear combination of others is set aside
 * @param coordinatesOf names an application whose rows are points, so that it takes every numeric
 *     column, constant or not, and no other; null where columns are attributes
 */
public record ColumnRules(
    Support support,
    boolean translationInvariant,
    boolean needsFullRank,
    @Nullable String coordinatesOf) {

  /** Returns the rules of an application whose rows are points. */
  public static ColumnRules coordinates(String application) {
    return new ColumnRules(Support.REAL, true, false, application);
  }
}
