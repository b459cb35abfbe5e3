package mixfit.data;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The first failure among several threads, kept for the thread that waits for them. */
public final class FirstFailure {
  private final AtomicReference<@Nullable Throwable> first = new AtomicReference<>();

  /** Keeps an unchecked exception or an error, unless another came before it. */
  public void offer(Throwable failure) {
    first.compareAndSet(null, failure);
  }

  public boolean isEmpty() {
    return first.get() == null;
  }

  /** Throws the failure, if there was one. */
  public void rethrow() {
    Throwable failure = first.get();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
