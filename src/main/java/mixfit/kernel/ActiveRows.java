package mixfit.kernel;

import java.util.Arrays;

/**
 * The rows of a block that a component's moments must visit. When components are well apart, most
 * responsibilities are zero, and it is faster to pack the other rows together first.
 */
final class ActiveRows {
  /** A prime, so that rows which cycle through a few groups do not fool the sample. */
  private static final int SAMPLE_STEP = 13;

  /**
   * The cost of looking at one row's responsibility, in cycles. Copying one cell costs about one.
   */
  private static final int SCAN_CYCLES = 3;

  private final int speed;
  private final int[] indices = new int[Kernel.BLOCK_ROWS];
  private final double[] packedResponsibility = new double[Kernel.BLOCK_ROWS];
  private double[][] packedColumns = new double[0][];
  private double[][] columns = packedColumns;
  private double[] responsibility = packedResponsibility;

  /** Takes about how many multiply-adds the caller does in a cycle. */
  ActiveRows(int speed) {
    this.speed = speed;
  }

  /**
   * Chooses the rows and returns their number. Their padding has a responsibility of zero.
   *
   * @param work the multiply-adds that the caller spends on a row
   */
  int choose(double[][] x, int rows, double[] responsibilities, int work) {
    int kept = rows;
    columns = x;
    responsibility = responsibilities;
    if (isPackingFaster(rows, x.length, work / speed)) {
      kept = pack(rows);
    }
    Arrays.fill(responsibility, kept, Kernel.padded(kept), 0);
    return kept;
  }

  double[] column(int j) {
    return columns[j];
  }

  double[] responsibility() {
    return responsibility;
  }

  /** Four running sums, so that no addition waits for the one before. */
  double totalResponsibility(int kept) {
    double a = 0, b = 0, c = 0, d = 0;
    for (int i = 0; i < kept; i += 4) {
      a += responsibility[i];
      b += responsibility[i + 1];
      c += responsibility[i + 2];
      d += responsibility[i + 3];
    }
    return a + b + c + d;
  }

  private boolean isPackingFaster(int rows, int d, int rowCycles) {
    if (rowCycles <= SCAN_CYCLES) {
      return false;
    }
    long sampled = 0;
    long found = 0;
    for (int i = 0; i < rows; i += SAMPLE_STEP) {
      sampled++;
      found += oneUnlessZero(responsibility[i]);
    }
    return sampled * SCAN_CYCLES + found * (d + 1 + rowCycles) < sampled * rowCycles;
  }

  private int pack(int rows) {
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      indices[kept] = i;
      kept += oneUnlessZero(responsibility[i]);
    }
    if (packedColumns.length < columns.length) {
      packedColumns = new double[columns.length][Kernel.BLOCK_ROWS];
    }
    for (int j = 0; j < columns.length; j++) {
      gather(columns[j], kept, packedColumns[j]);
    }
    gather(responsibility, kept, packedResponsibility);
    columns = packedColumns;
    responsibility = packedResponsibility;
    return kept;
  }

  private void gather(double[] from, int count, double[] to) {
    for (int n = 0; n < count; n++) {
      to[n] = from[indices[n]];
    }
  }

  /** Returns 0 for ±0 and otherwise 1, without a branch, which would often be mispredicted. */
  private static int oneUnlessZero(double value) {
    return (int) (-(Double.doubleToRawLongBits(value) & Long.MAX_VALUE) >>> 63);
  }
}
