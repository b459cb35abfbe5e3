package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Dataset;
import mixfit.mixture.CollapseException;

/**
 * Runs rival starts in one candidate, dropping the worse half again and again (Jamieson and
 * Talwalkar 2016), and keeps a sound winner.
 *
 * <p>Each run climbs the objective, but rivals are ranked by log-likelihood: a weak prior's penalty
 * is highest for a cluster of one row.
 */
final class SuccessiveHalving {
  /** The gain of a cycle below which a run has settled, at a small part of the same maximum. */
  private static final double SETTLED = Objective.SAME_MAXIMUM / 25;

  private final Dataset data;
  private final CandidateModel candidate;
  private final double worthwhile;
  private int passes;

  /** One start's run, with its trace. */
  private final class Climb {
    final Start start;
    final List<Trace.Entry> trace;
    Iterate point;

    Climb(EmMap em, Start start, Start from) {
      this.start = start;
      trace = new ArrayList<>(from.approach());
      Iterate first = em.eStep(from.mixture());
      point = em.emStep(first);
      // A start that lies outside the model may be higher than any point within it.
      if (trace.isEmpty() && first.logLikelihood() < point.logLikelihood()) {
        note(first);
      }
      note(point);
    }

    void note(Iterate next) {
      Trace.addBrief(trace, next.mixture(), next.logLikelihood() / data.summary().weight());
    }

    /** Returns whether the run has settled. */
    boolean advance(EmMap em, int budget, double target) {
      ShortRun.End end = new ShortRun(budget, SETTLED).climb(em, point, target, this::note);
      point = end.point();
      return end.settled();
    }
  }

  /** A run is given up once it must end decisively behind the best score. */
  SuccessiveHalving(Dataset data, CandidateModel candidate, double best) {
    this.data = data;
    this.candidate = candidate;
    worthwhile = candidate.objective().worthwhile(candidate.penalty(data), best);
  }

  int passes() {
    return passes;
  }

  /** Runs a proposal, and again under the objective's stand-in if no sound fit is known. */
  void run(Proposal proposal, long passesLeft) {
    LongFunction<List<Start>> maker = proposal.starts();
    if (maker == null) {
      resume(proposal.effort());
      return;
    }
    List<Start> starts = maker.apply(passesLeft);
    if (!candidate.isHopelesslyUnsound()) {
      run(starts, proposal.effort(), candidate.objective());
    }
    Objective standIn = candidate.objective().standIn();
    if (standIn != null && !candidate.isSound()) {
      run(starts, proposal.effort(), standIn);
    }
  }

  private void run(List<Start> starts, Effort effort, Objective objective) {
    EmMap em = EmMap.exploring(data, candidate.model(objective));
    List<Climb> climbs = new ArrayList<>();
    for (Start start : starts) {
      attempt(() -> climbs.add(new Climb(em, start, start)));
    }
    for (int remaining = climbs.size(); remaining > 1; remaining = (remaining + 1) / 2) {
      List<Climb> front = climbs.subList(0, Math.min(remaining, climbs.size()));
      for (Climb climb : List.copyOf(front)) {
        try {
          climb.advance(em, effort.between(), Double.NEGATIVE_INFINITY);
        } catch (CollapseException collapsed) {
          candidate.reject(collapsed.reason());
          front.remove(climb);
        }
      }
      front.sort(Comparator.comparingDouble(climb -> -climb.point.logLikelihood()));
    }
    // If the leader turns out unsound, the next few have their turn. Settled ones cost nothing
    // more.
    int turns =
        effort == Effort.EACH ? climbs.size() : Math.min(climbs.size(), CandidateModel.KEPT);
    for (Climb climb : climbs.subList(0, turns)) {
      if (attempt(() -> finish(em, climb, effort, objective))) {
        break;
      }
    }
    passes += em.passes();
  }

  /** Returns what a step of a run returns, or false if it collapses. */
  private boolean attempt(BooleanSupplier step) {
    try {
      return step.getAsBoolean();
    } catch (CollapseException collapsed) {
      candidate.reject(collapsed.reason());
      return false;
    }
  }

  /** Returns false if the climb ended at a spurious maximum. */
  private boolean finish(EmMap em, Climb climb, Effort effort, Objective objective) {
    double toBeat = candidate.toBeat(objective);
    double penalty = climb.point.objective() - climb.point.logLikelihood();
    boolean settled = climb.advance(em, effort.last(), Math.max(toBeat, worthwhile) + penalty);
    if (climb.point.logLikelihood() <= toBeat) {
      return true;
    }
    boolean trusted = candidate.isTrusted(data, climb.point, objective);
    if (trusted || objective.standIn() == null) {
      candidate.add(
          new CandidateFit(data, objective, climb.point, trusted)
              .reached(climb.start, List.copyOf(climb.trace), settled));
    }
    return trusted || objective.isRegularised();
  }

  /** Runs the candidate's best fit on. If it fails, it gives way to the next best or a stand-in. */
  private void resume(Effort effort) {
    CandidateFit fit = candidate.best().filter(it -> !it.isSettled()).orElse(null);
    if (fit == null) {
      return;
    }
    EmMap em = EmMap.exploring(data, candidate.model(fit.objective()));
    candidate.remove(fit);
    attempt(() -> finish(em, new Climb(em, fit.start(), fit.asStart()), effort, fit.objective()));
    passes += em.passes();
    Objective standIn = candidate.objective().standIn();
    if (standIn != null && candidate.best().isEmpty()) {
      run(List.of(fit.asStart()), effort, standIn);
    }
  }
}
