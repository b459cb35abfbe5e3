package mixfit.algorithm;

import java.util.Optional;
import java.util.function.UnaryOperator;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;

/** Puts EM together from the chosen acceleration and stopping rule. */
final class Em {
  private Em() {}

  /** Climbs from the driver's current point. */
  static Run run(Driver driver) {
    Problem problem = driver.problem();
    Newton newton = new Newton(problem, UnaryOperator.identity());
    Acceleration acceleration = driver.settings().get(Options.ACCELERATION);
    Step step =
        switch (acceleration) {
          case NONE -> problem::emStep;
          case AITKEN -> new Extrapolation(problem, Extrapolation.Kind.AITKEN);
          case SQUAREM -> new Extrapolation(problem, Extrapolation.Kind.SQUAREM);
          case NEWTON -> new NewtonSteps(problem, newton, problem::emStep, true);
          case AUTO ->
              new NewtonSteps(
                  problem, newton, new Extrapolation(problem, Extrapolation.Kind.SQUAREM), false);
        };
    // A start may lie outside the model, so nothing is compared with it or extrapolated from it.
    Point start = driver.current();
    Step entering = current -> current.equals(start) ? problem.emStep(current) : step.next(current);
    boolean curved = acceleration == Acceleration.NEWTON || acceleration == Acceleration.AUTO;
    return driver.finish(climb(driver, newton, entering, curved));
  }

  /**
   * Climbs the objective with any step that never lowers it, under the plan's stopping rule.
   *
   * @param curved whether the step uses Newton's inspections, which makes them free
   */
  static Ending climb(Driver driver, Newton newton, Step step, boolean curved) {
    StoppingRule rule = driver.rule();
    Optional<Ending> ending;
    if (rule == StoppingRule.AUTO) {
      MaximumStop stop = new MaximumStop(driver.problem(), newton, driver.tolerance(), curved);
      ending = driver.drive(current -> stop.escape().orElseGet(() -> step.next(current)), stop);
    } else {
      ending = driver.drive(step, new MeasureStop(rule, driver.tolerance(), newton));
    }
    return ending.orElse(Ending.capReached(driver.cap()));
  }
}
