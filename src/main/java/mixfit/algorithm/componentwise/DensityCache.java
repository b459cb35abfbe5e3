package mixfit.algorithm.componentwise;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.Mixture;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.StatisticsLayout;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;

/**
 * The n × G joint densities of CEMM and SAGE, and the mixture that they belong to. A change is
 * applied during the next reduction, so that a block is fetched once for both.
 */
final class DensityCache {
  private static final double MEGABYTE = 1 << 20;

  private final Rows rows;
  private final IdentityHashMap<Block, BlockCache> caches = new IdentityHashMap<>();
  private Mixture mixture;
  private Consumer<BlockCache> pending;

  /** Throws {@link BadInputException} if the rows are elsewhere or the heap is too small. */
  DensityCache(Dataset data, Mixture start, Algorithm algorithm) {
    String keeps = "Algorithm " + algorithm + " keeps every row's density under every cluster";
    rows =
        data.local()
            .orElseThrow(
                () ->
                    new BadInputException(
                        keeps + ", so it cannot run on distributed rows: choose algorithm EM."));
    requireRoom(
        (double) Double.BYTES * rows.summary().rows() * (start.componentCount() + 2), keeps);
    rows.blocks()
        .forEach(block -> caches.put(block, new BlockCache(block, start.componentCount())));
    mixture = start;
    pending = cache -> cache.fill(start);
  }

  private static void requireRoom(double bytes, String keeps) {
    if (bytes > freeBytes()) {
      System.gc();
    }
    double free = freeBytes();
    if (bytes > free) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s, which needs about %.0f MB of memory, but %.0f MB are free: choose algorithm EM,"
                  + " or give Java a larger heap with -Xmx.",
              keeps,
              bytes / MEGABYTE,
              free / MEGABYTE));
    }
  }

  /** Returns the heap that is left, less a tenth for the collector. */
  private static double freeBytes() {
    Runtime runtime = Runtime.getRuntime();
    return 0.9 * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory());
  }

  Mixture mixture() {
    return mixture;
  }

  /** Moves to any mixture. */
  void set(Mixture next) {
    mixture = next;
    pending = cache -> cache.fill(next);
  }

  /** Moves to a mixture that differs in one component. */
  void replace(Mixture next, int component) {
    mixture = next;
    pending = pending.andThen(cache -> cache.replace(next, component));
  }

  /** Moves to other weights. */
  void reweigh(double[] weights) {
    double[] factors = new double[weights.length];
    for (int g = 0; g < factors.length; g++) {
      factors[g] = weights[g] / mixture.weights()[g];
    }
    Mixture next = mixture.withWeights(weights);
    mixture = next;
    pending = pending.andThen(cache -> cache.reweigh(next, factors));
  }

  /** Returns one component's statistics, as those of a mixture with no other component. */
  SufficientStatistics ofComponent(int component, List<StatisticsForm> forms) {
    Mixture alone = mixture.select(new int[] {component});
    StatisticsLayout layout = new StatisticsLayout(alone, forms);
    return reduce(
        alone,
        layout,
        (block, cache, sums) ->
            alone.on(block).addStatistics(0, cache.responsibilities(component), layout, sums));
  }

  /** Returns the statistics of a soft E-step. */
  SufficientStatistics all(List<StatisticsForm> forms) {
    StatisticsLayout layout = new StatisticsLayout(mixture, forms);
    return reduce(
        mixture,
        layout,
        (block, cache, sums) -> {
          BlockDensities onBlock = mixture.on(block);
          sums[StatisticsLayout.LOG_LIKELIHOOD] += cache.logLikelihood();
          for (int g = 0; g < mixture.componentCount(); g++) {
            onBlock.addStatistics(g, cache.responsibilities(g), layout, sums);
          }
        });
  }

  /** Returns statistics that hold only the log-likelihood and the components' counts. */
  SufficientStatistics counts() {
    StatisticsLayout layout = new StatisticsLayout(mixture, List.of());
    return reduce(
        mixture,
        layout,
        (block, cache, sums) -> {
          sums[StatisticsLayout.LOG_LIKELIHOOD] += cache.logLikelihood();
          cache.addCounts(layout, sums);
        });
  }

  private SufficientStatistics reduce(Mixture source, StatisticsLayout layout, Visit visit) {
    double[] sums = rows.sum(new CachedReducer(layout.size(), caches, pending, visit));
    pending = cache -> {};
    return new SufficientStatistics(source, layout, sums);
  }

  @FunctionalInterface
  private interface Visit {
    void add(Block block, BlockCache cache, double[] sums);
  }

  private record CachedReducer(
      int size, Map<Block, BlockCache> caches, Consumer<BlockCache> change, Visit visit)
      implements BlockReducer {
    @Override
    public void add(Block block, double[] sums) {
      BlockCache cache = Objects.requireNonNull(caches.get(block));
      change.accept(cache);
      visit.add(block, cache, sums);
    }
  }
}
