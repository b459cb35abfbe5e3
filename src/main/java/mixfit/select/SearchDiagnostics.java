package mixfit.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.mixture.Specification;
import mixfit.select.CandidateFit.Grade;
import mixfit.select.SearchResult.Entry;
import mixfit.select.SearchResult.Outcome;
import mixfit.settings.Algorithm;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/**
 * Puts a finished search into words: what each candidate came to, and what the analyst should know.
 */
final class SearchDiagnostics {

  /** On the scale of a deviance, a difference above this is very strong evidence. */
  private static final double NOT_DECISIVE = 10;

  /** Criteria this close are level. */
  private static final double LEVEL = 0.005;

  private final CandidateGrid grid;
  private final SearchSpace space;
  private final List<CandidateModel> ranked;
  private final CandidateModel winner;
  private final CandidateFit winningFit;
  private final List<Entry> entries;

  SearchDiagnostics(CandidateGrid grid, List<CandidateModel> ranked) {
    this.grid = grid;
    this.ranked = ranked;
    space = grid.space();
    winner = ranked.get(0);
    winningFit = winner.best().orElseThrow();
    grid.forEach(ranked, candidate -> candidate.best().orElseThrow().entropies());
    entries = grid.candidates().stream().map(this::entry).toList();
  }

  List<Entry> entries() {
    return entries;
  }

  private Entry entry(CandidateModel candidate) {
    Specification specification = candidate.specification();
    Optional<CandidateFit> best = candidate.best();
    // The figures of a spurious maximum that beats the winner would mislead.
    if (best.isEmpty()
        || (candidate.hasGrade(Grade.DOUBTFUL) && grid.score(candidate) < grid.score(winner))) {
      return new Entry(
          specification,
          candidate.components(),
          candidate.parameters(),
          null,
          Outcome.FAILED,
          false,
          candidate.rejection());
    }
    CandidateFit fit = best.get();
    Criterion criterion = space.settings().get(Options.CRITERION);
    Outcome outcome = Outcome.FITTED;
    String reason = fit.grade() == Grade.SOUND ? null : candidate.rejection();
    if (grid.gap(value(winner, criterion), value(candidate, criterion)) > LEVEL) {
      outcome = Outcome.PASSED_OVER;
      reason =
          grid.isOverfitted(candidate)
              ? "it beats fewer clusters by no more than chance would on so few rows"
              : grid.isMisfitted(candidate)
                  ? "another model of as many components has a lower BIC"
                  : "a further component is taken only if it gains 2";
    } else if (!fit.isFinished(space.settings().get(Options.ALGORITHM) == Algorithm.EM)) {
      outcome = Outcome.DROPPED;
      reason =
          fit.isEstimated()
              ? "it was far behind on a sample, from which its figures are estimated"
              : reason == null ? "it was too far behind to be worth finishing" : reason;
    }
    return new Entry(
        specification,
        candidate.components(),
        candidate.parameters(),
        grid.criteria(candidate, fit),
        outcome,
        candidate.isFallback(fit.grade()),
        reason);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (winner.isFallback(winningFit.grade())) {
      warnings.add(
          new SearchWarning.Regularised(
              winner.rejection(), winner.hadSoundFit(), !winner.regularisation(true).isNone()));
    } else if (winningFit.grade() == Grade.DOUBTFUL) {
      warnings.add(new SearchWarning.SpuriousWinner(winner.rejection()));
    }

    edge().ifPresent(warnings::add);
    (space.findsGroups() ? closeRivals() : closeCall()).ifPresent(warnings::add);
    return warnings;
  }

  private Optional<Warning> edge() {
    int components = winningFit.mixture().size();
    if (space.min() < space.max() && components == space.settings().get(Options.MAX_CLUSTERS)) {
      return Optional.of(new SearchWarning.AtEdgeOfRange(components, true));
    }
    if (space.min() < space.max()
        && components == space.settings().get(Options.MIN_CLUSTERS)
        && components > 1) {
      return Optional.of(new SearchWarning.AtEdgeOfRange(components, false));
    }
    return Optional.empty();
  }

  private Stream<SearchWarning.CloseCall> runnersUp(double within) {
    double best = grid.score(winner);
    Criterion criterion = space.settings().get(Options.CRITERION);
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
                    criterion,
                    space.findsGroups()
                        ? value(candidate, criterion) - value(winner, criterion)
                        : Math.max(0, grid.score(candidate) - best)));
  }

  private double value(CandidateModel candidate, Criterion criterion) {
    return grid.criteria(candidate, candidate.best().orElseThrow()).get(criterion);
  }

  private Optional<Warning> closeCall() {
    return runnersUp(CandidateGrid.NO_EVIDENCE).findFirst().map(Warning.class::cast);
  }

  private Optional<Warning> closeRivals() {
    Set<Integer> seen = new HashSet<>(Set.of(winner.components()));
    List<SearchWarning.CloseCall> rivals =
        runnersUp(NOT_DECISIVE).filter(it -> seen.add(it.clusters())).toList();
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
    if (space.min() > 1
        && space.min() == winner.components()
        && space.start() == null
        && winner.isGuarded()
        && winner.smallSampleCorrection() > 0) {
      notes.add(
          "The rows are few for this model, and its criteria flatter it. A search that included"
              + " fewer clusters would ask more of it than a lower "
              + space.settings().get(Options.CRITERION)
              + ".");
    }
    if (space.regularisation().rounded()) {
      notes.add(
          "The figures of the candidates are a bound on the probability of the recorded cells, so"
              + " tied values cannot raise them. Those of the fit are of its plain density.");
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
              + ". The figures of such a candidate are a bound on the probability of the recorded"
              + " cells, so tied values cannot raise them.");
    }
    long failed = entries.stream().filter(entry -> entry.criteria() == null).count();
    if (failed > 0) {
      notes.add(
          "It found no sound fit for "
              + Words.count(failed, "candidate")
              + "; each gives its reason.");
    }
    return notes;
  }
}
