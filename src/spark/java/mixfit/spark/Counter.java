package mixfit.spark;

import java.io.Serializable;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Finds out whether a column's values are the rows' own numbers, which no sample can show: shifted
 * by a constant, or from 0 or 1 in any order.
 */
final class Counter implements Serializable {
  private static final long serialVersionUID = 1L;

  private boolean whole = true;
  private double lowest = Double.POSITIVE_INFINITY;
  private double leastShift = Double.POSITIVE_INFINITY;
  private double mostShift = Double.NEGATIVE_INFINITY;

  // Sums of hashes, which cancel only if the values and the numbers are the same set.
  private long fromZero;
  private long fromOne;

  void add(double cell, long id) {
    if (whole && !Double.isNaN(cell)) {
      whole = cell == (double) (long) cell;
      lowest = Math.min(lowest, cell);
      leastShift = Math.min(leastShift, cell - (double) id);
      mostShift = Math.max(mostShift, cell - (double) id);
      fromZero += hash((long) cell) - hash(id);
      fromOne += hash((long) cell) - hash(id + 1);
    }
  }

  private static long hash(long value) {
    return new SplitMix64(value).next();
  }

  void merge(Counter other) {
    whole &= other.whole;
    lowest = Math.min(lowest, other.lowest);
    leastShift = Math.min(leastShift, other.leastShift);
    mostShift = Math.max(mostShift, other.mostShift);
    fromZero += other.fromZero;
    fromOne += other.fromOne;
  }

  /** Returns the lowest value if the column numbers the rows, and otherwise NaN. */
  double start() {
    boolean numbers = leastShift == mostShift || fromZero == 0 || fromOne == 0;
    return whole && numbers && Double.isFinite(lowest) ? lowest : Double.NaN;
  }
}
