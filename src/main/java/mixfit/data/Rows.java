package mixfit.data;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Blocks in this JVM, passed over by threads. */
public final class Rows implements Dataset {
  private static final int MAX_CHUNKS = 64;
  private static final int MAX_PARTIAL_SUMS = 1 << 22;

  /** Below this much work, waking another thread costs more than it saves. */
  private static final long MIN_SHARED_WORK = 400_000;

  private final List<Block> blocks;
  private final Summary summary;
  private final Workers workers;

  /**
   * Wraps at least one block.
   *
   * @param levelCounts the number of levels of each nominal column
   */
  public Rows(List<Block> blocks, int[] levelCounts, Workers workers) {
    this.blocks = blocks;
    this.summary = Summary.of(blocks, levelCounts);
    this.workers = workers;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public Workers workers() {
    return workers;
  }

  @Override
  public Summary summary() {
    return summary;
  }

  @Override
  public double[] sum(BlockReducer reducer) {
    // The chunks depend on the data and the reducer alone, so that rounding is always the same.
    int size = reducer.size();
    boolean small = summary.rows() * (size + 20L) < MIN_SHARED_WORK;
    int affordable = Math.max(2, Math.min(MAX_CHUNKS, MAX_PARTIAL_SUMS / size));
    int chunks = small ? 1 : Math.min(blocks.size(), affordable);
    double[][] parts = new double[chunks][];
    workers.forEach(chunks, chunk -> parts[chunk] = sumChunk(reducer, chunk, chunks));
    double[] total = parts[0];
    for (int chunk = 1; chunk < chunks; chunk++) {
      for (int k = 0; k < size; k++) {
        total[k] += parts[chunk][k];
      }
    }
    return total;
  }

  private double[] sumChunk(BlockReducer reducer, int chunk, int chunks) {
    double[] sums = new double[reducer.size()];
    int end = (int) ((chunk + 1L) * blocks.size() / chunks);
    for (int b = (int) ((long) chunk * blocks.size() / chunks); b < end; b++) {
      workers.checkCancelled();
      reducer.add(blocks.get(b), sums);
    }
    return sums;
  }

  @Override
  public Rows sample(int size, long seed) {
    return summary.rows() <= size ? this : sample(new Sampler(summary.weight(), size, seed));
  }

  @Override
  public Rows sample(Sampler sampler) {
    BlockPacker packer = new BlockPacker();
    blocks.forEach(block -> sampler.draw(block, packer));
    return new Rows(packer.finish(), summary.levelCounts(), workers);
  }

  @Override
  public void forEach(int fits, IntConsumer fit) {
    if (blocks.size() < MAX_CHUNKS) {
      workers.forEach(fits, fit);
    } else {
      for (int i = 0; i < fits; i++) {
        fit.accept(i);
      }
    }
  }

  @Override
  public Optional<Rows> local() {
    return Optional.of(this);
  }
}
