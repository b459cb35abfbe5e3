package mixfit.spark.screening;

import java.io.Serializable;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Detects a column of row numbers, which a sample cannot show: x_i = i + c for a constant c, or any
 * permutation of 0..n-1 or 1..n.
 */
final class RowNumberDetector implements Serializable {
  private static final long serialVersionUID = 1L;

  private boolean integers = true;
  private double min = Double.POSITIVE_INFINITY;
  private double minShift = Double.POSITIVE_INFINITY;
  private double maxShift = Double.NEGATIVE_INFINITY;

  // Sums of h(x_i) - h(i) and of h(x_i) - h(i + 1). A permutation makes one of them 0.
  private long hashSumFromZero;
  private long hashSumFromOne;

  void add(double cell, long id) {
    if (integers && !Double.isNaN(cell)) {
      integers = cell == (double) (long) cell;
      min = Math.min(min, cell);
      minShift = Math.min(minShift, cell - (double) id);
      maxShift = Math.max(maxShift, cell - (double) id);
      hashSumFromZero += hash((long) cell) - hash(id);
      hashSumFromOne += hash((long) cell) - hash(id + 1);
    }
  }

  private static long hash(long value) {
    return new SplitMix64(value).next();
  }

  void merge(RowNumberDetector other) {
    integers &= other.integers;
    min = Math.min(min, other.min);
    minShift = Math.min(minShift, other.minShift);
    maxShift = Math.max(maxShift, other.maxShift);
    hashSumFromZero += other.hashSumFromZero;
    hashSumFromOne += other.hashSumFromOne;
  }

  /** Returns the minimum if the column holds row numbers, and otherwise NaN. */
  double start() {
    boolean isRowNumber = minShift == maxShift || hashSumFromZero == 0 || hashSumFromOne == 0;
    return integers && isRowNumber && Double.isFinite(min) ? min : Double.NaN;
  }
}
