package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.BlockReducer;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.spark.execution.JavaSerialized;
import mixfit.spark.execution.SparkRows;
import mixfit.spark.execution.TreeReduction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SparkRowsTest {
  private static final int ROWS = 6000;

  private final Workers workers = new Workers(1);

  /** Sums the first column times a factor, and throws if that is negative. */
  private record Scaled(double factor) implements BlockReducer {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void add(Block block, double[] sums) {
      if (factor < 0) {
        throw new ArithmeticException("negative");
      }
      for (int i = 0; i < block.rows(); i++) {
        sums[0] += factor * block.numbers()[0][i];
      }
    }
  }

  @AfterEach
  void stopWorkers() {
    workers.close();
  }

  private static List<Block> blocks(int from, int to) {
    BlockPacker packer = new BlockPacker();
    for (int i = from; i < to; i++) {
      packer.add(new double[] {i, i % 7 == 0 ? Double.NaN : 1}, new int[0], 1 + i % 2, i);
    }
    return packer.finish();
  }

  private SparkRows rows(int partitions) {
    List<JavaSerialized<List<Block>>> batches =
        IntStream.range(0, 6)
            .mapToObj(k -> new JavaSerialized<>(blocks(1000 * k, 1000 * k + 1000)))
            .toList();
    return new SparkRows(Fixtures.context().parallelize(batches, partitions), new int[0], workers);
  }

  private static int jobsSoFar() {
    return Fixtures.spark().sparkContext().dagScheduler().numTotalJobs();
  }

  private static List<Long> ids(Rows rows) {
    List<Long> ids = new ArrayList<>();
    rows.blocks().forEach(b -> IntStream.range(0, b.rows()).forEach(i -> ids.add(b.id(i))));
    return ids;
  }

  @Test
  void samplesAreThoseOfOneMachine() {
    Rows local = new Rows(blocks(0, ROWS), new int[0], workers);
    try (SparkRows rows = rows(9)) {
      assertThat(ids(rows.sample(1500, 5))).isEqualTo(ids(local.sample(1500, 5)));
      assertThat(ids(rows.sample(ROWS, 5))).isEqualTo(ids(local));
      assertThat(rows.summary().weight()).isEqualTo(1.5 * ROWS);
    }
  }

  @Test
  void fitsSideBySideShareTheirJobsAndKeepTheirOwnFailures() {
    double[] totals = new double[5];
    try (SparkRows rows = rows(2)) {
      int before = jobsSoFar();
      rows.forEach(
          totals.length,
          fit -> {
            for (int pass = 0; pass <= fit; pass++) {
              totals[fit] += rows.sum(new Scaled(fit + 1))[0];
            }
            if (fit == 0) {
              assertThatThrownBy(() -> rows.sum(new Scaled(-1))).hasMessage("negative");
            }
          });
      assertThat(jobsSoFar() - before).isEqualTo(totals.length);
    }
    double sum = ROWS * (ROWS - 1.0) / 2;
    assertThat(totals).containsExactly(sum, 4 * sum, 9 * sum, 16 * sum, 25 * sum);
  }

  @Test
  void oneFailingFitEndsTheOthers() {
    try (SparkRows rows = rows(2)) {
      assertThatThrownBy(
              () ->
                  rows.forEach(
                      3,
                      fit -> {
                        while (true) {
                          rows.sum(new Scaled(fit - 1));
                        }
                      }))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void interruptingStopsEveryFitAndClosingFreesTheCache() throws Exception {
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    CountDownLatch summing = new CountDownLatch(1);
    int cached = Fixtures.context().getPersistentRDDs().size();
    try (SparkRows rows = rows(2)) {
      Thread owner =
          new Thread(
              () ->
                  rows.forEach(
                      3,
                      fit -> {
                        while (true) {
                          rows.sum(new Scaled(1));
                          summing.countDown();
                        }
                      }));
      owner.setUncaughtExceptionHandler((thread, thrown) -> ending.complete(thrown));
      owner.start();
      assertThat(summing.await(1, TimeUnit.MINUTES)).isTrue();
      owner.interrupt();
      assertThat(ending.get(1, TimeUnit.MINUTES)).isInstanceOf(CancellationException.class);
    }
    assertThat(Fixtures.context().getPersistentRDDs()).hasSize(cached);
  }

  @Test
  void theTreeKeepsThePartitionsInOrder() {
    List<Integer> numbers = IntStream.range(0, 40).boxed().toList();
    String joined =
        TreeReduction.reduce(
            Fixtures.context().parallelize(numbers, numbers.size()),
            (partition, rest) -> rest.next().toString(),
            (earlier, later) -> earlier + ", " + later);
    assertThat("[" + joined + "]").isEqualTo(numbers.toString());
  }
}
