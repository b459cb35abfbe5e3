package mixfit.quantise;

import java.util.Arrays;
import mixfit.kernel.Kernel;

/** A thread's work space. Allocating it for each block would cost more than the arithmetic. */
final class Scratch {
  private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);

  private final Kernel kernel = Kernel.create();
  private final int[] winners = new int[Kernel.BLOCK_ROWS];
  private double[][] terms = {};
  private double[] codeDistances = {};
  private int[] codeNumbers = {};

  private Scratch() {}

  static Scratch ofThread() {
    return OWN.get();
  }

  /** Frees the space of a thread that outlives the fit. */
  static void release() {
    OWN.remove();
  }

  Kernel kernel() {
    return kernel;
  }

  /** Returns an entry for each row of a block. */
  int[] winners() {
    return winners;
  }

  /** Returns at least this many arrays with an entry for each row of a block. */
  double[][] terms(int count) {
    int had = terms.length;
    if (had < count) {
      terms = Arrays.copyOf(terms, count);
      for (int k = had; k < count; k++) {
        terms[k] = new double[Kernel.BLOCK_ROWS];
      }
    }
    return terms;
  }

  double[] codeDistances(int codes) {
    codeDistances = codeDistances.length < codes ? new double[codes] : codeDistances;
    return codeDistances;
  }

  int[] codeNumbers(int codes) {
    codeNumbers = codeNumbers.length < codes ? new int[codes] : codeNumbers;
    return codeNumbers;
  }
}
