package mixfit.algorithm.em;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mixfit.algorithm.acceleration.Extrapolation;
import mixfit.algorithm.acceleration.Newton;
import mixfit.algorithm.acceleration.NewtonSteps;
import mixfit.algorithm.convergence.MaximumStop;
import mixfit.algorithm.convergence.MeasureStop;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;

/** Puts EM together from the chosen acceleration and stopping rule. */
public final class Em {
  /** A component whose count is below this fraction of a row is empty. */
  private static final double FADED = 0.05;

  private Em() {}

  /** Climbs from the driver's current iterate. */
  public static Run run(Driver driver) {
    EmMap em = driver.em();
    Newton newton = new Newton(em, UnaryOperator.identity());
    Acceleration acceleration = driver.settings().get(Options.ACCELERATION);
    Step step =
        switch (acceleration) {
          case NONE -> em::emStep;
          case AITKEN -> new Extrapolation(em, Extrapolation.Kind.AITKEN);
          case SQUAREM -> new Extrapolation(em, Extrapolation.Kind.SQUAREM);
          case NEWTON -> new NewtonSteps(em, newton, em::emStep, true);
          case AUTO ->
              new NewtonSteps(em, newton, new Extrapolation(em, Extrapolation.Kind.SQUAREM), false);
        };
    // A start may lie outside the model, so nothing is compared with it or extrapolated from it.
    Iterate start = driver.current();
    Step entering = current -> current.equals(start) ? em.emStep(current) : step.next(current);
    boolean usesNewton = acceleration == Acceleration.NEWTON || acceleration == Acceleration.AUTO;
    return driver.finish(climb(driver, newton, entering, usesNewton));
  }

  /**
   * Climbs the objective with any step that never lowers it, under the chosen stopping rule.
   *
   * @param usesNewton whether the step builds quadratic models, which the stop can then reuse
   */
  public static Ending climb(Driver driver, Newton newton, Step step, boolean usesNewton) {
    StoppingRule rule = driver.rule();
    Optional<Ending> ending;
    if (rule == StoppingRule.AUTO) {
      MaximumStop stop = new MaximumStop(driver.em(), newton, driver.tolerance(), usesNewton);
      ending = driver.drive(current -> stop.escape().orElseGet(() -> step.next(current)), stop);
    } else {
      ending = driver.drive(step, new MeasureStop(rule, driver.tolerance(), newton));
    }
    reportFaded(driver);
    return ending.orElse(Ending.capReached(driver.cap()));
  }

  /**
   * Responsibilities never empty a component outright, but a maximum can lie where its weight is 0.
   */
  private static void reportFaded(Driver driver) {
    if (driver.em().model() instanceof MixtureModel model) {
      SufficientStatistics last = driver.current().statistics();
      long faded =
          IntStream.range(0, last.size())
              .filter(g -> last.count(g) < FADED * model.rowWeight())
              .count();
      if (faded > 0) {
        driver.warn(new RunWarning.FadedComponents(faded, last.size()));
      }
    }
  }
}
