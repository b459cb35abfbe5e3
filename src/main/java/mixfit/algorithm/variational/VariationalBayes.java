package mixfit.algorithm.variational;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.algorithm.acceleration.Extrapolation;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.convergence.MeasureStop;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.History;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;
import org.jspecify.annotations.Nullable;

/**
 * Variational Bayes: EM on a {@link VariationalModel}, whose objective is the lower bound. Left to
 * itself an unneeded component can take thousands of iterations to empty, so whenever the bound
 * slows down each component is tried for deletion.
 */
public final class VariationalBayes implements Step {
  /** The gain of one step, and its growth with the rows, below which deletions are first tried. */
  private static final double SLOW = 0.05;

  private static final double SLOW_PER_ROW = 2e-5;

  /** After a fruitless round, the next waits for a gain this much smaller, or for the end. */
  private static final double BACK_OFF = 1e-3;

  /** A component that holds less than this fraction of a row has emptied. */
  private static final double EMPTY = 0.1;

  private static final ShortRun TRIAL = new ShortRun(30, 1e-4);

  private final EmMap em;
  private final Step climb;
  private final double slow;
  private double threshold;
  private @Nullable Iterate pruned;

  private VariationalBayes(EmMap em, boolean accelerated) {
    this.em = em;
    climb = accelerated ? new Extrapolation(em, Extrapolation.Kind.SQUAREM) : em::emStep;
    slow = Math.max(SLOW, SLOW_PER_ROW * em.data().summary().weight());
    threshold = slow;
  }

  public static Run run(Driver driver) {
    Iterate start = driver.current();
    VariationalModel model = new VariationalModel(driver.em().mixtureModel(), start.statistics());
    EmMap em = driver.em().with(model);
    VariationalBayes steps =
        new VariationalBayes(em, driver.settings().get(Options.ACCELERATION) != Acceleration.NONE);
    StoppingRule rule = rule(driver);
    // The start has no bound, so the first M-step is not compared with it.
    driver.walk(em::emStep, 1);
    driver.restart(driver.current());
    Ending ending =
        driver
            .drive(steps, history -> steps.judge(history, rule, driver.tolerance()))
            .orElse(Ending.cutShort(driver.cap(), "the lower bound was seen to have settled"));
    SufficientStatistics last = driver.current().statistics();
    Mixture estimate = model.estimate(last.select(occupied(last, driver.em())));
    int components = start.mixture().size();
    if (estimate.size() < components) {
      driver.warn(new RunWarning.PrunedComponents(components, estimate.size()));
    }
    return driver.finish(ending, driver.em().eStep(estimate), driver.current().objective());
  }

  private static StoppingRule rule(Driver driver) {
    StoppingRule rule = driver.settings().get(Options.STOP);
    if (rule != StoppingRule.GRADIENT) {
      return rule;
    }
    driver.warn(new RunWarning.GradientRuleReplaced(true));
    return StoppingRule.AUTO;
  }

  private static int[] occupied(SufficientStatistics statistics, EmMap em) {
    int[] bySize = bySize(statistics);
    double minCount =
        Math.min(
            EMPTY * em.mixtureModel().rowWeight(), statistics.count(bySize[bySize.length - 1]));
    return IntStream.range(0, bySize.length).filter(g -> statistics.count(g) >= minCount).toArray();
  }

  private static int[] bySize(SufficientStatistics statistics) {
    return IntStream.range(0, statistics.size())
        .boxed()
        .sorted(Comparator.comparingDouble(statistics::count))
        .mapToInt(g -> g)
        .toArray();
  }

  @Override
  public Iterate next(Iterate current) {
    Iterate next = pruned;
    pruned = null;
    if (next == null) {
      next = climb.next(current);
      if (next.objective() - current.objective() < threshold && !prune(next)) {
        threshold = threshold == slow ? slow * BACK_OFF : Double.NEGATIVE_INFINITY;
      }
    } else {
      prune(next);
    }
    return next;
  }

  /**
   * Looks for a deletion that raises the bound, the smallest component first, for the next step.
   */
  private boolean prune(Iterate from) {
    int[] components = bySize(from.statistics());
    for (int k = 0; pruned == null && components.length > 1 && k < components.length; k++) {
      pruned = without(from, components[k]).orElse(null);
    }
    threshold = pruned == null ? threshold : slow;
    return pruned != null;
  }

  private Optional<Iterate> without(Iterate from, int component) {
    try {
      Mixture rest = from.mixture().without(component);
      Iterate trial = em.eStep(em.model().mStep(em.statistics(rest, AssignmentRule.SOFT), rest));
      if (trial.objective() <= from.objective()) {
        trial = TRIAL.climb(em, trial, from.objective()).point();
      }
      return trial.objective() > from.objective() ? Optional.of(trial) : Optional.empty();
    } catch (CollapseException needed) {
      return Optional.empty();
    }
  }

  private Optional<Ending> judge(History history, StoppingRule rule, double tolerance) {
    Iterate iterate = history.current();
    double gain = Math.abs(history.gain());
    boolean stops =
        MeasureStop.measure(rule, history) < tolerance || gain <= em.resolution(iterate);
    if (pruned != null || !stops || prune(iterate)) {
      return Optional.empty();
    }
    String reason =
        " and no cluster can be deleted. The estimate is the posterior mean, not a maximum of the"
            + " likelihood.";
    if (gain > slow * BACK_OFF) {
      return Optional.of(
          new Ending(
              false,
              MeasureStop.reason(rule, tolerance) + "," + reason,
              new RunWarning.BoundStillRising(),
              Double.NaN));
    }
    return Optional.of(
        new Ending(true, "The lower bound stopped rising," + reason, null, Double.NaN));
  }
}
