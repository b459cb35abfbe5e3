package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.family.Mixture;
import mixfit.select.Race.Effort;
import mixfit.settings.Covariance;
import mixfit.start.Seeds;

/** Gives clusters to the small or tight groups that a fit has missed, one after another. */
final class Prospecting {
  private static final Effort EFFORT = new Effort(0, 30);
  private static final int BUMPS = 2;

  private final Grid grid;
  private final Seeds seeds;
  private final Set<Long> visited = new HashSet<>();

  Prospecting(Grid grid, Seeds seeds) {
    this.grid = grid;
    this.seeds = seeds;
  }

  /** Looks around a cell's fit, and then around each better fit that this finds. */
  void from(Cell first) {
    Optional<Cell> next = Optional.of(first);
    for (int step = 0; step < grid.task().most() && next.isPresent(); step++) {
      next = improve(next.get());
    }
  }

  private Optional<Cell> improve(Cell from) {
    Optional<Fit> fit = from.best().filter(it -> visited.add(Math.round(it.objective())));
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    List<Mixture> grown = seeds.around(fit.get().mixture()).addForBumps(BUMPS);
    if (grown.isEmpty()) {
      return Optional.empty();
    }
    double before = grid.score(from);
    List<Cell> hosts = hosts(from);
    grid.forEach(
        hosts,
        cell -> {
          Race race = new Race(grid.data(), cell, grid.needed(cell, before, 0));
          for (Mixture start : grown) {
            boolean room = cell.clusters() == start.clusters();
            race.run(room ? List.of(start) : seeds.around(start).merges(1), EFFORT, false);
          }
        });
    return hosts.stream()
        .filter(cell -> !grid.isDoubtful(cell) && grid.lag(cell, before) < -0.1)
        .min(Comparator.comparingDouble(grid::score));
  }

  /** Returns the cells to try: with one cluster more if there is room, and with free volumes. */
  private List<Cell> hosts(Cell from) {
    int clusters = Math.min(from.clusters() + 1, grid.task().most());
    Covariance own = from.covariance();
    List<Cell> hosts = new ArrayList<>();
    Stream.of(own, freeVolumes(own))
        .distinct()
        .forEach(model -> grid.find(model, clusters).ifPresent(hosts::add));
    return clusters > 1 ? hosts : List.of();
  }

  private Covariance freeVolumes(Covariance model) {
    if (model == Covariance.AUTO) {
      return model;
    }
    Covariance freed = Covariance.valueOf("V" + model.name().substring(1));
    return grid.task().covariances().contains(freed) ? freed : Covariance.VVV;
  }
}
