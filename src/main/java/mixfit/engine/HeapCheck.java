package mixfit.engine;

import java.util.function.LongSupplier;
import mixfit.kernel.Kernel;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.Words;

/** Estimates the memory of a fit, so that one which cannot succeed is refused before it starts. */
public final class HeapCheck {
  private static final int COPIES_WHILE_RUNNING = 12;
  private static final int COPIES_WHEN_KEPT = 3;

  /** Measured at the peak of a fit of 9 clusters to 17,000 levels, and rounded down. */
  private static final int COPIES_OF_LEVELS = 150;

  private static final int SEEDING_ROWS_PER_CLUSTER = 50;
  private static final int FULL_MODELS = 8;
  private static final int DIAGONAL_MODELS = 6;
  private static final double MEGABYTE = 1 << 20;

  /** The statistics of all components must fit in one array. */
  private static final double LONGEST_ARRAY = 2e9;

  private final long rows;
  private final int numericColumns;
  private final int nominalColumns;
  private final int levels;
  private final Settings settings;

  HeapCheck(long rows, int numericColumns, int nominalColumns, int levels, Settings settings) {
    this.rows = rows;
    this.numericColumns = numericColumns;
    this.nominalColumns = nominalColumns;
    this.levels = levels;
    this.settings = settings;
  }

  /**
   * Refuses a fit that the heap cannot hold. With the covariance left to the search, the diagonal
   * models are enough.
   *
   * @param rows the rows that are yet to be packed
   * @param levels the number of levels of all nominal columns together
   * @throws BadInputException with the way out
   */
  public static void require(
      long rows, int numericColumns, int nominalColumns, int levels, Settings settings) {
    new HeapCheck(rows, numericColumns, nominalColumns, levels, settings)
        .require(HeapCheck::freeBytes);
  }

  void require(LongSupplier free) {
    boolean full = isFull(settings.get(Options.COVARIANCE));
    if (fits(full, free)) {
      return;
    }
    System.gc(); // The message should not count garbage as used.
    double available = free.getAsLong();
    String wayOut;
    if (dataBytes() > available) {
      wayOut = "fit a sample of the rows";
    } else if (full && bytes(false) < bytes(true) / 2) {
      wayOut = "choose a diagonal covariance model such as VVI, or fewer clusters";
    } else {
      wayOut =
          levels > 0
              ? "choose fewer clusters, columns or levels"
              : "choose fewer clusters or columns";
    }
    throw Words.refusal(
        "Fitting %s to %s and %s needs about %.0f MB of memory, but %.0f MB are free: %s, or give"
            + " Java a larger heap with -Xmx.",
        Words.count(maxClusters(), "cluster"),
        Words.count(rows, "row"),
        Words.count(numericColumns + nominalColumns, "column"),
        bytes(full) / MEGABYTE,
        available / MEGABYTE,
        wayOut);
  }

  /** Returns the refusal for a fit that ran out of memory although its estimate fitted. */
  public static BadInputException exhausted(OutOfMemoryError failure) {
    return new BadInputException(
        Words.format(
            "The fit needs more than the %.0f MB of memory that Java has: choose fewer clusters,"
                + " columns or levels, or a diagonal covariance model such as VVI, or give Java a"
                + " larger heap with -Xmx.",
            Runtime.getRuntime().maxMemory() / MEGABYTE),
        failure);
  }

  /** Tells whether the heap can hold models with full covariance matrices too. */
  public static boolean fullCovariancesFit(
      long rows, int numericColumns, int nominalColumns, int levels, Settings settings) {
    return new HeapCheck(rows, numericColumns, nominalColumns, levels, settings)
        .fits(true, HeapCheck::freeBytes);
  }

  boolean fits(boolean full, LongSupplier free) {
    if (maxClusters() * componentSize(full) > LONGEST_ARRAY) {
      return false;
    }
    double needed = bytes(full);
    if (needed > free.getAsLong() && needed < Runtime.getRuntime().maxMemory()) {
      System.gc(); // Garbage counts as used until it is collected.
    }
    return needed <= free.getAsLong();
  }

  private static long freeBytes() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  private boolean isFull(Covariance covariance) {
    return settings.family() == Family.GAUSSIAN
        && covariance != Covariance.AUTO
        && !covariance.name().endsWith("I");
  }

  private double bytes(boolean full) {
    int max = maxClusters();
    int min = settings.get(Options.CLUSTERS) > 0 ? max : settings.get(Options.MIN_CLUSTERS);
    double sizes = Math.max(1, max - min + 1);
    boolean searching =
        settings.family() == Family.GAUSSIAN && settings.get(Options.COVARIANCE) == Covariance.AUTO;
    int models = searching ? (full ? FULL_MODELS : DIAGONAL_MODELS) : 1;
    double kept = COPIES_WHEN_KEPT * models * sizes * (Math.min(min, max) + max) / 2;
    double running = (double) COPIES_WHILE_RUNNING * max * threads();
    double scratch = (double) Kernel.BLOCK_ROWS * (max + 2.0 * numericColumns) * threads();
    double seeding = (double) max * Math.min(rows, (long) SEEDING_ROWS_PER_CLUSTER * max);
    double categories = (double) COPIES_OF_LEVELS * max * levels;
    return dataBytes()
        + Double.BYTES * ((kept + running) * componentSize(full) + categories + scratch + seeding);
  }

  private double dataBytes() {
    return rows * ((double) Double.BYTES * numericColumns + Integer.BYTES * nominalColumns);
  }

  private double componentSize(boolean full) {
    return (double) numericColumns * (full ? numericColumns + 1 : 2) + levels;
  }

  private int maxClusters() {
    int clusters = settings.get(Options.CLUSTERS);
    return clusters > 0 ? clusters : settings.get(Options.MAX_CLUSTERS);
  }

  private int threads() {
    int threads = settings.get(Options.THREADS);
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }
}
