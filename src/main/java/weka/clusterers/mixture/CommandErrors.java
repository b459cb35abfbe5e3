package weka.clusterers.mixture;

import mixfit.settings.BadInputException;

/** Prints what a command line's user did wrong as a sentence, with no stack trace. */
public final class CommandErrors {
  /** The work of one command line. */
  public interface Command {
    void run() throws Exception;
  }

  private CommandErrors() {}

  /** Runs a command. Any unchecked exception but a refusal is a bug, and keeps its trace. */
  public static void printWithoutTrace(Command command) {
    try {
      command.run();
    } catch (BadInputException refusal) {
      System.err.println(refusal.getMessage());
    } catch (RuntimeException bug) {
      throw bug;
    } catch (Exception failure) {
      // Weka prints help, and reports a faulty option or file, by throwing a checked exception.
      System.err.println(failure.getMessage() == null ? failure : failure.getMessage());
    }
  }
}
