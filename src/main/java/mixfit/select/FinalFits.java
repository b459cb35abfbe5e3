package mixfit.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.settings.Algorithm;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;

/**
 * Runs the leading candidates to the end with the chosen algorithm, until the best is one of those.
 */
final class FinalFits {
  /** At most this many candidates that are not decisively behind are run on before the choice. */
  private static final int MAX_NEAR = 5;

  private final CandidateGrid grid;
  private final RunSettings runSettings;
  private final boolean em;
  private final boolean automatic;

  FinalFits(CandidateGrid grid) {
    this.grid = grid;
    runSettings = grid.space().runSettings();
    em = runSettings.settings().get(Options.ALGORITHM) == Algorithm.EM;
    automatic = runSettings.settings().get(Options.INIT) == Initialisation.AUTO;
  }

  /** Finishes explored candidates. */
  void run() {
    copyNestedFits();
    Race.against(grid, near().stream().map(it -> Proposal.resume(it, Effort.LONG)).toList());
    copyNestedFits();
    if (runSettings.settings().get(Options.ALL_CANDIDATES)) {
      finishAll();
    }
    // Each turn finishes a fit or discards one, but a nested model can bring a discarded one back.
    for (int turn = 0; !isDecided(); turn++) {
      finish(em ? grid.ranked().subList(0, 1) : near());
      if (em && turn < grid.candidates().size()) {
        copyNestedFits();
      }
    }
  }

  /**
   * A fit that is copied from a nested model is not converged in the larger one. So this repeats
   * until no copy is made, or the runs have had the passes of the default cap on iterations.
   */
  private void finishAll() {
    Map<CandidateModel, Set<Mixture>> resumed = new HashMap<>();
    int all = grid.candidates().size();
    for (int turn = 0; turn < RunSettings.DEFAULT_CAP / Effort.LONG.last(); turn++) {
      List<CandidateModel> waiting =
          grid.ranked().stream().filter(it -> !it.best().orElseThrow().isFinished(em)).toList();
      if (waiting.isEmpty()) {
        return;
      }
      grid.space().report("Finishing every candidate", all - waiting.size(), all);
      if (!em) {
        finish(waiting);
        continue;
      }
      List<Proposal> proposals = new ArrayList<>();
      for (CandidateModel candidate : waiting) {
        CandidateFit fit = candidate.best().orElseThrow();
        if (resumed.computeIfAbsent(candidate, it -> new HashSet<>()).add(fit.mixture())) {
          proposals.add(Proposal.resume(candidate, Effort.LONG));
        } else {
          // A nested model's fit has come back: no sound run leads on from it.
          candidate.set(fit.borrowed(true));
        }
      }
      Race.alone(grid.data(), proposals);
      copyNestedFits();
    }
  }

  /** Runs every candidate from one start, and from nothing else. */
  void runFrom(Mixture start) {
    List<CandidateModel> row = grid.row(start.size());
    grid.data()
        .forEach(
            row.size(),
            k -> run(row.get(k), Start.fresh(start), grid.space().objective(), row.size()));
  }

  private boolean isDecided() {
    return grid.leader().map(it -> it.best().orElseThrow().run() != null).orElse(true);
  }

  /** Returns the best unfinished candidates that are not decisively behind. */
  private List<CandidateModel> near() {
    List<CandidateModel> ranked = grid.ranked();
    double best = ranked.isEmpty() ? 0 : grid.score(ranked.get(0));
    return ranked.stream()
        .filter(it -> it == ranked.get(0) || grid.lag(it, best) < Objective.DECISIVE)
        .filter(it -> it.best().orElseThrow().run() == null)
        .limit(MAX_NEAR)
        .toList();
  }

  /** A model cannot fit worse than a special case of it, so it takes over any such better fit. */
  private void copyNestedFits() {
    for (CandidateModel candidate : automatic ? grid.candidates() : List.<CandidateModel>of()) {
      // A regularised fit that is above the nested model already says more than a copy would.
      grid.betterNestedFit(candidate)
          .filter(
              fit ->
                  !candidate.isClosed()
                      && (!candidate.hasTrustedFit()
                          || candidate.best().orElseThrow().logLikelihood() < fit.logLikelihood()))
          .ifPresent(fit -> candidate.add(fit.borrowed(false)));
    }
  }

  private void finish(List<CandidateModel> candidates) {
    grid.data()
        .forEach(
            candidates.size(),
            k -> {
              CandidateModel candidate = candidates.get(k);
              CandidateFit explored = candidate.best().orElseThrow();
              candidate.remove(explored);
              // A named strategy hands another algorithm its own start, not where EM took that.
              Start start = em || automatic ? explored.asStart() : explored.start();
              run(candidate, start, explored.objective(), candidates.size());
            });
  }

  /** Runs the chosen algorithm, and again under any stand-in if no sound fit is left. */
  private void run(CandidateModel candidate, Start start, Objective objective, int beside) {
    try {
      Run run =
          Algorithms.run(
              grid.data(),
              candidate.model(objective),
              start.mixture(),
              beside == 1 ? runSettings : runSettings.quiet());
      boolean trusted =
          run.iterations() == 0 || candidate.isTrusted(grid.data(), run.point(), objective);
      if (trusted || objective.standIn() == null) {
        candidate.set(
            new CandidateFit(grid.data(), objective, run.point(), trusted).finished(start, run));
        return;
      }
    } catch (CollapseException collapsed) {
      candidate.reject(collapsed.reason());
    }
    Objective standIn = objective.standIn();
    if (standIn != null && !candidate.isSound()) {
      run(candidate, start, standIn, beside);
    }
  }
}
