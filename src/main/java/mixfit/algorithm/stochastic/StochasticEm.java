package mixfit.algorithm.stochastic;

import java.util.function.IntFunction;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Step;
import mixfit.algorithm.em.Em;
import mixfit.settings.Options;

/** The algorithms that run a chain of drawn labels, take an estimate from it, and polish that. */
public final class StochasticEm {
  private StochasticEm() {}

  public static Run semMean(Driver driver) {
    return run(driver, sem(driver), new ChainMean(driver.em().model()), "mean");
  }

  public static Run semMax(Driver driver) {
    return run(driver, sem(driver), new ChainSummary.Best(), "best point");
  }

  public static Run monteCarlo(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<LabelDraw> draws =
        s -> new LabelDraw(schedule.seed(), s, schedule.risingDraws(s), 1, 1);
    return toLastIterate(driver, StochasticStep.of(driver.em(), draws));
  }

  /**
   * Blending the responsibilities with the labels blends EM's and SEM's statistics in one E-step.
   */
  public static Run annealed(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<LabelDraw> draws = s -> new LabelDraw(schedule.seed(), s, 1, 1, schedule.step(s));
    return toLastIterate(driver, StochasticStep.of(driver.em(), draws));
  }

  public static Run approximation(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    IntFunction<LabelDraw> draws =
        s -> new LabelDraw(schedule.seed(), s, schedule.steadyDraws(), 1, 1);
    return toLastIterate(driver, new StochasticStep(driver.em(), draws, schedule::step));
  }

  private static StochasticStep sem(Driver driver) {
    long seed = new Schedule(driver.settings()).seed();
    return StochasticStep.of(driver.em(), s -> LabelDraw.once(seed, s));
  }

  private static Run toLastIterate(Driver driver, StochasticStep chain) {
    return run(driver, chain, new ChainSummary.Last(), "last point");
  }

  private static Run run(
      Driver driver, StochasticStep chain, ChainSummary summary, String estimate) {
    if (driver.current().mixture().componentCount() == 1) {
      // There is no label to draw.
      return Em.run(driver);
    }
    Schedule schedule = new Schedule(driver.settings());
    int components = driver.current().mixture().size();
    Step watched =
        current -> {
          Iterate next = chain.next(current);
          if (chain.iteration() > schedule.burnIn()) {
            summary.add(next, chain.used());
          }
          return next;
        };
    boolean complete = driver.walk(watched, schedule.length());
    driver.restart(driver.em().eStep(summary.estimate(driver.current().mixture())));
    LabelMStep.reportEmptied(driver, components);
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
