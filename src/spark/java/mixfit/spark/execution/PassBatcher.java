package mixfit.spark.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import mixfit.data.BlockReducer;
import mixfit.data.FirstFailure;
import mixfit.data.Workers;

/**
 * Runs fits concurrently, one to a thread. When every thread waits for a pass over the data, the
 * calling thread runs those passes as one Spark job, which saves the overhead of a job for each.
 */
final class PassBatcher {
  private record PendingPass(BlockReducer reducer, CompletableFuture<Supplier<double[]>> answer) {}

  /** Holds a request from each waiting thread, and an empty entry from each that has ended. */
  private final BlockingQueue<Optional<PendingPass>> arrivals = new LinkedBlockingQueue<>();

  private final AtomicInteger next = new AtomicInteger();
  private final FirstFailure failure = new FirstFailure();
  private final Function<List<BlockReducer>, ReducerSums> job;
  private final int fits;
  private final IntConsumer fit;

  private PassBatcher(Function<List<BlockReducer>, ReducerSums> job, int fits, IntConsumer fit) {
    this.job = job;
    this.fits = fits;
    this.fit = fit;
  }

  /** Runs the fits numbered from 0, and throws the first failure once all threads have ended. */
  static void run(
      Function<List<BlockReducer>, ReducerSums> job, int threads, int fits, IntConsumer fit) {
    new PassBatcher(job, fits, fit).serve(Math.min(threads, fits));
  }

  /** Returns the batcher that runs this thread, if any. */
  static Optional<PassBatcher> current() {
    return Thread.currentThread() instanceof FitThread thread
        ? Optional.of(thread.batcher)
        : Optional.empty();
  }

  /** Waits for the next shared job. */
  double[] sum(BlockReducer reducer) {
    PendingPass request = new PendingPass(reducer, new CompletableFuture<>());
    arrivals.add(Optional.of(request));
    return request.answer().join().get();
  }

  private void serve(int threads) {
    List<FitThread> fitThreads = new ArrayList<>();
    for (int i = 1; i <= threads; i++) {
      fitThreads.add(new FitThread(this, i));
    }
    fitThreads.forEach(Thread::start);
    List<PendingPass> waiting = new ArrayList<>();
    boolean interrupted = false;
    for (int alive = threads; alive > 0; ) {
      try {
        Optional<PendingPass> arrival = arrivals.take();
        arrival.ifPresent(waiting::add);
        alive -= arrival.isPresent() ? 0 : 1;
      } catch (InterruptedException stopped) {
        interrupted = true;
        failure.offer(Workers.cancellation());
        fitThreads.forEach(Thread::interrupt);
      }
      if (alive > 0 && waiting.size() == alive) {
        answer(waiting);
        waiting.clear();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    failure.rethrow();
  }

  private void answer(List<PendingPass> requests) {
    try {
      if (failure.isEmpty()) {
        ReducerSums sums = job.apply(requests.stream().map(PendingPass::reducer).toList());
        for (int i = 0; i < requests.size(); i++) {
          int index = i;
          requests.get(i).answer().complete(() -> sums.of(index));
        }
        return;
      }
    } catch (RuntimeException | Error thrown) {
      failure.offer(thrown);
    } catch (Exception undeclared) {
      // Scala throws checked exceptions undeclared. Uncaught, one would leave the threads waiting.
      failure.offer(new IllegalStateException("A Spark job failed.", undeclared));
    }
    Supplier<double[]> stop =
        () -> {
          throw Workers.cancellation();
        };
    requests.forEach(request -> request.answer().complete(stop));
  }

  private void runFits() {
    try {
      for (int i = next.getAndIncrement();
          i < fits && failure.isEmpty();
          i = next.getAndIncrement()) {
        fit.accept(i);
      }
    } catch (RuntimeException | Error thrown) {
      failure.offer(thrown);
    } finally {
      arrivals.add(Optional.empty());
    }
  }

  private static final class FitThread extends Thread {
    private final PassBatcher batcher;

    FitThread(PassBatcher batcher, int number) {
      super(batcher::runFits, "mixfit-fit-" + number);
      this.batcher = batcher;
      setDaemon(true);
    }
  }
}
