package mixfit.mixture;

/** The values to which a family gives a density. */
public enum Support {
  REAL,
  NON_NEGATIVE;

  /** Returns whether a value lies outside. A missing cell, NaN, never does. */
  public boolean excludes(double value) {
    return this == NON_NEGATIVE && value < 0;
  }
}
