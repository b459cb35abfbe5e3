package mixfit.algorithm;

/** One iteration of an algorithm. A step may remember earlier ones, so each run has its own. */
@FunctionalInterface
interface Step {

  /** Returns the next point, or throws {@link mixfit.family.CollapseException}. */
  Point next(Point current);
}
