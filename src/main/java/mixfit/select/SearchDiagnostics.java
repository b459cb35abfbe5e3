package mixfit.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.select.SearchResult.Entry;
import mixfit.select.SearchResult.Outcome;
import mixfit.settings.Algorithm;
import mixfit.settings.Options;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/**
 * Puts a finished search into words: what each candidate came to, and what the analyst should know.
 */
final class SearchDiagnostics {

  private final CandidateGrid grid;
  private final SearchSpace space;
  private final List<CandidateModel> ranked;
  private final CandidateModel winner;
  private final CandidateFit winningFit;
  private final Objective objective;
  private final List<Entry> entries;

  SearchDiagnostics(CandidateGrid grid) {
    this.grid = grid;
    space = grid.space();
    objective = space.objective();
    ranked = grid.ranked();
    winner = ranked.get(0);
    winningFit = winner.best().orElseThrow();
    Entry[] all = new Entry[grid.candidates().size()];
    grid.data().forEach(all.length, k -> all[k] = entry(grid.candidates().get(k)));
    entries = List.of(all);
  }

  /** Returns one for each of the grid's candidates. */
  List<Entry> entries() {
    return entries;
  }

  private Entry entry(CandidateModel candidate) {
    CandidateFit fit = candidate.best().orElse(null);
    boolean ahead =
        objective.lag(grid.score(winner), grid.score(candidate)) > Objective.SAME_MAXIMUM / 10;
    // The figures of a spurious maximum that beats the winner would mislead.
    if (fit == null || (ahead && !fit.isTrusted())) {
      return Entry.failed(
          candidate.specification(),
          candidate.components(),
          candidate.parameters(),
          candidate.rejection());
    }
    Outcome outcome = Outcome.FITTED;
    String reason = fit.isSound() ? null : candidate.rejection();
    if (ahead) {
      outcome = Outcome.PASSED_OVER;
      reason =
          grid.isOverfitted(candidate)
              ? "it beats fewer clusters by no more than chance would on so few rows"
              : "another model of as many components has a lower BIC";
    } else if (!fit.isFinished(space.settings().get(Options.ALGORITHM) == Algorithm.EM)) {
      outcome = Outcome.DROPPED;
      reason =
          fit.isEstimated()
              ? "it was far behind on a sample, from which its figures are estimated"
              : reason == null ? "it was too far behind to be worth finishing" : reason;
    }
    return new Entry(
        candidate.specification(),
        candidate.components(),
        candidate.parameters(),
        fit.mixture(),
        grid.criteria(candidate, fit.plainEntropies()),
        fit.objective().prior().rounded() ? grid.score(candidate) : Double.NaN,
        outcome,
        fit.objective().isRegularised(),
        reason);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (winningFit.objective().isRegularised()) {
      warnings.add(
          new SearchWarning.Regularised(
              winner.rejection(), winner.hadSoundFit(), !winningFit.objective().prior().isNone()));
    } else if (!winningFit.isTrusted()) {
      warnings.add(new SearchWarning.SpuriousWinner(winner.rejection()));
    }

    edge().ifPresent(warnings::add);
    (objective.findsGroups() ? closeRivals() : closeCall()).ifPresent(warnings::add);
    return warnings;
  }

  private Optional<Warning> edge() {
    int components = winningFit.mixture().size();
    if (space.scope().min() < space.scope().max()
        && components == space.settings().get(Options.MAX_CLUSTERS)) {
      return Optional.of(new SearchWarning.AtEdgeOfRange(components, true));
    }
    if (space.scope().min() < space.scope().max()
        && components == space.settings().get(Options.MIN_CLUSTERS)
        && components > 1) {
      return Optional.of(new SearchWarning.AtEdgeOfRange(components, false));
    }
    return Optional.empty();
  }

  private Stream<SearchWarning.CloseCall> runnersUp(double within) {
    double best = grid.score(winner);
    return ranked.stream()
        .filter(
            candidate ->
                !grid.isDoubtful(candidate)
                    && !isTheWinnerAgain(candidate)
                    && grid.lag(candidate, best) < within)
        .map(
            candidate ->
                new SearchWarning.CloseCall(
                    candidate.specification().name(),
                    candidate.components(),
                    Math.max(0, grid.score(candidate) - best)));
  }

  private Optional<Warning> closeCall() {
    return runnersUp(Objective.NO_EVIDENCE).findFirst().map(Warning.class::cast);
  }

  private Optional<Warning> closeRivals() {
    Set<Integer> seen = new HashSet<>(Set.of(winner.components()));
    List<SearchWarning.CloseCall> rivals =
        runnersUp(Objective.DECISIVE).filter(it -> seen.add(it.clusters())).toList();
    return rivals.isEmpty() ? Optional.empty() : Optional.of(new SearchWarning.CloseRivals(rivals));
  }

  /**
   * Models coincide when there is one cluster, and VB can shrink a candidate to the winner's size.
   */
  private boolean isTheWinnerAgain(CandidateModel candidate) {
    int components = candidate.best().orElseThrow().mixture().size();
    return components == winningFit.mixture().size()
        && (components == 1
            ? candidate.parameters() == winner.parameters()
            : candidate.specification().equals(winner.specification()));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    int rejected = grid.candidates().stream().mapToInt(CandidateModel::rejected).sum();
    if (rejected > 0) {
      notes.add(
          "The search rejected "
              + Words.count(rejected, "run")
              + " that collapsed or reached a spurious maximum, "
              + (winner.rejected() == 0 ? "none" : winner.rejected())
              + " of them for the chosen model.");
    }
    if (space.scope().min() > 1
        && space.scope().min() == winner.components()
        && space.start() == null
        && winner.smallSampleCorrection() > 0) {
      notes.add(
          "The rows are few for this model, and its criteria flatter it. A search that included"
              + " fewer clusters would ask more of it than a lower "
              + space.settings().get(Options.CRITERION)
              + ".");
    }
    long estimated = ranked.stream().filter(it -> it.best().orElseThrow().isEstimated()).count();
    if (estimated > 0) {
      notes.add(
          "The figures of "
              + Words.count(estimated, "dropped candidate")
              + " are estimated from a sample of the rows. -all-candidates measures them on all.");
    }
    long regularised = entries.stream().filter(Entry::regularised).count();
    if (regularised > 0) {
      notes.add(
          "It regularised "
              + Words.count(regularised, "candidate")
              + ". Such a one is ranked by a score that tied values cannot improve.");
    }
    long failed = entries.stream().filter(entry -> entry.outcome() == Outcome.FAILED).count();
    if (failed > 0) {
      notes.add(
          "It found no sound fit for "
              + Words.count(failed, "candidate")
              + "; each gives its reason.");
    }
    return notes;
  }
}
