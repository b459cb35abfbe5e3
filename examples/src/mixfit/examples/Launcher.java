package mixfit.examples;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import mixfit.settings.BadInputException;

/** Runs an example, so that a refusal is a sentence and a lost result is a failure. */
public final class Launcher {
  private static final int FAILED = 2;

  private Launcher() {}

  /** Takes the name of a class below this package, and then its arguments. */
  public static void main(String[] words) throws ReflectiveOperationException {
    int status = run(words);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(String... words) throws ReflectiveOperationException {
    try {
      Class.forName("mixfit.examples." + words[0])
          .getMethod("main", String[].class)
          .invoke(null, (Object) Arrays.copyOfRange(words, 1, words.length));
    } catch (InvocationTargetException failure) {
      if (!(failure.getCause() instanceof BadInputException refusal)) {
        throw failure;
      }
      System.err.println(refusal.getMessage());
      return FAILED;
    }
    if (System.out.checkError()) {
      System.err.println("The result could not be written to standard output.");
      return FAILED;
    }
    return 0;
  }
}
