package mixfit.mixture;

/** The values to which a family gives a density. */
public enum Support {
  REAL,
  NON_NEGATIVE,
  /** 0, 1, 2 and so on. */
  COUNTS;

  /** Returns whether a value lies outside. A missing cell, NaN, never does. */
  public boolean excludes(double value) {
    return this != REAL && (value < 0 || (this == COUNTS && value > Math.floor(value)));
  }
}
