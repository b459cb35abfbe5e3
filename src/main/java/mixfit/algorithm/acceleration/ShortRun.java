package mixfit.algorithm.acceleration;

import java.util.function.Consumer;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Step;

/**
 * A short run of SQUAREM for comparing starts, with no test of a maximum.
 *
 * @param passes the budget of passes over the rows
 * @param settled the gain of one cycle of three passes below which the run ends
 */
public record ShortRun(int passes, double settled) {
  /** A run is given up when this many more cycles at its present gain would miss the target. */
  private static final double LOOK_AHEAD = 12;

  /** Where a run ended, and whether it had stopped gaining there. */
  public record End(Iterate point, boolean settled) {}

  /** Climbs from an iterate inside the model. */
  public Iterate climb(EmMap em, Iterate from) {
    return climb(em, from, Double.NEGATIVE_INFINITY).point();
  }

  /**
   * Climbs from an iterate inside the model, for as long as it might reach the target objective.
   */
  public End climb(EmMap em, Iterate from, double target) {
    return climb(em, from, target, point -> {});
  }

  /** Does the same, and reports the end of each cycle. */
  public End climb(EmMap em, Iterate from, double target, Consumer<Iterate> trace) {
    Step step = new Extrapolation(em, Extrapolation.Kind.SQUAREM);
    int last = em.passes() + passes;
    Iterate current = from;
    while (em.passes() < last) {
      Iterate next = step.next(current);
      double gain = next.objective() - current.objective();
      current = next;
      trace.accept(next);
      if (gain < settled || current.objective() + LOOK_AHEAD * gain < target) {
        return new End(current, gain < settled);
      }
    }
    return new End(current, false);
  }
}
