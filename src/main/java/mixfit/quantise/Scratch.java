package mixfit.quantise;

import mixfit.kernel.Kernel;
import mixfit.mixture.Workspace;

/**
 * What k-means adds to a thread's {@link Workspace}. Allocating it for each block would cost more
 * than the arithmetic.
 */
final class Scratch {
  private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);

  private final int[] winners = new int[Kernel.BLOCK_ROWS];

  private double[] codeDistances = {};
  private int[] codeNumbers = {};

  private Scratch() {}

  static Scratch ofThread() {
    return OWN.get();
  }

  /** Frees the space of a thread that outlives the fit. */
  static void release() {
    OWN.remove();
    Workspace.release();
  }

  /** Returns an entry for each row of a block. */
  int[] winners() {
    return winners;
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
