package mixfit.select;

import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.Plan;
import mixfit.algorithm.Run;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.select.Fit.Grade;
import mixfit.select.Race.Effort;
import mixfit.settings.Algorithm;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;

/** Takes the leading cells to the end with the chosen algorithm, until the best is one of those. */
final class Finishing {
  private static final Effort CONVERGING = new Effort(0, 90);
  private static final Effort LIFTING = new Effort(0, 6);

  /** Cells this near to the best are run on before the winner is chosen. */
  private static final double NEAR = 10;

  private static final int MOST_NEAR = 5;

  private final Grid grid;
  private final Plan plan;
  private final boolean em;
  private final boolean automatic;
  private final boolean small;

  /** On small data there is time to run every lifted cell on, and to trace the winner in full. */
  Finishing(Grid grid, boolean small) {
    this.grid = grid;
    plan = grid.task().plan();
    this.small = small;
    em = plan.settings().get(Options.ALGORITHM) == Algorithm.EM;
    automatic = plan.settings().get(Options.INIT) == Initialisation.AUTO;
  }

  /** Finishes explored cells. */
  void run() {
    liftNestedModels(small && !Budget.isCostly(grid));
    double best = grid.bestScore();
    grid.forEach(
        near(),
        cell -> new Race(grid.data(), cell, grid.needed(cell, best, NEAR)).resume(CONVERGING));
    liftNestedModels(false);
    // Each turn finishes a fit or discards one, but lifting can bring a discarded one back.
    for (int turn = 0; !isDecided(); turn++) {
      List<Cell> waiting = em ? grid.ranked().subList(0, 1) : near();
      Plan own = waiting.size() == 1 ? plan : plan.quiet();
      grid.forEach(waiting, cell -> finish(cell, own));
      if (em && turn < grid.cells().size()) {
        liftNestedModels(false);
      }
    }
  }

  /** Runs every cell from the user's start, and from nothing else. */
  void runFrom(Mixture start) {
    List<Cell> cells = grid.row(start.clusters());
    Plan own = cells.size() == 1 ? plan : plan.quiet();
    grid.forEach(
        cells,
        cell -> {
          if (!attempt(cell, start, start, false, own) && cell.canRescue()) {
            attempt(cell, start, start, true, own);
          }
        });
  }

  private boolean isDecided() {
    List<Cell> ranked = grid.ranked();
    return ranked.isEmpty() || ranked.get(0).best().orElseThrow().run() != null;
  }

  /** Returns the best unfinished cells that are near the best of all. */
  private List<Cell> near() {
    List<Cell> ranked = grid.ranked();
    double best = ranked.isEmpty() ? 0 : grid.score(ranked.get(0));
    return ranked.stream()
        .filter(cell -> cell == ranked.get(0) || grid.lag(cell, best) < NEAR)
        .filter(cell -> cell.best().orElseThrow().run() == null)
        .limit(MOST_NEAR)
        .toList();
  }

  /** Gives each model the fit of any nested one that is above its own, and may run on from it. */
  private void liftNestedModels(boolean runOn) {
    if (!automatic) {
      return;
    }
    double best = grid.bestScore();
    int fewest = grid.task().fewest();
    grid.data()
        .forEach(
            grid.task().most() - fewest + 1,
            k -> grid.row(grid.task().most() - k).forEach(cell -> lift(cell, runOn, best)));
  }

  private void lift(Cell cell, boolean runOn, double best) {
    Optional<Fit> nested = grid.betterNestedFit(cell);
    if (runOn && nested.isPresent()) {
      new Race(grid.data(), cell, grid.needed(cell, best, NEAR))
          .run(List.of(nested.get().mixture()), LIFTING, false);
      nested = grid.betterNestedFit(cell);
    }
    // A refit that is above the nested model already says more than a copy of that model would.
    nested
        .filter(fit -> cell.best().map(own -> isBelow(own, fit)).orElse(true))
        .ifPresent(fit -> cell.add(fit.borrowed()));
  }

  private static boolean isBelow(Fit own, Fit nested) {
    return own.grade() == Grade.DOUBTFUL || own.logLikelihood() < nested.logLikelihood();
  }

  private void finish(Cell cell, Plan own) {
    Fit explored = cell.best().orElseThrow();
    boolean rescue = cell.isRescue(explored.grade());
    if (em && small && retrace(cell, explored, own)) {
      return;
    }
    cell.remove(explored);
    Mixture start = em || automatic ? explored.mixture() : explored.seed();
    if (!attempt(cell, start, explored.seed(), rescue, own)
        && !rescue
        && cell.canRescue()
        && !cell.isSound()) {
      attempt(cell, start, explored.seed(), true, own);
    }
  }

  /** Runs again from the fit's own start, so that the trace shows the whole climb. */
  private boolean retrace(Cell cell, Fit explored, Plan own) {
    boolean rescue = cell.isRescue(explored.grade());
    try {
      Run run = Algorithms.run(grid.data(), cell.model(rescue), explored.seed(), own);
      double above = run.point().objective() - explored.objective();
      if (above < -1e-4
          || !cell.grade(grid.data(), run.point(), rescue).equals(Optional.of(explored.grade()))) {
        return false;
      }
      cell.set(Fit.of(grid.data(), run, explored.seed(), explored.grade()));
      return true;
    } catch (CollapseException tookAnotherPath) {
      return false;
    }
  }

  /** Returns whether the run gave the cell a fit. */
  private boolean attempt(Cell cell, Mixture start, Mixture seed, boolean rescue, Plan own) {
    try {
      Run run = Algorithms.run(grid.data(), cell.model(rescue), start, own);
      Optional<Grade> grade =
          run.iterations() == 0
              ? Optional.of(Grade.SOUND)
              : cell.grade(grid.data(), run.point(), rescue);
      grade.ifPresent(it -> cell.set(Fit.of(grid.data(), run, seed, it)));
      return grade.isPresent();
    } catch (CollapseException collapsed) {
      cell.reject(collapsed.reason());
      return false;
    }
  }
}
