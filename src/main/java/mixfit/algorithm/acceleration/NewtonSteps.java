package mixfit.algorithm.acceleration;

import java.util.Optional;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Step;

/** Takes cheap steps while they gain well, and Newton's once they slow down. */
public final class NewtonSteps implements Step {
  /** With more rows the same distance from the maximum is a larger gain. */
  private static final double SLOW_PER_ROW = 1e-7;

  private static final double SLOW = 2e-3;
  private static final int MAX_CHEAP_STEPS = 40;
  private static final int EAGER_CHEAP_STEPS = 3;
  private static final int STEPS_AFTER_FAILURE = 5;

  private final Newton newton;
  private final Step cheap;
  private final double slow;
  private int patience;
  private int backOff;

  /** An eager run turns to Newton's steps after the first few, however well those gain. */
  public NewtonSteps(EmMap em, Newton newton, Step cheap, boolean eager) {
    this.newton = newton;
    this.cheap = cheap;
    slow = Math.max(SLOW, SLOW_PER_ROW * em.data().summary().weight());
    patience = eager ? EAGER_CHEAP_STEPS : MAX_CHEAP_STEPS;
  }

  @Override
  public Iterate next(Iterate current) {
    if (patience <= 0 && backOff <= 0) {
      Optional<Iterate> stepped = newton.step(current);
      if (stepped.isPresent()) {
        return stepped.get();
      }
      backOff = STEPS_AFTER_FAILURE;
    }
    Iterate next = cheap.next(current);
    backOff--;
    patience = next.objective() - current.objective() < slow ? 0 : patience - 1;
    return next;
  }
}
