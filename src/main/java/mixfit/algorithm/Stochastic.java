package mixfit.algorithm;

import java.util.function.IntFunction;
import mixfit.settings.Options;

/** The algorithms that run a chain of drawn labels, take an estimate from it, and polish that. */
final class Stochastic {
  private Stochastic() {}

  static Run semMean(Driver driver) {
    return run(driver, sem(driver), new ChainMean(driver.problem().model()), "mean");
  }

  static Run semMax(Driver driver) {
    return run(driver, sem(driver), new Estimator.Best(), "best point");
  }

  static Run monteCarlo(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<Draw> draws = s -> new Draw(schedule.seed(), s, schedule.risingDraws(s), 1, 1);
    return toLastPoint(driver, Chain.of(driver.problem(), draws));
  }

  /** Blending the shares blends EM's and SEM's statistics, in one pass. */
  static Run annealed(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<Draw> draws = s -> new Draw(schedule.seed(), s, 1, 1, schedule.step(s));
    return toLastPoint(driver, Chain.of(driver.problem(), draws));
  }

  static Run approximation(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<Draw> draws = s -> new Draw(schedule.seed(), s, schedule.steadyDraws(), 1, 1);
    return toLastPoint(driver, new Chain(driver.problem(), draws, schedule::step));
  }

  private static Chain sem(Driver driver) {
    long seed = new Schedule(driver.settings()).seed();
    return Chain.of(driver.problem(), s -> Draw.once(seed, s));
  }

  private static Run toLastPoint(Driver driver, Chain chain) {
    return run(driver, chain, new Estimator.Last(), "last point");
  }

  private static Run run(Driver driver, Chain chain, Estimator estimator, String estimate) {
    if (driver.current().mixture().parts() == 1) {
      // There is no label to draw.
      return Em.run(driver);
    }
    Schedule schedule = new Schedule(driver.settings());
    int clusters = driver.current().mixture().clusters();
    Step watched =
        current -> {
          Point next = chain.next(current);
          if (chain.iteration() > schedule.burnIn()) {
            estimator.see(next, chain.used());
          }
          return next;
        };
    boolean complete = driver.walk(watched, schedule.length());
    driver.restart(driver.problem().evaluate(estimator.estimate(driver.current().mixture())));
    LabelUpdate.reportEmptied(driver, clusters);
    if (!complete) {
      return driver.finish(
          Ending.cutShort(driver.cap(), "the end of its chain of " + schedule.length()));
    }
    if (!driver.settings().get(Options.NO_POLISH)) {
      return Em.run(driver);
    }
    String reason =
        "The estimate is the "
            + estimate
            + " of a random chain. Without the final EM run it is not a maximum of the likelihood.";
    return driver.finish(new Ending(false, reason, null, Double.NaN));
  }
}
