package mixfit.algorithm;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mixfit.family.MixtureModel;
import mixfit.family.Statistics;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;

/** Puts EM together from the chosen acceleration and stopping rule. */
final class Em {
  /** A cluster that holds less than this share of a row stands for nothing. */
  private static final double FADED = 0.05;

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
    reportFaded(driver);
    return ending.orElse(Ending.capReached(driver.cap()));
  }

  /** Soft shares never empty a cluster outright, but a maximum can lie where its weight is 0. */
  private static void reportFaded(Driver driver) {
    if (driver.problem().model() instanceof MixtureModel model) {
      Statistics last = driver.current().statistics();
      long faded =
          IntStream.range(0, last.clusters())
              .filter(g -> last.count(g) < FADED * model.rowWeight())
              .count();
      if (faded > 0) {
        driver.warn(
            faded
                + " of the "
                + last.clusters()
                + " clusters emptied, with less than a twentieth of a row left: ask for fewer"
                + " clusters.");
      }
    }
  }
}
