package mixfit.plan;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import mixfit.kernel.Kernel;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Specification;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.Words;

/** Estimates the memory of a fit, so that one which cannot succeed is refused before it starts. */
public final class HeapCheck {

  /** SQUAREM holds four iterates, each with its parameters, their roots and its statistics. */
  private static final int COPIES_WHILE_RUNNING = 12;

  /** A candidate keeps three fits. */
  private static final int COPIES_WHEN_KEPT = 3;

  /** Measured at the peak of a fit of 9 clusters to 17,000 levels, and rounded down. */
  private static final int COPIES_OF_LEVELS = 150;

  /** The least that the search samples for each component. */
  private static final int SEEDING_ROWS_PER_CLUSTER = 50;

  /** The objects around the numbers of one start and of its short run. */
  private static final int START_OVERHEAD_BYTES = 1024;

  private static final double MEGABYTE = 1 << 20;

  /** The statistics of all components must fit in one array. */
  private static final double LONGEST_ARRAY = 2e9;

  private final long rows;
  private final int numericColumns;
  private final int nominalColumns;
  private final int levels;
  private final Settings settings;

  /**
   * Describes a fit.
   *
   * @param rows the rows that are yet to be packed
   * @param levels the number of levels of all nominal columns together
   */
  public HeapCheck(
      long rows, int numericColumns, int nominalColumns, int levels, Settings settings) {
    this.rows = rows;
    this.numericColumns = numericColumns;
    this.nominalColumns = nominalColumns;
    this.levels = levels;
    this.settings = settings;
  }

  /**
   * Returns the wanted specifications that the heap can hold.
   *
   * @throws BadInputException with the way out, if it can hold none
   */
  public List<Specification> affordable(FamilyDefinition family, List<Specification> wanted) {
    return affordable(family, wanted, HeapCheck::freeBytes);
  }

  /** Refuses more starts than the heap can hold: they are all made before the first is dropped. */
  private void requireRoomForStarts(double numbersInStart) {
    long available = Runtime.getRuntime().maxMemory();
    int starts = settings.find(Options.STARTS).orElse(0);
    double each = START_OVERHEAD_BYTES + COPIES_WHEN_KEPT * Double.BYTES * numbersInStart;
    if (starts * each > available) {
      throw Words.refusal(
          "The option starts asks for %d starts, which need about %.0f MB of memory, but Java has"
              + " %.0f MB: ask for fewer than %.0f, or give Java a larger heap with -Xmx.",
          starts, starts * each / MEGABYTE, available / MEGABYTE, Math.ceil(available / each));
    }
  }

  List<Specification> affordable(
      FamilyDefinition family, List<Specification> wanted, LongSupplier free) {
    Map<Long, Long> byCost =
        wanted.stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.cost(numericColumns), TreeMap::new, Collectors.counting()));
    Set<Long> fitting = new HashSet<>();
    byCost.forEach(
        (cost, count) -> {
          if (fits(cost, count, free)) {
            fitting.add(cost);
          }
        });
    if (fitting.isEmpty()) {
      Map.Entry<Long, Long> cheapest = byCost.entrySet().iterator().next();
      throw refusal(
          bytes(cheapest.getKey(), cheapest.getValue()),
          bytes(family.specifications().get(0).cost(numericColumns), cheapest.getValue()),
          free);
    }
    requireRoomForStarts(maxClusters() * (double) (Collections.max(fitting) + levels));
    return wanted.stream().filter(it -> fitting.contains(it.cost(numericColumns))).toList();
  }

  private BadInputException refusal(double needed, double neededBySimplest, LongSupplier free) {
    System.gc(); // The message should not count garbage as used.
    double available = free.getAsLong();
    String wayOut;
    if (dataBytes() > available) {
      wayOut = "fit a sample of the rows";
    } else if (neededBySimplest < needed / 2) {
      wayOut = "choose a diagonal covariance model such as VVI, or fewer clusters";
    } else {
      wayOut =
          levels > 0
              ? "choose fewer clusters, columns or levels"
              : "choose fewer clusters or columns";
    }
    return Words.refusal(
        "Fitting %s to %s and %s needs about %.0f MB of memory, but %.0f MB are free: %s, or give"
            + " Java a larger heap with -Xmx.",
        Words.count(maxClusters(), "cluster"),
        Words.count(rows, "row"),
        Words.count(numericColumns + nominalColumns, "column"),
        needed / MEGABYTE,
        available / MEGABYTE,
        wayOut);
  }

  /** Returns the refusal for a fit that ran out of memory although its estimate fitted. */
  public static BadInputException exhausted(OutOfMemoryError failure) {
    return new BadInputException(
        Words.format(
            "The fit needs more than the %.0f MB of memory that Java has: leave out any column of"
                + " long text, choose fewer clusters, columns or levels, or a diagonal covariance"
                + " model such as VVI, or give Java a larger heap with -Xmx.",
            Runtime.getRuntime().maxMemory() / MEGABYTE),
        failure);
  }

  /** Returns the refusal for a command that ran out of memory while it read or wrote rows. */
  public static BadInputException exhaustedByRows(OutOfMemoryError failure) {
    return new BadInputException(
        Words.format(
            "The rows need more than the %.0f MB of memory that Java has: leave out any column of"
                + " long text, read fewer rows, or give Java a larger heap with -Xmx.",
            Runtime.getRuntime().maxMemory() / MEGABYTE),
        failure);
  }

  private boolean fits(long cost, long models, LongSupplier free) {
    if (maxClusters() * (double) (cost + levels) > LONGEST_ARRAY) {
      return false;
    }
    double needed = bytes(cost, models);
    if (needed > free.getAsLong() && needed < Runtime.getRuntime().maxMemory()) {
      System.gc(); // Garbage counts as used until it is collected.
    }
    return needed <= free.getAsLong();
  }

  private static long freeBytes() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Estimates a search among this many specifications of one cost. */
  private double bytes(long cost, long models) {
    int max = maxClusters();
    int min = settings.get(Options.CLUSTERS) > 0 ? max : settings.get(Options.MIN_CLUSTERS);
    double sizes = Math.max(1, max - min + 1);

    double kept = COPIES_WHEN_KEPT * models * sizes * (Math.min(min, max) + max) / 2;
    double running = (double) COPIES_WHILE_RUNNING * max * threads();
    double scratch = (double) Kernel.BLOCK_ROWS * (max + 2.0 * numericColumns) * threads();
    double seeding = (double) max * Math.min(rows, (long) SEEDING_ROWS_PER_CLUSTER * max);
    double categories = (double) COPIES_OF_LEVELS * max * levels;
    return dataBytes()
        + Double.BYTES * ((kept + running) * (cost + levels) + categories + scratch + seeding);
  }

  private double dataBytes() {
    return rows * ((double) Double.BYTES * numericColumns + Integer.BYTES * nominalColumns);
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
