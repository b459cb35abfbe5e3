package mixfit.spark;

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
 * Runs fits side by side, one to a thread. When every thread waits for a pass, the thread that
 * started them runs all those passes as one job.
 */
final class Lanes {
  private record Request(BlockReducer sweep, CompletableFuture<Supplier<double[]>> answer) {}

  /** Holds a request from each waiting lane, and an empty entry from each that has ended. */
  private final BlockingQueue<Optional<Request>> arrivals = new LinkedBlockingQueue<>();

  private final AtomicInteger next = new AtomicInteger();
  private final FirstFailure failure = new FirstFailure();
  private final Function<List<BlockReducer>, Sums> job;
  private final int fits;
  private final IntConsumer fit;

  private Lanes(Function<List<BlockReducer>, Sums> job, int fits, IntConsumer fit) {
    this.job = job;
    this.fits = fits;
    this.fit = fit;
  }

  /** Runs the fits numbered from 0, and throws the first failure once all threads have ended. */
  static void run(Function<List<BlockReducer>, Sums> job, int threads, int fits, IntConsumer fit) {
    new Lanes(job, fits, fit).serve(Math.min(threads, fits));
  }

  /** Returns the lanes that this thread is one of. */
  static Optional<Lanes> current() {
    return Thread.currentThread() instanceof Lane lane ? Optional.of(lane.lanes) : Optional.empty();
  }

  /** Waits for the next shared job. */
  double[] sum(BlockReducer sweep) {
    Request request = new Request(sweep, new CompletableFuture<>());
    arrivals.add(Optional.of(request));
    return request.answer().join().get();
  }

  private void serve(int threads) {
    List<Lane> lanes = new ArrayList<>();
    for (int i = 1; i <= threads; i++) {
      lanes.add(new Lane(this, i));
    }
    lanes.forEach(Thread::start);
    List<Request> waiting = new ArrayList<>();
    boolean interrupted = false;
    for (int alive = threads; alive > 0; ) {
      try {
        Optional<Request> arrival = arrivals.take();
        arrival.ifPresent(waiting::add);
        alive -= arrival.isPresent() ? 0 : 1;
      } catch (InterruptedException stopped) {
        interrupted = true;
        failure.offer(Workers.cancellation());
        lanes.forEach(Thread::interrupt);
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

  private void answer(List<Request> requests) {
    try {
      if (failure.isEmpty()) {
        Sums sums = job.apply(requests.stream().map(Request::sweep).toList());
        for (int i = 0; i < requests.size(); i++) {
          int place = i;
          requests.get(i).answer().complete(() -> sums.of(place));
        }
        return;
      }
    } catch (RuntimeException | Error thrown) {
      failure.offer(thrown);
    } catch (Exception undeclared) {
      // Scala declares no exception, and one that passed here would leave the lanes waiting for
      // ever.
      failure.offer(new IllegalStateException("A Spark job failed.", undeclared));
    }
    Supplier<double[]> stop =
        () -> {
          throw Workers.cancellation();
        };
    requests.forEach(request -> request.answer().complete(stop));
  }

  private void takeFits() {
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

  private static final class Lane extends Thread {
    private final Lanes lanes;

    Lane(Lanes lanes, int number) {
      super(lanes::takeFits, "mixfit-lane-" + number);
      this.lanes = lanes;
      setDaemon(true);
    }
  }
}
