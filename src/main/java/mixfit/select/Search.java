package mixfit.select;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.data.Summary;
import mixfit.family.Mixture;
import mixfit.family.Regularisation;
import mixfit.select.Race.Effort;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.start.Seeds;
import mixfit.start.Surprise;

/**
 * Finds the best model: explores on a sample, follows the leaders on more rows, finishes on all.
 */
public final class Search {
  private static final int FIRST_SAMPLE = 2000;
  private static final int SECOND_SAMPLE = 20_000;

  /** Starts for any number of rows are made on a sample of at most this many cells. */
  private static final long MOST_SEEDING_CELLS = 2_000_000;

  private static final Effort SETTLING_IN = new Effort(0, 12);
  private static final Effort CATCHING_UP = new Effort(0, 6);

  private final Task task;
  private final boolean automatic;

  /** The largest plain sample so far. */
  private Rows sample;

  private Search(Task task) {
    this.task = task;
    automatic = task.settings().get(Options.INIT) == Initialisation.AUTO;
    int width = task.data().summary().width();
    long perCluster = Math.max(50, 4 * Math.min(width, 100));
    sample = draw(Math.max(FIRST_SAMPLE, task.most() * perCluster));
  }

  /**
   * Runs the search.
   *
   * @throws mixfit.settings.BadInputException if no cell has a fit
   */
  public static Outcome run(Task task) {
    Outcome outcome = Outcome.of(fill(task, task.regularisation()));
    boolean wanted = task.settings().get(Options.SENSITIVITY) && task.data().summary().width() > 0;
    return wanted ? outcome.with(Sensitivities.of(task, outcome)) : outcome;
  }

  /** Returns the finished grid under a prior. */
  static Grid fill(Task task, Regularisation prior) {
    Mixture start = task.start();
    if (start == null) {
      return new Search(task).explore(prior);
    }
    Grid grid = new Grid(task, task.data(), prior);
    new Finishing(grid, false).runFrom(start);
    return grid;
  }

  /** A sample that would hold most of the rows saves nothing, so it takes them all. */
  private Rows draw(long wanted) {
    long rows = task.data().summary().rows();
    int size = (int) Math.min(Integer.MAX_VALUE, rows < 2 * wanted ? rows : wanted);
    return task.data().sample(size, task.seed());
  }

  private boolean isAll(Dataset rows) {
    return rows.summary().rows() == task.data().summary().rows();
  }

  private Grid explore(Regularisation prior) {
    boolean small = isAll(sample);
    Grid grid = new Grid(task, sample, prior);
    Seeds seeds = task.seeds(sample);
    if (automatic) {
      new Opening(grid, seeds).run();
      new Rounds(grid, seeds, Budget.first(grid)).run();
    } else {
      new NamedStart(grid, seeds).run();
    }
    Summary all = task.data().summary();
    int columns = all.width() + all.levelCounts().length;
    if (!small
        && 2 * sample.summary().rows() < SECOND_SAMPLE
        && (long) SECOND_SAMPLE * columns <= MOST_SEEDING_CELLS) {
      sample = draw(SECOND_SAMPLE);
      grid = follow(grid, sample);
    }
    if (!isAll(grid.data())) {
      grid = follow(grid, task.data());
    }
    Finishing finishing = new Finishing(grid, small);
    finishing.run();
    if (grid.ranked().isEmpty()) {
      // The exploring is by EM, but other algorithms can go on without a cluster that empties.
      finishing.runFrom(seeds.kMeans(task.fewest(), 0));
    }
    return grid;
  }

  /** Lets the leaders, and then the cells around them, make use of more rows. */
  private Grid follow(Grid earlier, Dataset rows) {
    task.report("More rows", 0, 1);
    Grid grid = earlier.carriedTo(rows);
    // Rows that the sample lacked can make any cell look best, until the sample's winner has met
    // them.
    Optional<Cell> incumbent =
        earlier.ranked().stream()
            .findFirst()
            .flatMap(cell -> grid.find(cell.covariance(), cell.clusters()));
    List<Cell> leaders =
        Stream.concat(incumbent.stream(), grid.ranked().stream().limit(1)).distinct().toList();
    grid.forEach(
        leaders, cell -> new Race(rows, cell, Double.NEGATIVE_INFINITY).resume(SETTLING_IN));
    if (automatic) {
      Seeds seeds = task.seeds(rows == sample ? sample : withSurprises(incumbent));
      new Rounds(grid, seeds, Budget.later(grid, earlier, rows == sample)).runFrom(incumbent);
    } else {
      double best = grid.bestScore();
      List<Cell> fitted = grid.ranked();
      grid.forEach(
          fitted, cell -> new Race(rows, cell, grid.needed(cell, best, 0)).resume(CATCHING_UP));
    }
    return grid;
  }

  /** Returns the sample with the rows of all the data that a cell's fit explains worst. */
  private Rows withSurprises(Optional<Cell> cell) {
    Summary all = task.data().summary();
    int size = (int) sample.summary().rows();
    return cell.flatMap(Cell::best)
        .map(fit -> Surprise.of(fit.mixture(), sample, all.rows()))
        .map(favour -> task.data().sample(new Sampler(all.weight(), size, task.seed(), favour)))
        .orElse(sample);
  }
}
