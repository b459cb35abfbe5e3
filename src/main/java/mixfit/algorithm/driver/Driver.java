package mixfit.algorithm.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.mixture.Mixture;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;
import mixfit.warning.Warning;

/**
 * Iterates a {@link Step} until a {@link Stop} ends it. A run may have several stages, with one
 * count of iterations and one trace.
 */
public final class Driver {
  private final EmMap em;
  private final RunSettings runSettings;
  private final History history;
  private final Trace trace = new Trace();
  private final List<Warning> warnings = new ArrayList<>();
  private int cap;

  public Driver(EmMap em, Mixture start, RunSettings runSettings) {
    this.em = em;
    this.runSettings = runSettings;
    history = new History(em.eStep(start), runSettings.origin());
    cap = runSettings.cap();
    trace.offer(history);
  }

  /** Iterates until the stop says so; returns nothing if the cap comes first. */
  public Optional<Ending> drive(Step step, Stop stop) {
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty() && history.iterations() < cap) {
      advance(step);
      ending = runSettings.tolerance() == 0 ? ending : stop.judge(history);
    }
    return ending;
  }

  /** Takes a fixed number of steps; returns false if the cap comes first. */
  public boolean walk(Step step, int steps) {
    cap = runSettings.cap(steps);
    for (int left = steps; left > 0; left--) {
      if (history.iterations() == cap) {
        return false;
      }
      advance(step);
    }
    return true;
  }

  private void advance(Step step) {
    history.add(step.next(history.current()));
    trace.offer(history);
    runSettings.progress().report("Iterations", history.iterations(), cap);
  }

  /** Puts another iterate in place of the current one, at no cost in iterations. */
  public void restart(Iterate iterate) {
    history.restart(iterate);
  }

  /** Returns the chosen rule, or AUTO with a warning if the choice is GRADIENT and cannot work. */
  public StoppingRule rule() {
    StoppingRule rule = settings().get(Options.STOP);
    if (rule == StoppingRule.GRADIENT
        && (current().mixture().componentCount() == 1 || !em.model().hasFreeWeights())) {
      warn(new RunWarning.GradientRuleReplaced(false));
      return StoppingRule.AUTO;
    }
    return rule;
  }

  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Ends the run at the current iterate, which must hold a soft E-step. */
  public Run finish(Ending ending) {
    return finish(ending, current(), Double.NaN);
  }

  /** Ends the run at an estimate, which must hold a soft E-step. */
  public Run finish(Ending ending, Iterate estimate, double lowerBound) {
    trace.add(history);
    return new Run(
        estimate,
        ending,
        history.iterations(),
        em.passes(),
        trace,
        List.copyOf(warnings),
        lowerBound);
  }

  public Iterate current() {
    return history.current();
  }

  public EmMap em() {
    return em;
  }

  public Settings settings() {
    return runSettings.settings();
  }

  public double tolerance() {
    return runSettings.tolerance();
  }

  public int cap() {
    return cap;
  }
}
