package mixfit.algorithm;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.VariationalModel;
import mixfit.settings.Acceleration;
import mixfit.settings.Options;
import mixfit.settings.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Variational Bayes: EM on a {@link VariationalModel}, whose objective is the lower bound. Left to
 * itself an unneeded cluster can take thousands of iterations to empty, so whenever the bound slows
 * down each cluster is tried for deletion.
 */
final class Variational implements Step {
  /** The gain of one step, and its growth with the rows, below which deletions are first tried. */
  private static final double SLOW = 0.05;

  private static final double SLOW_PER_ROW = 2e-5;

  /** After a fruitless round, the next waits for a gain this much smaller, or for the end. */
  private static final double BACK_OFF = 1e-3;

  /** A cluster that holds less than this share of a row has emptied. */
  private static final double EMPTY = 0.1;

  private static final ShortRun TRIAL = new ShortRun(30, 1e-4);

  private final Problem problem;
  private final Step climb;
  private final double slow;
  private double threshold;
  private @Nullable Point pruned;

  private Variational(Problem problem, boolean accelerated) {
    this.problem = problem;
    climb = accelerated ? new Extrapolation(problem, Extrapolation.Kind.SQUAREM) : problem::emStep;
    slow = Math.max(SLOW, SLOW_PER_ROW * problem.data().summary().weight());
    threshold = slow;
  }

  static Run run(Driver driver) {
    Point start = driver.current();
    VariationalModel model =
        new VariationalModel(driver.problem().mixtureModel(), start.statistics());
    Problem problem = driver.problem().with(model);
    Variational steps =
        new Variational(problem, driver.settings().get(Options.ACCELERATION) != Acceleration.NONE);
    StoppingRule rule = rule(driver);
    // The start has no bound, so the first update is not compared with it.
    driver.walk(problem::emStep, 1);
    driver.restart(driver.current());
    Ending ending =
        driver
            .drive(steps, history -> steps.judge(history, rule, driver.tolerance()))
            .orElse(Ending.cutShort(driver.cap(), "the lower bound was seen to have settled"));
    Statistics last = driver.current().statistics();
    Mixture estimate = model.estimate(last.select(occupied(last, driver.problem())));
    int clusters = start.mixture().clusters();
    if (estimate.clusters() < clusters) {
      driver.warn(
          "Variational Bayes emptied "
              + (clusters - estimate.clusters())
              + " of the "
              + clusters
              + " clusters, so the fit has "
              + estimate.clusters()
              + ".");
    }
    return driver.finish(ending, driver.problem().evaluate(estimate), driver.current().objective());
  }

  private static StoppingRule rule(Driver driver) {
    StoppingRule rule = driver.settings().get(Options.STOP);
    if (rule != StoppingRule.GRADIENT) {
      return rule;
    }
    driver.warn("The GRADIENT stopping rule says nothing under VB, so the AUTO rule was used.");
    return StoppingRule.AUTO;
  }

  private static int[] occupied(Statistics statistics, Problem problem) {
    int[] bySize = bySize(statistics);
    double least =
        Math.min(
            EMPTY * problem.mixtureModel().rowWeight(),
            statistics.count(bySize[bySize.length - 1]));
    return IntStream.range(0, bySize.length).filter(g -> statistics.count(g) >= least).toArray();
  }

  private static int[] bySize(Statistics statistics) {
    return IntStream.range(0, statistics.clusters())
        .boxed()
        .sorted(Comparator.comparingDouble(statistics::count))
        .mapToInt(g -> g)
        .toArray();
  }

  @Override
  public Point next(Point current) {
    Point next = pruned;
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

  /** Looks for a deletion that raises the bound, the smallest cluster first, for the next step. */
  private boolean prune(Point from) {
    int[] clusters = bySize(from.statistics());
    for (int k = 0; pruned == null && clusters.length > 1 && k < clusters.length; k++) {
      pruned = without(from, clusters[k]).orElse(null);
    }
    threshold = pruned == null ? threshold : slow;
    return pruned != null;
  }

  private Optional<Point> without(Point from, int cluster) {
    try {
      Mixture rest = from.mixture().without(cluster);
      Point trial =
          problem.evaluate(problem.model().update(problem.pass(rest, Sharing.SOFT), rest));
      if (trial.objective() <= from.objective()) {
        trial = TRIAL.climb(problem, trial, from.objective()).point();
      }
      return trial.objective() > from.objective() ? Optional.of(trial) : Optional.empty();
    } catch (CollapseException needed) {
      return Optional.empty();
    }
  }

  private Optional<Ending> judge(History history, StoppingRule rule, double tolerance) {
    Point point = history.current();
    double gain = Math.abs(history.gain());
    boolean stops =
        MeasureStop.measure(rule, history) < tolerance || gain <= problem.resolution(point);
    if (pruned != null || !stops || prune(point)) {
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
              "The run stopped while the lower bound was still rising: lower -tolerance, or leave"
                  + " it and -stop at their defaults.",
              Double.NaN));
    }
    return Optional.of(
        new Ending(true, "The lower bound stopped rising," + reason, null, Double.NaN));
  }
}
