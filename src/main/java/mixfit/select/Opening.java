package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mixfit.family.Mixture;
import mixfit.select.Race.Effort;
import mixfit.start.Moves;
import mixfit.start.Seeds;

/** The automatic start's first sweep: a quick fit in every cell, by rising number of clusters. */
final class Opening {
  private static final Effort USUAL = new Effort(0, 15);
  private static final Effort HOPELESS = new Effort(0, 3);
  private static final Effort ONE_STEP = new Effort(0, 0);
  private static final Effort SCOUTING = new Effort(0, 6);

  /** A run may be given up when it cannot come this near to the best criterion. */
  private static final double MARGIN = 30;

  private final Grid grid;
  private final Seeds seeds;
  private final boolean costly;

  Opening(Grid grid, Seeds seeds) {
    this.grid = grid;
    this.seeds = seeds;
    costly = Budget.isCostly(grid);
  }

  void run() {
    Task task = grid.task();
    List<List<Mixture>> fresh = freshStarts();
    for (int clusters = task.fewest(); clusters <= task.most(); clusters++) {
      task.report("First fits", clusters - task.fewest(), task.most() - task.fewest() + 1);
      List<Mixture> starts = new ArrayList<>(fresh.get(clusters - task.fewest()));
      leader(clusters - 1).flatMap(this::bestSplit).ifPresent(split -> starts.add(0, split));
      open(clusters, starts);
    }
  }

  private List<List<Mixture>> freshStarts() {
    int fewest = grid.task().fewest();
    int count = grid.task().most() - fewest + 1;
    Mixture[][] starts = new Mixture[3][count];
    grid.data()
        .forEach(
            starts.length,
            kind -> {
              for (int k = fewest == 1 ? 1 : 0; k < count; k++) {
                starts[kind][k] =
                    kind == 0
                        ? seeds.hierarchical(fewest + k, 0)
                        : seeds.kMeans(fewest + k, kind - 1);
              }
            });
    List<List<Mixture>> fresh = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      fresh.add(
          fewest + k == 1
              ? List.of(seeds.seeder().broad(1))
              : List.of(starts[0][k], starts[1][k], starts[2][k]));
    }
    return fresh;
  }

  private Optional<Cell> leader(int clusters) {
    return grid.row(clusters).stream()
        .filter(Cell::isSound)
        .min(Comparator.comparingDouble(grid::score));
  }

  /** Splits each cluster of a fit in turn, and returns where the best of those splits leads. */
  private Optional<Mixture> bestSplit(Cell parent) {
    Moves moves = seeds.around(parent.best().orElseThrow().mixture());
    List<Mixture> splits = new ArrayList<>();
    for (int g = 0; g < parent.clusters(); g++) {
      splits.add(moves.splitLengthwise(g, 0));
    }
    Optional<Cell> child = grid.find(parent.covariance(), parent.clusters() + 1);
    child.ifPresent(
        cell -> new Race(grid.data(), cell, Double.NEGATIVE_INFINITY).run(splits, SCOUTING, false));
    return child.flatMap(Cell::best).map(Fit::mixture);
  }

  private void open(int clusters, List<Mixture> starts) {
    double best = grid.bestScore();
    List<Cell> hopeless =
        grid.row(clusters).stream().filter(cell -> isHopeless(cell, best)).toList();
    Effort token = costly ? ONE_STEP : HOPELESS;
    grid.forEach(
        grid.row(clusters),
        cell -> {
          Race race = new Race(grid.data(), cell, grid.needed(cell, best, MARGIN));
          if (!hopeless.contains(cell)) {
            race.run(starts, USUAL);
            race.rescueCollapsed(USUAL);
            return;
          }
          race.run(starts.subList(0, 1), token, false);
          if (!cell.isSound()) {
            race.run(costly ? starts.subList(1, 2) : starts, token);
          }
        });
  }

  /** Returns whether a model is far behind, and not closing the gap as clusters are added. */
  private boolean isHopeless(Cell cell, double best) {
    Optional<Cell> last = grid.find(cell.covariance(), cell.clusters() - 1);
    Optional<Cell> earlier = grid.find(cell.covariance(), cell.clusters() - 2);
    if (last.isEmpty()) {
      return false;
    }
    if (earlier.isEmpty()) {
      return costly && grid.lag(last.get(), best) > MARGIN + cell.parameters();
    }
    double lag = grid.lag(last.get(), best);
    double closing = Math.max(0, grid.lag(earlier.get(), best) - lag);
    return lag - 2 * closing > MARGIN;
  }
}
