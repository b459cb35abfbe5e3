package mixfit.data;

import java.util.Optional;
import java.util.function.IntConsumer;

/** Rows that a pass can run over, wherever they are kept. */
public interface Dataset {

  Summary summary();

  /** Runs one pass. The result never depends on the number of threads. */
  double[] sum(BlockReducer reducer);

  /** Returns about {@code size} rows drawn by {@link Sampler}, or all if there are no more. */
  Rows sample(int size, long seed);

  /** Returns the rows that a sampler draws. */
  Rows sample(Sampler sampler);

  /**
   * Runs independent fits to these rows, side by side where that pays. A fit must hold no shared
   * lock while it passes over the rows: on Spark, a pass waits until every fit has asked for one.
   */
  void forEach(int fits, IntConsumer fit);

  /** Returns the rows themselves, if they are in this JVM. */
  Optional<Rows> local();
}
