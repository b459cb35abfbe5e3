package mixfit.algorithm;

import java.util.List;
import java.util.Optional;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;

/** Puts EM together from the chosen acceleration and stopping rule. */
final class Em {
  private Em() {}

  /** Climbs from the driver's current point. */
  static Ending drive(Driver driver, Problem problem, Plan plan, List<String> warnings) {
    Newton newton = new Newton(problem);
    Acceleration acceleration = plan.settings().get(Options.ACCELERATION);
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
    boolean curved = acceleration == Acceleration.NEWTON || acceleration == Acceleration.AUTO;
    return climb(driver, problem, plan, newton, step, curved, warnings);
  }

  /**
   * Climbs the objective with any step that never lowers it, under the plan's stopping rule.
   *
   * @param curved whether the step uses Newton's inspections, which makes them free
   */
  static Ending climb(
      Driver driver,
      Problem problem,
      Plan plan,
      Newton newton,
      Step step,
      boolean curved,
      List<String> warnings) {
    // A start may lie outside the model, so nothing is compared with it or extrapolated from it.
    Point start = driver.history().current();
    Step entering = current -> current.equals(start) ? problem.emStep(current) : step.next(current);
    StoppingRule rule = plan.settings().get(Options.STOP);
    if (rule == StoppingRule.GRADIENT
        && (start.mixture().parts() == 1 || !problem.model().hasFreeWeights())) {
      warnings.add(
          "The GRADIENT stopping rule says nothing with one cluster or equal proportions, so the"
              + " AUTO rule was used.");
      rule = StoppingRule.AUTO;
    }
    if (plan.tolerance() == 0) {
      return driver.drive(entering, history -> Optional.empty());
    }
    if (rule != StoppingRule.AUTO) {
      return driver.drive(entering, new MeasureStop(rule, plan.tolerance(), newton));
    }
    MaximumStop stop = new MaximumStop(problem, newton, plan.tolerance(), curved);
    return driver.drive(current -> stop.escape().orElseGet(() -> entering.next(current)), stop);
  }
}
