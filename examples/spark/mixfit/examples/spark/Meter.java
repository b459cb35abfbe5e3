package mixfit.examples.spark;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.storage.BlockUpdatedInfo;

/** Measures a fit's time, and its traffic as Spark reports it. */
final class Meter extends SparkListener {
  private final AtomicLong broadcast = new AtomicLong();
  private final AtomicLong shuffled = new AtomicLong();
  private final AtomicLong collected = new AtomicLong();

  /**
   * What a fit cost.
   *
   * @param broadcast the bytes that each executor fetches, the tasks' code included
   * @param shuffled the bytes that tasks pass to one another
   * @param collected the bytes that the driver receives
   */
  record Cost(int iterations, double seconds, double broadcast, double shuffled, double collected) {

    /** Returns the cost of one of the iterations that this fit has beyond a shorter one. */
    Cost perIterationBeyond(Cost shorter) {
      int more = iterations - shorter.iterations;
      return new Cost(
          1,
          (seconds - shorter.seconds) / more,
          (broadcast - shorter.broadcast) / more,
          (shuffled - shorter.shuffled) / more,
          (collected - shorter.collected) / more);
    }
  }

  private Meter() {}

  /** Runs a fit that returns its number of iterations. */
  static Cost of(SparkContext context, IntSupplier fit) throws TimeoutException {
    Meter meter = new Meter();
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(meter);
    long start = System.nanoTime();
    int iterations = fit.getAsInt();
    double seconds = (System.nanoTime() - start) / 1e9;
    context.listenerBus().waitUntilEmpty();
    context.removeSparkListener(meter);
    return new Cost(
        iterations,
        seconds,
        meter.broadcast.doubleValue(),
        meter.shuffled.doubleValue(),
        meter.collected.doubleValue());
  }

  @Override
  public void onBlockUpdated(SparkListenerBlockUpdated event) {
    BlockUpdatedInfo block = event.blockUpdatedInfo();
    if (block.blockId().isBroadcast() && block.storageLevel().isValid()) {
      broadcast.addAndGet(block.memSize());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    shuffled.addAndGet(event.taskMetrics().shuffleWriteMetrics().bytesWritten());
    if (event.taskType().equals("ResultTask")) {
      collected.addAndGet(event.taskMetrics().resultSize());
    }
  }
}
