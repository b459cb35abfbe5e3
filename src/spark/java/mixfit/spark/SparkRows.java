package mixfit.spark;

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
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Blocks cached on a cluster's executors. Closing it frees them. */
final class SparkRows implements Dataset, AutoCloseable {
  private static final int MAX_LANES = 32;

  /** Lanes are fewer where their covariance matrices together would pass this many cells. */
  private static final long MAX_SHARED_CELLS = 1 << 17;

  private final JavaRDD<Parcel<List<Block>>> batches;
  private final Workers workers;
  private final @Nullable Summary summary;

  /**
   * Caches the blocks.
   *
   * @param batches a few blocks to an item, so that a partition can spill to disk
   * @param workers the driver's threads, for work on samples
   */
  SparkRows(JavaRDD<Parcel<List<Block>>> batches, int[] levelCounts, Workers workers) {
    this.batches = batches.setName("mixfit blocks").persist(StorageLevel.MEMORY_AND_DISK());
    this.workers = workers;
    try {
      List<Summary> all =
          Tree.reduce(batches, (index, rest) -> summarise(rest, levelCounts), SparkRows::joined);
      this.summary = all.stream().reduce(Summary::merge).orElse(null);
    } catch (RuntimeException failure) {
      batches.unpersist(false);
      throw failure;
    }
  }

  private static List<Summary> summarise(Iterator<Parcel<List<Block>>> rest, int[] levelCounts) {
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

  @Override
  public Summary summary() {
    if (summary == null) {
      throw Source.changed();
    }
    return summary;
  }

  @Override
  public double[] sum(BlockReducer sweep) {
    return Lanes.current()
        .map(lanes -> lanes.sum(sweep))
        .orElseGet(() -> sumAll(List.of(sweep)).of(0));
  }

  private Sums sumAll(List<BlockReducer> sweeps) {
    try {
      return broadcastAndSum(sweeps);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw Workers.cancellation();
    }
  }

  /** A broadcast waits in Scala code, which throws this exception without declaring it. */
  private Sums broadcastAndSum(List<BlockReducer> sweeps) throws InterruptedException {
    Broadcast<Parcel<List<BlockReducer>>> sent =
        JavaSparkContext.fromSparkContext(batches.context()).broadcast(new Parcel<>(sweeps));
    try {
      return Tree.reduce(
          batches, (index, rest) -> sumPartition(sent.value().content(), rest), Sums::merge);
    } finally {
      sent.destroy();
    }
  }

  private static Sums sumPartition(List<BlockReducer> sweeps, Iterator<Parcel<List<Block>>> rest) {
    Sums total = new Sums(sweeps);
    while (rest.hasNext()) {
      // Summing by batches keeps the rounding of a long partition small.
      Sums part = new Sums(sweeps);
      rest.next().content().forEach(block -> part.add(sweeps, block));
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
        Tree.reduce(batches, (index, rest) -> draw(sampler, rest), SparkRows::concatenated);
    return new Rows(inRowOrder(drawn), summary().levelCounts(), workers);
  }

  private static List<Block> draw(@Nullable Sampler sampler, Iterator<Parcel<List<Block>>> rest) {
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
    record Place(Block block, int row) {}
    double[] numbers = new double[blocks.get(0).numbers().length];
    int[] levels = new int[blocks.get(0).levels().length];
    BlockPacker packer = new BlockPacker();
    blocks.stream()
        .flatMap(block -> IntStream.range(0, block.rows()).mapToObj(row -> new Place(block, row)))
        .sorted(Comparator.comparingLong(at -> at.block().id(at.row())))
        .forEachOrdered(
            at -> {
              at.block().read(at.row(), numbers, levels);
              packer.add(numbers, levels, at.block().weight(at.row()), at.block().id(at.row()));
            });
    return packer.finish();
  }

  @Override
  public void forEach(int fits, IntConsumer fit) {
    long cells = Math.max(1, (long) summary().dimension() * summary().dimension());
    int lanes = (int) Math.min(MAX_LANES, MAX_SHARED_CELLS / cells);
    if (Math.min(fits, lanes) < 2 || Lanes.current().isPresent()) {
      IntStream.range(0, fits).forEach(fit);
    } else {
      Lanes.run(this::sumAll, lanes, fits, fit);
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
