package mixfit.algorithm;

/**
 * A limited stretch of accelerated EM, with no trace and no verdict, for comparing starts.
 *
 * @param passes the most passes to spend
 * @param settled the gain of one cycle of three passes below which the run ends
 */
public record ShortRun(int passes, double settled) {
  /** A run is given up when this many more cycles at its present gain would miss the target. */
  private static final double HOPE = 12;

  /** Where a run ended, and whether it had stopped gaining there. */
  public record End(Point point, boolean settled) {}

  /** Climbs from a point inside the model. */
  public Point climb(Problem problem, Point from) {
    return climb(problem, from, Double.NEGATIVE_INFINITY).point();
  }

  /** Climbs from a point inside the model, for as long as it might reach the target objective. */
  public End climb(Problem problem, Point from, double target) {
    Step step = new Extrapolation(problem, Extrapolation.Kind.SQUAREM);
    int last = problem.passes() + passes;
    Point current = from;
    while (problem.passes() < last) {
      Point next = step.next(current);
      double gain = next.objective() - current.objective();
      current = next;
      if (gain < settled || current.objective() + HOPE * gain < target) {
        return new End(current, gain < settled);
      }
    }
    return new End(current, false);
  }
}
