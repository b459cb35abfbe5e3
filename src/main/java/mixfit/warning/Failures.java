package mixfit.warning;

import java.awt.AWTError;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import mixfit.settings.BadInputException;

/**
 * Takes the failures of a fit's extras, such as a plot or a file, so that none costs the fit or
 * another extra. A host shows each as a warning, and ends a command line with a failing status.
 */
@FunctionalInterface
public interface Failures {
  /** For a caller that takes no warnings, and to which failed work throws. */
  Failures THROWN =
      new Failures() {
        @Override
        public void add(String warning) {}

        @Override
        public <T> Optional<T> result(String extra, Supplier<T> work) {
          return Optional.of(work.get());
        }
      };

  /** Takes the sentence that tells of one failure. */
  void add(String warning);

  /**
   * Returns what the work gives, or nothing if it fails. A stop is no failure, and is thrown.
   *
   * @param extra what would be missing, to begin a sentence: "The report"
   */
  default <T> Optional<T> result(String extra, Supplier<T> work) {
    String reason;
    try {
      return Optional.of(work.get());
    } catch (CancellationException stop) {
      throw stop;
    } catch (BadInputException refusal) {
      reason = String.valueOf(refusal.getMessage());
    } catch (OutOfMemoryError full) {
      reason = "Java ran out of memory: give it a larger heap with -Xmx.";
    } catch (RuntimeException | VirtualMachineError | LinkageError | AWTError fault) {
      StackTraceElement[] trace = fault.getStackTrace();
      reason =
          Words.format(
              "Please report this fault: %s%s.", fault, trace.length == 0 ? "" : " at " + trace[0]);
    }
    add(extra + " failed, but the fit stands. " + reason);
    return Optional.empty();
  }

  /** Does work that gives no result, as {@link #result} does. */
  default void attempt(String extra, Runnable work) {
    result(
        extra,
        () -> {
          work.run();
          return true;
        });
  }
}
