package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mixfit.family.Mixture;
import mixfit.select.Fit.Grade;
import mixfit.select.Outcome.Entry;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Options;

/** Puts a finished search into words: what each cell came to, and what the analyst should know. */
final class Verdict {
  /** On the scale of a deviance, a difference below this is no evidence. */
  private static final double TOO_CLOSE = 2;

  /** A cluster with fewer rows than this holds one. */
  private static final double LONE = 1.5;

  private final Grid grid;
  private final Task task;
  private final List<Cell> ranked;
  private final Cell winner;
  private final Fit winningFit;
  private final List<Entry> entries;

  Verdict(Grid grid, List<Cell> ranked) {
    this.grid = grid;
    this.ranked = ranked;
    task = grid.task();
    winner = ranked.get(0);
    winningFit = winner.best().orElseThrow();
    grid.forEach(ranked, cell -> cell.best().orElseThrow().certainty());
    entries = grid.cells().stream().map(this::entry).toList();
  }

  List<Entry> entries() {
    return entries;
  }

  private Entry entry(Cell cell) {
    Covariance covariance = cell.covariance();
    Optional<Fit> best = cell.best();
    // Figures that beat the winner's only by overfitting would mislead.
    if (best.isEmpty() || (grid.isDoubtful(cell) && grid.score(cell) < grid.score(winner))) {
      String reason =
          grid.isOverfitted(cell)
              ? "it beats fewer clusters by no more than chance would on so few rows"
              : cell.trouble();
      return new Entry(covariance, cell.clusters(), cell.parameters(), null, false, false, reason);
    }
    Fit fit = best.get();
    boolean em = task.settings().get(Options.ALGORITHM) == Algorithm.EM;
    boolean finished = fit.run() != null || (em && fit.isSettled());
    String reason = finished ? null : "it was too far behind to be worth finishing";
    return new Entry(
        covariance,
        cell.clusters(),
        cell.parameters(),
        grid.criteria(cell, fit),
        finished,
        cell.isRescue(fit.grade()),
        fit.grade() == Grade.SOUND ? reason : cell.trouble());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (winner.isRescue(winningFit.grade())) {
      warnings.add(
          "Maximum likelihood had no sound solution for the chosen model ("
              + winner.trouble()
              + "), so it was regularised with the Fraley-Raftery prior: check with -sensitivity"
              + " how much the result depends on that.");
    } else if (winningFit.grade() == Grade.DOUBTFUL) {
      warnings.add(
          "This maximum is probably spurious ("
              + winner.trouble()
              + "): set -prior to AUTO, or choose fewer clusters.");
    }
    loneRows().ifPresent(warnings::add);
    edge().ifPresent(warnings::add);
    closeCall().ifPresent(warnings::add);
    return warnings;
  }

  private Optional<String> loneRows() {
    Mixture mixture = winningFit.mixture();
    long lone =
        Arrays.stream(mixture.weights(), 0, mixture.clusters())
            .filter(weight -> weight * task.rows() < LONE)
            .count();
    if (lone == 0 || mixture.noise() != null || task.start() != null) {
      return Optional.empty();
    }
    return Optional.of(
        count(lone, "cluster")
            + (lone == 1 ? " holds" : " hold")
            + " a single row, which is an outlier rather than a group: check the data for a wrong"
            + " value, or set -noise.");
  }

  private Optional<String> edge() {
    int clusters = winningFit.mixture().clusters();
    if (task.fewest() < task.most() && clusters == task.settings().get(Options.MAX_CLUSTERS)) {
      return Optional.of(
          "The best number of clusters, "
              + clusters
              + ", is at the edge of the range that was tried: raise -max-clusters to see whether"
              + " more fit better.");
    }
    if (task.fewest() < task.most() && clusters == task.fewest() && clusters > 1) {
      return Optional.of(
          "The best number of clusters, "
              + clusters
              + ", is at the edge of the range that was tried: lower -min-clusters to see whether"
              + " fewer fit better.");
    }
    return Optional.empty();
  }

  private Optional<String> closeCall() {
    double best = grid.score(winner);
    Criterion criterion = task.settings().get(Options.CRITERION);
    return ranked.stream()
        .filter(cell -> !grid.isDoubtful(cell) && !isTheWinnerAgain(cell))
        .findFirst()
        .filter(cell -> grid.lag(cell, best) < TOO_CLOSE)
        .map(
            cell ->
                String.format(
                    Locale.ROOT,
                    "The runner-up, %s, is too close to call: its %s is only %.2g higher. Look at"
                        + " both before you rely on either.",
                    name(cell),
                    criterion.name(),
                    Math.max(0, grid.score(cell) - best)));
  }

  /** Models coincide when there is one cluster, and VB can shrink a cell to the winner's size. */
  private boolean isTheWinnerAgain(Cell cell) {
    int clusters = cell.best().orElseThrow().mixture().clusters();
    return clusters == winningFit.mixture().clusters()
        && (clusters == 1
            ? cell.parameters() == winner.parameters()
            : cell.covariance() == winner.covariance());
  }

  private static String name(Cell cell) {
    String clusters = count(cell.clusters(), "cluster");
    return cell.covariance() == Covariance.AUTO
        ? clusters
        : cell.covariance().name() + " with " + clusters;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    int rejected = grid.cells().stream().mapToInt(Cell::rejected).sum();
    if (rejected > 0) {
      notes.add(
          "The search rejected "
              + count(rejected, "run")
              + " that collapsed or reached a spurious maximum, "
              + (winner.rejected() == 0 ? "none" : winner.rejected())
              + " of them for the chosen model.");
    }
    long regularised = entries.stream().filter(Entry::regularised).count();
    if (regularised > 0) {
      notes.add(
          "It regularised "
              + count(regularised, "candidate")
              + " that had no sound maximum, with the Fraley-Raftery prior.");
    }
    long failed = entries.stream().filter(entry -> entry.criteria() == null).count();
    if (failed > 0) {
      notes.add(
          "It found no sound fit for " + count(failed, "candidate") + "; each gives its reason.");
    }
    return notes;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
