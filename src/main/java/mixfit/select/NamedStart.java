package mixfit.select;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.family.Mixture;
import mixfit.select.Race.Effort;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.start.Seeds;
import mixfit.start.Strategies;
import mixfit.start.Strategies.Offer;

/** Fills a grid by one named strategy alone, with no seeding across covariance models. */
final class NamedStart {
  private static final Effort WHOLE = new Effort(0, 150);
  private static final int MOST_STANDBYS = 5;

  private final Grid grid;
  private final Seeds seeds;
  private final Strategies strategies;
  private final boolean grows;

  NamedStart(Grid grid, Seeds seeds) {
    this.grid = grid;
    this.seeds = seeds;
    strategies = new Strategies(seeds, grid.task().settings());
    grows = Strategies.grows(grid.task().settings().get(Options.INIT));
  }

  void run() {
    Task task = grid.task();
    List<Covariance> covariances = task.covariances();
    Mixture[] parents = new Mixture[covariances.size()];
    Arrays.fill(parents, seeds.seeder().broad(1));
    for (int count = grows ? 1 : task.fewest(); count <= task.most(); count++) {
      int clusters = count;
      task.report("First fits", clusters - 1, task.most());
      grid.data()
          .forEach(
              parents.length, k -> parents[k] = fill(covariances.get(k), clusters, parents[k]));
    }
  }

  /** Fits one cell, and returns the mixture that the next cell of its model may grow from. */
  private Mixture fill(Covariance covariance, int clusters, Mixture parent) {
    Task task = grid.task();
    Optional<Cell> wanted = grid.find(covariance, clusters);
    if (wanted.isEmpty() && clusters >= task.fewest()) {
      return parent;
    }
    Cell cell = wanted.orElseGet(() -> new Cell(task, covariance, clusters, task.regularisation()));
    Offer offer = offer(cell, parent, false);
    run(cell, offer, false);
    if (!cell.isSound() && cell.canRescue()) {
      offer = offer.starts().isEmpty() ? offer(cell, parent, true) : offer;
      run(cell, offer, true);
    }
    return cell.best().map(Fit::mixture).orElseGet(() -> seeds.kMeans(clusters, 0));
  }

  private Offer offer(Cell cell, Mixture parent, boolean rescue) {
    if (cell.clusters() == 1) {
      return new Offer(List.of(seeds.seeder().broad(1)), false);
    }
    return grows
        ? strategies.grown(parent)
        : strategies.fresh(cell.model(rescue).hasty(), cell.clusters());
  }

  private void run(Cell cell, Offer offer, boolean rescue) {
    Race race = new Race(grid.data(), cell, Double.NEGATIVE_INFINITY);
    if (offer.starts().isEmpty()) {
      cell.reject("every run of the start strategy collapsed");
    }
    for (int k = 0; k < offer.starts().size(); k++) {
      race.run(offer.starts().subList(k, k + 1), WHOLE, rescue);
      if (offer.ranked() && (rescue || cell.isSound() || k == MOST_STANDBYS)) {
        break;
      }
    }
  }
}
