package mixfit.select;

import java.util.List;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.family.Mixture;
import mixfit.select.Rounds.Budget;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.start.Seeds;

/**
 * Finds the best model: explores on a sample, follows the leaders on more rows, finishes on all.
 */
public final class Search {
  private static final int FIRST_SAMPLE = 2000;
  private static final int SAMPLE_GROWTH = 10;

  /** Starts for any number of rows are made on a sample of at most this many cells. */
  private static final long MOST_SEEDING_CELLS = 2_000_000;

  /** The arithmetic, in multiplications, that the rounds on one set of rows may spend. */
  private static final double WORK = 1e10;

  private final Task task;
  private final boolean automatic;

  private Search(Task task) {
    this.task = task;
    automatic = task.settings().get(Options.INIT) == Initialisation.AUTO;
  }

  /**
   * Runs the search.
   *
   * @throws mixfit.settings.BadInputException if no cell has a fit
   */
  public static Outcome run(Task task) {
    return new Search(task).run();
  }

  private Outcome run() {
    Rows sample = task.data().sample(sampleSize(firstSampleSize()), task.seed());
    Mixture start = task.start();
    Grid grid;
    if (start != null) {
      grid = new Grid(task, task.data(), task.regularisation());
      new Finishing(grid, task.plan(), false).runFrom(start);
    } else {
      grid = explore(sample);
      new Finishing(grid, task.plan(), isAll(sample)).run();
    }
    Outcome outcome = Outcome.of(grid);
    boolean wanted = task.settings().get(Options.SENSITIVITY) && task.data().summary().width() > 0;
    return wanted ? outcome.with(Sensitivities.of(grid, outcome)) : outcome;
  }

  private int firstSampleSize() {
    int width = task.data().summary().width();
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            Math.max(FIRST_SAMPLE, task.most() * Math.max(50L, 4L * Math.min(width, 100))));
  }

  /** A sample that would hold most of the rows saves nothing. */
  private int sampleSize(long wanted) {
    long rows = task.data().summary().rows();
    return (int) Math.min(Integer.MAX_VALUE, rows < 2 * wanted ? rows : wanted);
  }

  private boolean isAll(Dataset sample) {
    return sample == task.data() || sample.summary().rows() == task.data().summary().rows();
  }

  private Grid explore(Rows first) {
    Grid grid = new Grid(task, first, task.regularisation());
    Seeds seeds = task.seeds(first);
    if (automatic) {
      new Opening(grid, seeds).run();
      new Rounds(grid, seeds, firstBudget(first)).run();
    } else {
      new NamedStart(grid, seeds).run();
    }
    for (long size = firstSampleSize(); !isAll(grid.data()); ) {
      size *= SAMPLE_GROWTH;
      Dataset rows = task.data();
      int columns = rows.summary().width() + rows.summary().levelCounts().length;
      if (size <= 20L * FIRST_SAMPLE && size * columns <= MOST_SEEDING_CELLS) {
        Rows sample = rows.sample(sampleSize(size), task.seed());
        seeds = automatic ? task.seeds(sample) : seeds;
        rows = sample;
      }
      task.report("More rows", 0, 1);
      grid = grid.carriedTo(rows, task.regularisation());
      follow(grid, seeds);
    }
    return grid;
  }

  /** Lets the leaders, and then the cells around them, make use of more rows. */
  private void follow(Grid grid, Seeds seeds) {
    if (automatic) {
      new Rounds(grid, seeds, new Budget(3, 0, 1, Math.max(600, affordable(grid.data())))).run();
      return;
    }
    double best = grid.bestScore();
    List<Cell> fitted = grid.ranked();
    grid.forEach(
        fitted,
        cell ->
            new Race(grid.data(), cell, grid.needed(cell, best, 0)).resume(new Race.Effort(0, 6)));
  }

  private Budget firstBudget(Rows sample) {
    int tries = task.settings().find(Options.STARTS).orElse(0);
    // With few cells, each can have the effort that a whole grid would share.
    int cells = task.covariances().size() * (task.most() - task.fewest() + 1);
    return new Budget(
        Integer.getInteger("c", 6),
        tries > 0 ? tries : cells <= 2 ? 16 : Integer.getInteger("t", 8),
        cells <= 2 ? 3 : Integer.getInteger("p", 2),
        tries > 0 ? Integer.MAX_VALUE : Math.max(100, affordable(sample)));
  }

  /** Returns how many passes over these rows the rounds may spend. */
  private long affordable(Dataset rows) {
    double width = rows.summary().width() + rows.summary().levelCounts().length + 4;
    double perPass = (rows.summary().rows() + 10 * width) * task.most() * width * width / 2;
    return (long) Math.min(30_000, WORK / perPass);
  }
}
