package mixfit.spark.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.settings.BadInputException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Blocks cached on Spark's executors. Closing it frees them. */
public final class SparkRows implements Dataset, AutoCloseable {
  private static final int MAX_CONCURRENT_FITS = 32;

  /** Limits the concurrent fits times d^2, and so the size of a job's results. */
  private static final long MAX_SHARED_CELLS = 1 << 17;

  private final JavaRDD<JavaSerialized<List<Block>>> batches;
  private final Workers workers;
  private final @Nullable Summary summary;

  /**
   * Caches the blocks.
   *
   * @param batches a few blocks to an item, so that a partition can spill to disk
   * @param workers the driver's threads, for work on samples
   */
  public SparkRows(
      JavaRDD<JavaSerialized<List<Block>>> batches, int[] levelCounts, Workers workers) {
    this.batches = batches.setName("mixfit blocks").persist(StorageLevel.MEMORY_AND_DISK());
    this.workers = workers;
    try {
      List<Summary> all =
          TreeReduction.reduce(
              batches, (index, rest) -> summarise(rest, levelCounts), SparkRows::joined);
      this.summary = all.stream().reduce(Summary::merge).orElse(null);
    } catch (RuntimeException failure) {
      batches.unpersist(false);
      throw failure;
    }
  }

  private static List<Summary> summarise(
      Iterator<JavaSerialized<List<Block>>> rest, int[] levelCounts) {
    List<Summary> parts = new ArrayList<>();
    rest.forEachRemaining(
        batch -> {
          if (!batch.content().isEmpty()) {
            parts.add(Summary.of(batch.content(), levelCounts));
          }
        });
    return joined(parts, List.of());
  }

  /** Returns one summary, or none for no rows. */
  private static List<Summary> joined(List<Summary> earlier, List<Summary> later) {
    return concatenated(earlier, later).stream().reduce(Summary::merge).stream().toList();
  }

  private static <T> List<T> concatenated(List<T> earlier, List<T> later) {
    List<T> both = new ArrayList<>(earlier);
    both.addAll(later);
    return both;
  }

  /** Returns the refusal of an input whose rows differ from one scan to the next. */
  public static BadInputException inputChanged() {
    return new BadInputException(
        "The input changed between two readings: checkpoint the DataFrame, or write it to a file,"
            + " before the fit.");
  }

  @Override
  public Summary summary() {
    if (summary == null) {
      throw inputChanged();
    }
    return summary;
  }

  @Override
  public double[] sum(BlockReducer reducer) {
    return PassBatcher.current()
        .map(batcher -> batcher.sum(reducer))
        .orElseGet(() -> sumAll(List.of(reducer)).of(0));
  }

  private ReducerSums sumAll(List<BlockReducer> reducers) {
    try {
      return broadcastAndSum(reducers);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw Workers.cancellation();
    }
  }

  /** A broadcast waits in Scala code, which throws this exception without declaring it. */
  private ReducerSums broadcastAndSum(List<BlockReducer> reducers) throws InterruptedException {
    Broadcast<JavaSerialized<List<BlockReducer>>> sent =
        JavaSparkContext.fromSparkContext(batches.context())
            .broadcast(new JavaSerialized<>(reducers));
    try {
      return TreeReduction.reduce(
          batches, (index, rest) -> sumPartition(sent.value().content(), rest), ReducerSums::merge);
    } finally {
      sent.destroy();
    }
  }

  private static ReducerSums sumPartition(
      List<BlockReducer> reducers, Iterator<JavaSerialized<List<Block>>> rest) {
    ReducerSums total = new ReducerSums(reducers);
    while (rest.hasNext()) {
      // Summing by batches keeps the rounding of a long partition small.
      ReducerSums part = new ReducerSums(reducers);
      rest.next().content().forEach(block -> part.add(reducers, block));
      total.merge(part);
    }
    return total;
  }

  @Override
  public Rows sample(int size, long seed) {
    return collect(summary().rows() <= size ? null : new Sampler(summary().weight(), size, seed));
  }

  @Override
  public Rows sample(Sampler sampler) {
    return collect(sampler);
  }

  /** Brings the drawn rows to the driver, or with no sampler all of them. */
  private Rows collect(@Nullable Sampler sampler) {
    List<Block> drawn =
        TreeReduction.reduce(
            batches, (index, rest) -> draw(sampler, rest), SparkRows::concatenated);
    return new Rows(inRowOrder(drawn), summary().levelCounts(), workers);
  }

  private static List<Block> draw(
      @Nullable Sampler sampler, Iterator<JavaSerialized<List<Block>>> rest) {
    List<Block> all = new ArrayList<>();
    BlockPacker packer = new BlockPacker();
    while (rest.hasNext()) {
      List<Block> blocks = rest.next().content();
      if (sampler == null) {
        all.addAll(blocks);
      } else {
        blocks.forEach(block -> sampler.draw(block, packer));
      }
    }
    return concatenated(all, packer.finish());
  }

  /** Packs rows again as one machine would have, so that starts do not depend on partitions. */
  private static List<Block> inRowOrder(List<Block> blocks) {
    record Position(Block block, int row) {}

    BlockPacker packer = new BlockPacker();
    blocks.stream()
        .flatMap(
            block -> IntStream.range(0, block.rows()).mapToObj(row -> new Position(block, row)))
        .sorted(Comparator.comparingLong(at -> at.block().id(at.row())))
        .forEachOrdered(at -> packer.add(at.block(), at.row(), at.block().weight(at.row())));
    return packer.finish();
  }

  @Override
  public void forEach(int fits, IntConsumer fit) {
    long cells = Math.max(1, (long) summary().dimension() * summary().dimension());
    int threads = (int) Math.min(MAX_CONCURRENT_FITS, MAX_SHARED_CELLS / cells);
    if (Math.min(fits, threads) < 2 || PassBatcher.current().isPresent()) {
      IntStream.range(0, fits).forEach(fit);
    } else {
      PassBatcher.run(this::sumAll, threads, fits, fit);
    }
  }

  @Override
  public Optional<Rows> local() {
    return Optional.empty();
  }

  @Override
  public void close() {
    batches.unpersist(false);
  }
}
