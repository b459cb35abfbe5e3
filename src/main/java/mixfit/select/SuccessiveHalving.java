package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.select.CandidateFit.Grade;

/**
 * Runs rival starts in one cell, dropping the worse half at each lap, and keeps a sound winner.
 *
 * <p>Each run climbs the objective, but rivals are ranked by log-likelihood: a weak prior's penalty
 * is highest for a cluster of one row.
 */
final class SuccessiveHalving {
  /** The gain of a cycle below which an exploring run has settled. */
  private static final double SETTLED = 2e-3;

  /** How many of the runners-up are tried when the leader collapses. */
  private static final int RESERVES = 2;

  /**
   * How much a race may spend, in passes.
   *
   * @param halve on each start that is still in the race, between cuts
   * @param finish on the winner
   */
  record PassBudget(int halve, int finish) {}

  private record Runner(Mixture start, Iterate point) {}

  private final Dataset data;
  private final CandidateModel candidate;
  private final double worthwhile;
  private final List<Mixture> collapsedStarts = new ArrayList<>();
  private int passes;

  /** A run is given up once it cannot reach the worthwhile log-likelihood. */
  SuccessiveHalving(Dataset data, CandidateModel candidate, double worthwhile) {
    this.data = data;
    this.candidate = candidate;
    this.worthwhile = worthwhile;
  }

  int passes() {
    return passes;
  }

  /** Races the starts as asked, and again under the rescuing prior if the cell has no sound fit. */
  void run(List<Mixture> starts, PassBudget budget) {
    run(starts, budget, false);
    fallback(starts, budget);
  }

  /**
   * Runs the starts that have collapsed so far under the rescuing prior, even if the cell has a
   * sound fit. For a start with good reason behind it, a collapse may be a real group on tied
   * values.
   */
  void refitCollapsed(PassBudget budget) {
    List<Mixture> starts = List.copyOf(collapsedStarts);
    if (candidate.isSound() && candidate.hasFallback()) {
      run(starts, budget, true);
    }
    collapsedStarts.clear();
  }

  private void reject(Mixture start, CollapseException collapsed) {
    candidate.reject(collapsed.reason());
    collapsedStarts.add(start);
  }

  private void fallback(List<Mixture> starts, PassBudget budget) {
    if (!candidate.isSound() && candidate.hasFallback()) {
      run(starts, budget, true);
    }
  }

  void run(List<Mixture> starts, PassBudget budget, boolean fallback) {
    EmMap em = new EmMap(data, candidate.model(fallback).withPartialMStep());
    List<Runner> runners = new ArrayList<>();
    for (Mixture start : starts) {
      try {
        runners.add(new Runner(start, em.emStep(em.eStep(start))));
      } catch (CollapseException collapsed) {
        reject(start, collapsed);
      }
    }
    for (int field = runners.size(); field > 1; field = (field + 1) / 2) {
      halve(em, runners, field, budget);
    }
    for (Runner runner : runners.subList(0, Math.min(runners.size(), 1 + RESERVES))) {
      if (finish(em, runner, budget, fallback)) {
        break;
      }
    }
    passes += em.passes();
  }

  /** Runs the first few on, and sorts them. */
  private void halve(EmMap em, List<Runner> runners, int field, PassBudget budget) {
    List<Runner> front = runners.subList(0, Math.min(field, runners.size()));
    List<Runner> moved = new ArrayList<>();
    for (Runner runner : front) {
      try {
        Iterate point = new ShortRun(budget.halve(), SETTLED).climb(em, runner.point());
        moved.add(new Runner(runner.start(), point));
      } catch (CollapseException collapsed) {
        reject(runner.start(), collapsed);
      }
    }
    moved.sort(Comparator.comparingDouble(runner -> -runner.point().logLikelihood()));
    front.clear();
    front.addAll(moved);
  }

  /** Returns false if the runner failed, so that the next should have its turn. */
  private boolean finish(EmMap em, Runner runner, PassBudget budget, boolean fallback) {
    double penalty = runner.point().objective() - runner.point().logLikelihood();
    double target = Math.max(candidate.toBeat(fallback), worthwhile) + penalty;
    try {
      ShortRun.End end = new ShortRun(budget.finish(), SETTLED).climb(em, runner.point(), target);
      if (end.point().logLikelihood() <= candidate.toBeat(fallback)) {
        return true;
      }
      Optional<Grade> grade = candidate.grade(data, end.point(), fallback);
      grade.ifPresent(
          it ->
              candidate.add(
                  new CandidateFit(data, end.point(), runner.start(), it, end.settled())));
      return grade.isPresent() && (fallback || grade.get() == Grade.SOUND);
    } catch (CollapseException collapsed) {
      reject(runner.start(), collapsed);
      return false;
    }
  }

  /** Runs the cell's best fit on. If it fails, it gives way to the next best or to a refit. */
  void resume(PassBudget budget) {
    Optional<CandidateFit> best = candidate.best();
    if (best.isEmpty() || best.get().isSettled()) {
      return;
    }
    CandidateFit fit = best.get();
    boolean fallback = candidate.isFallback(fit.grade());
    EmMap em = new EmMap(data, candidate.model(fallback).withPartialMStep());
    candidate.remove(fit);
    try {
      Iterate point = em.emStep(em.eStep(fit.mixture()));
      finish(em, new Runner(fit.start(), point), budget, fallback);
    } catch (CollapseException collapsed) {
      candidate.reject(collapsed.reason());
    }
    passes += em.passes();
    if (candidate.best().isEmpty()) {
      fallback(List.of(fit.mixture()), budget);
    }
  }
}
