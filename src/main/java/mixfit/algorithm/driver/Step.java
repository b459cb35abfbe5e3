package mixfit.algorithm.driver;

/** One iteration of an algorithm. A step may remember earlier ones, so each run has its own. */
@FunctionalInterface
public interface Step {

  /** Returns the next iterate, or throws {@link mixfit.mixture.CollapseException}. */
  Iterate next(Iterate current);
}
