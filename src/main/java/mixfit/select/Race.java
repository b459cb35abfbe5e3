package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Point;
import mixfit.algorithm.Problem;
import mixfit.algorithm.ShortRun;
import mixfit.data.Dataset;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.select.Fit.Grade;

/**
 * Runs rival starts in one cell, dropping the worse half at each lap, and keeps a sound winner.
 *
 * <p>Each run climbs the objective, but rivals are ranked by log-likelihood: a weak prior's penalty
 * is highest for a cluster of one row.
 */
final class Race {
  /** The gain of a cycle below which an exploring run has settled. */
  private static final double SETTLED = 2e-3;

  /** How many of the runners-up are tried when the leader collapses. */
  private static final int RESERVES = 2;

  /**
   * How much a race may spend, in passes.
   *
   * @param lap on each start that is still in the race, between cuts
   * @param finish on the winner
   */
  record Effort(int lap, int finish) {}

  private record Runner(Mixture seed, Point point) {}

  private final Dataset data;
  private final Cell cell;
  private final double worthwhile;
  private final List<Mixture> collapsedStarts = new ArrayList<>();
  private int passes;

  /** A run is given up once it cannot reach the worthwhile log-likelihood. */
  Race(Dataset data, Cell cell, double worthwhile) {
    this.data = data;
    this.cell = cell;
    this.worthwhile = worthwhile;
  }

  int passes() {
    return passes;
  }

  /** Races the starts as asked, and again under the rescuing prior if the cell has no sound fit. */
  void run(List<Mixture> starts, Effort effort) {
    run(starts, effort, false);
    rescue(starts, effort);
  }

  /**
   * Runs the starts that have collapsed so far under the rescuing prior, even if the cell has a
   * sound fit. For a start with good reason behind it, a collapse may be a real group on tied
   * values.
   */
  void rescueCollapsed(Effort effort) {
    List<Mixture> starts = List.copyOf(collapsedStarts);
    if (cell.isSound() && cell.canRescue()) {
      run(starts, effort, true);
    }
    collapsedStarts.clear();
  }

  private void reject(Mixture start, CollapseException collapsed) {
    cell.reject(collapsed.reason());
    collapsedStarts.add(start);
  }

  private void rescue(List<Mixture> starts, Effort effort) {
    if (!cell.isSound() && cell.canRescue()) {
      run(starts, effort, true);
    }
  }

  void run(List<Mixture> starts, Effort effort, boolean rescue) {
    Problem problem = new Problem(data, cell.model(rescue).hasty());
    List<Runner> runners = new ArrayList<>();
    for (Mixture start : starts) {
      try {
        runners.add(new Runner(start, problem.emStep(problem.evaluate(start))));
      } catch (CollapseException collapsed) {
        reject(start, collapsed);
      }
    }
    for (int field = runners.size(); field > 1; field = (field + 1) / 2) {
      lap(problem, runners, field, effort);
    }
    for (Runner runner : runners.subList(0, Math.min(runners.size(), 1 + RESERVES))) {
      if (finish(problem, runner, effort, rescue)) {
        break;
      }
    }
    passes += problem.passes();
  }

  /** Runs the first few on, and sorts them. */
  private void lap(Problem problem, List<Runner> runners, int field, Effort effort) {
    List<Runner> front = runners.subList(0, Math.min(field, runners.size()));
    List<Runner> moved = new ArrayList<>();
    for (Runner runner : front) {
      try {
        Point point = new ShortRun(effort.lap(), SETTLED).climb(problem, runner.point());
        moved.add(new Runner(runner.seed(), point));
      } catch (CollapseException collapsed) {
        reject(runner.seed(), collapsed);
      }
    }
    moved.sort(Comparator.comparingDouble(runner -> -runner.point().logLikelihood()));
    front.clear();
    front.addAll(moved);
  }

  /** Returns false if the runner failed, so that the next should have its turn. */
  private boolean finish(Problem problem, Runner runner, Effort effort, boolean rescue) {
    double penalty = runner.point().objective() - runner.point().logLikelihood();
    double target = Math.max(cell.toBeat(rescue), worthwhile) + penalty;
    try {
      ShortRun.End end =
          new ShortRun(effort.finish(), SETTLED).climb(problem, runner.point(), target);
      if (end.point().logLikelihood() <= cell.toBeat(rescue)) {
        return true;
      }
      Optional<Grade> grade = cell.grade(data, end.point(), rescue);
      grade.ifPresent(it -> cell.add(new Fit(data, end.point(), runner.seed(), it, end.settled())));
      return grade.isPresent() && (rescue || grade.get() == Grade.SOUND);
    } catch (CollapseException collapsed) {
      reject(runner.seed(), collapsed);
      return false;
    }
  }

  /** Runs the cell's best fit on. If it fails, it gives way to the next best or to a refit. */
  void resume(Effort effort) {
    Optional<Fit> best = cell.best();
    if (best.isEmpty() || best.get().isSettled()) {
      return;
    }
    Fit fit = best.get();
    boolean rescue = cell.isRescue(fit.grade());
    Problem problem = new Problem(data, cell.model(rescue).hasty());
    cell.remove(fit);
    try {
      Point point = problem.emStep(problem.evaluate(fit.mixture()));
      finish(problem, new Runner(fit.seed(), point), effort, rescue);
    } catch (CollapseException collapsed) {
      cell.reject(collapsed.reason());
    }
    passes += problem.passes();
    if (cell.best().isEmpty()) {
      rescue(List.of(fit.mixture()), effort);
    }
  }
}
