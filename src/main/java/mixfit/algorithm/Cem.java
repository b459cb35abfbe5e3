package mixfit.algorithm;

import java.util.Optional;
import mixfit.family.Sharing;
import mixfit.settings.StoppingRule;

/** Classification EM. Its objective is the log-likelihood of the rows with their best labels. */
final class Cem implements Step {
  private static final String BIASED =
      " CEM maximises the classification likelihood, so this is not a maximum of the likelihood.";

  private final Problem problem;
  private final LabelUpdate update;
  private boolean fromLabels;

  Cem(Problem problem) {
    this.problem = problem;
    update = new LabelUpdate(problem, false);
  }

  static Run run(Driver driver) {
    return settle(driver, driver.current().mixture().clusters());
  }

  /** CAEM: draws ever colder labels, then ends as CEM. */
  static Run annealed(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    int clusters = driver.current().mixture().clusters();
    if (driver.current().mixture().parts() > 1) {
      driver.walk(
          Chain.of(
              driver.problem(), s -> new Draw(schedule.seed(), s, 1, schedule.temperature(s), 1)),
          schedule.coolingLength());
    }
    return settle(driver, clusters);
  }

  private static Run settle(Driver driver, int clusters) {
    Problem problem = driver.problem();
    Cem cem = new Cem(problem);
    StoppingRule rule = driver.rule();
    driver.restart(problem.evaluate(driver.current().mixture(), Sharing.HARD));
    Ending ending =
        driver
            .drive(cem, history -> cem.judge(history, rule, driver.tolerance()))
            .orElse(Ending.cutShort(driver.cap(), "the partition was seen to have settled"));
    LabelUpdate.reportEmptied(driver, clusters);
    return driver.finish(ending, problem.evaluate(driver.current().mixture()), Double.NaN);
  }

  /** Steps from a point that holds a hard pass. */
  @Override
  public Point next(Point current) {
    LabelUpdate.Outcome outcome = update.apply(current.statistics());
    fromLabels = outcome.fromLabels();
    return problem.evaluate(outcome.mixture(), Sharing.HARD);
  }

  /** Returns whether the last step, between these points, changed nothing. */
  boolean isFixed(Point before, Point after) {
    double change = Math.abs(after.objective() - before.objective());
    return fromLabels && change <= Math.max(Plan.DEFAULT_TOLERANCE, problem.resolution(after));
  }

  private Optional<Ending> judge(History history, StoppingRule rule, double tolerance) {
    if (isFixed(history.previous(), history.current())) {
      return Optional.of(
          new Ending(true, "The partition stopped changing." + BIASED, null, Double.NaN));
    }
    if (fromLabels && MeasureStop.measure(rule, history) < tolerance) {
      return Optional.of(
          new Ending(
              false,
              MeasureStop.reason(rule, tolerance) + "." + BIASED,
              "The run stopped before the partition was seen to have settled: lower -tolerance, or"
                  + " leave it and -stop at their defaults.",
              Double.NaN));
    }
    return Optional.empty();
  }
}
