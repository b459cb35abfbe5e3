package mixfit.host;

import java.util.concurrent.atomic.AtomicBoolean;

/** The Java process in which a host runs. */
public final class Program {
  /** The status of a command line that failed. */
  public static final int FAILED = 1;

  private static final AtomicBoolean FAILING = new AtomicBoolean();

  private Program() {}

  /** Tells whether the caller runs under the main method of a class whose name has this pattern. */
  public static boolean isStartedWith(String pattern) {
    return StackWalker.getInstance()
        .walk(frames -> frames.reduce((inner, outer) -> outer))
        .filter(first -> first.getMethodName().equals("main"))
        .filter(first -> first.getClassName().matches(pattern))
        .isPresent();
  }

  /**
   * Lets the host finish its work, and then ends Java with a failing status. Neither Weka nor ELKI
   * takes a status from a scheme that returns a result.
   */
  public static void failAtExit() {
    if (FAILING.compareAndSet(false, true)) {
      Runnable fail =
          () -> {
            System.out.flush();
            Runtime.getRuntime().halt(FAILED);
          };
      Runtime.getRuntime().addShutdownHook(new Thread(fail, "mixfit-status"));
    }
  }
}
