package mixfit.data;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** The threads of one fit. Interrupting the thread that made them cancels the fit. */
public final class Workers implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 500;

  private final Thread owner = Thread.currentThread();
  private final List<Thread> started = new ArrayList<>();
  private final AtomicBoolean busy = new AtomicBoolean();
  private final ExecutorService pool;
  private final int threads;
  private volatile boolean closed;

  /** Uses this many threads, the caller's included; 0 is one for each core. */
  public Workers(int threads) {
    this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    this.pool = Executors.newFixedThreadPool(Math.max(1, this.threads - 1), this::newThread);
  }

  private synchronized Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "mixfit-worker-" + (started.size() + 1));
    thread.setDaemon(true);
    started.add(thread);
    return thread;
  }

  /** Throws {@link CancellationException} if the fit was stopped. */
  public void checkCancelled() {
    if (closed || owner.isInterrupted()) {
      throw cancellation();
    }
  }

  /** Returns the exception that ends a stopped fit. */
  public static CancellationException cancellation() {
    return new CancellationException("The fit was stopped.");
  }

  /** Runs the tasks numbered from 0. Tasks within a task run on that task's thread. */
  public void forEach(int tasks, IntConsumer task) {
    if (tasks < 2 || threads == 1 || !busy.compareAndSet(false, true)) {
      for (int i = 0; i < tasks; i++) {
        checkCancelled();
        task.accept(i);
      }
      return;
    }
    try {
      share(tasks, task);
    } finally {
      busy.set(false);
    }
  }

  private void share(int tasks, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    CountDownLatch done = new CountDownLatch(tasks);
    FirstFailure failure = new FirstFailure();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
            try {
              if (failure.isEmpty()) {
                checkCancelled();
                task.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.offer(e);
            } finally {
              done.countDown();
            }
          }
        };
    for (int thread = 1; thread < Math.min(threads, tasks); thread++) {
      pool.execute(drain);
    }
    drain.run();
    try {
      done.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      checkCancelled();
    }
    failure.rethrow();
  }

  @Override
  public void close() {
    closed = true;
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      for (Thread thread : startedThreads()) {
        thread.join(PATIENCE_MILLIS);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized List<Thread> startedThreads() {
    return List.copyOf(started);
  }
}
