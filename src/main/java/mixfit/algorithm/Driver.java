package mixfit.algorithm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.family.Mixture;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.StoppingRule;

/** The one loop. It can take a run through several stages, with one count and one trace. */
final class Driver {
  private final Problem problem;
  private final Plan plan;
  private final History history;
  private final Trace trace = new Trace();
  private final List<String> warnings = new ArrayList<>();
  private int cap;

  Driver(Problem problem, Mixture start, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    history = new History(problem.evaluate(start), plan.origin());
    cap = plan.cap();
    trace.offer(history);
  }

  /** Iterates until the stop says so; returns nothing if the cap comes first. */
  Optional<Ending> drive(Step step, Stop stop) {
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty() && history.iterations() < cap) {
      advance(step);
      ending = plan.tolerance() == 0 ? ending : stop.judge(history);
    }
    return ending;
  }

  /** Takes a fixed number of steps; returns false if the cap comes first. */
  boolean walk(Step step, int steps) {
    cap = plan.cap(steps);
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
    plan.progress().report("Iterations", history.iterations(), cap);
  }

  /** Puts another point in place of the current one, at no cost in iterations. */
  void restart(Point point) {
    history.restart(point);
  }

  /** Returns the chosen rule, or AUTO with a warning if the choice is GRADIENT and cannot work. */
  StoppingRule rule() {
    StoppingRule rule = settings().get(Options.STOP);
    if (rule == StoppingRule.GRADIENT
        && (current().mixture().parts() == 1 || !problem.model().hasFreeWeights())) {
      warn(
          "The GRADIENT stopping rule says nothing with one cluster or equal proportions, so the"
              + " AUTO rule was used.");
      return StoppingRule.AUTO;
    }
    return rule;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Ends the run at the current point, which must hold a soft pass. */
  Run finish(Ending ending) {
    return finish(ending, current(), Double.NaN);
  }

  /** Ends the run at an estimate, which must hold a soft pass. */
  Run finish(Ending ending, Point estimate, double lowerBound) {
    trace.add(history);
    return new Run(
        estimate,
        ending,
        history.iterations(),
        problem.passes(),
        trace,
        List.copyOf(warnings),
        lowerBound);
  }

  Point current() {
    return history.current();
  }

  Problem problem() {
    return problem;
  }

  Settings settings() {
    return plan.settings();
  }

  double tolerance() {
    return plan.tolerance();
  }

  int cap() {
    return cap;
  }
}
