package weka.clusterers.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import mixfit.host.Program;
import mixfit.plan.HeapCheck;
import mixfit.settings.BadInputException;

/** Runs a command line, so that a refusal is a sentence and a script can tell that it failed. */
public final class Commands {
  /** The work of one command line. */
  public interface Command {
    void run() throws Exception;
  }

  private Commands() {}

  /**
   * Runs a scheme's command. If it fails in a JVM that was started for it, the JVM ends with status
   * 1; the Simple CLI and other programs go on. A bug keeps its stack trace.
   */
  public static void run(Object scheme, String[] options, Command command) {
    boolean help = Arrays.stream(options).anyMatch(List.of("-h", "-help")::contains);
    try {
      command.run();
      if (!System.out.checkError()) {
        return;
      }
      System.err.println("The result could not be written to standard output.");
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
    } catch (OutOfMemoryError full) {
      System.err.println(HeapCheck.exhaustedByRows(full).getMessage());
    } catch (RuntimeException bug) {
      if (!isWholeProgram(scheme)) {
        throw bug;
      }
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), bug);
    } catch (Exception failure) {
      // Weka prints help, and reports a faulty option or file, by throwing a checked exception.
      System.err.println(failure.getMessage() == null ? failure : failure.getMessage());
    }
    if (!help && isWholeProgram(scheme)) {
      System.exit(Program.FAILED);
    }
  }

  /** Warns of a failed extra. A command line goes on, and then ends with status 1. */
  public static void warnOfFailure(String warning) {
    ExplorerStatus.tell(warning, true);
    if (isCommandLine()) {
      Program.failAtExit();
    }
  }

  /** Tells whether Java was started with weka.Run, or with the scheme's own class. */
  private static boolean isWholeProgram(Object scheme) {
    return Program.isStartedWith("weka\\.Run|" + Pattern.quote(scheme.getClass().getName()));
  }

  /**
   * Tells whether Java was started for one of Weka's command lines, whose user watches the console.
   */
  static boolean isCommandLine() {
    return Program.isStartedWith("weka\\.(Run|(clusterers|classifiers|filters)\\..*)");
  }
}
