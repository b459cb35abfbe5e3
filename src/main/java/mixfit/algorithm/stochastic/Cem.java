package mixfit.algorithm.stochastic;

import java.util.Optional;
import mixfit.algorithm.convergence.MeasureStop;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.History;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.AssignmentRule;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;

/**
 * Classification EM. It maximises Σ_i max_g ln(π_g f_g(x_i)) plus any penalty (Celeux and Govaert
 * 1992).
 */
public final class Cem implements Step {
  private static final String BIASED =
      " CEM maximises the classification likelihood, so this is not a maximum of the likelihood.";

  private final EmMap em;
  private final LabelMStep mStep;
  private boolean fromLabels;

  Cem(EmMap em) {
    this.em = em;
    mStep = new LabelMStep(em, false);
  }

  public static Run run(Driver driver) {
    return settle(driver, driver.current().mixture().size());
  }

  /** CAEM: draws labels at a falling temperature, then ends as CEM. */
  public static Run annealed(Driver driver) {
    Schedule schedule = new Schedule(driver.settings());
    int components = driver.current().mixture().size();
    if (driver.current().mixture().componentCount() > 1) {
      driver.walk(
          StochasticStep.of(
              driver.em(), s -> new LabelDraw(schedule.seed(), s, 1, schedule.temperature(s), 1)),
          schedule.coolingLength());
    }
    return settle(driver, components);
  }

  private static Run settle(Driver driver, int components) {
    EmMap em = driver.em();
    Cem cem = new Cem(em);
    StoppingRule rule = driver.rule();
    driver.restart(em.eStep(driver.current().mixture(), AssignmentRule.HARD));
    Ending ending =
        driver
            .drive(cem, history -> cem.judge(history, rule, driver.tolerance()))
            .orElse(Ending.cutShort(driver.cap(), "the partition was seen to have settled"));
    LabelMStep.reportEmptied(driver, components);
    return driver.finish(ending, em.eStep(driver.current().mixture()), Double.NaN);
  }

  /** Steps from an iterate that holds a hard E-step. */
  @Override
  public Iterate next(Iterate current) {
    LabelMStep.Outcome outcome = mStep.apply(current.statistics());
    fromLabels = outcome.fromLabels();
    return em.eStep(outcome.mixture(), AssignmentRule.HARD);
  }

  /** Returns whether the last step, between these iterates, changed nothing. */
  boolean isFixed(Iterate before, Iterate after) {
    double change = Math.abs(after.objective() - before.objective());
    return fromLabels && change <= Math.max(RunSettings.DEFAULT_TOLERANCE, em.resolution(after));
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
              new RunWarning.PartitionUnsettled(),
              Double.NaN));
    }
    return Optional.empty();
  }
}
