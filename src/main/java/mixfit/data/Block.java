package mixfit.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A few hundred rows, one array a column. The arrays are shared: nobody may write to them. */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Consecutive rows that lack the same numeric columns. Their missing cells hold 0.
   *
   * @param to the row after the last
   * @param missing the columns, in rising order
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record MissingPattern(int from, int to, int[] missing) implements Serializable {}

  private final int rows;
  private final double[][] numbers;
  private final int[][] levels;
  private final double @Nullable [] weights;
  private final MissingPattern[] patterns;
  private final long firstId;
  private final long @Nullable [] ids;

  Block(
      int rows,
      double[][] numbers,
      int[][] levels,
      double @Nullable [] weights,
      MissingPattern[] patterns,
      long[] ids) {
    this.rows = rows;
    this.numbers = numbers;
    this.levels = levels;
    this.weights = weights;
    this.patterns = patterns;
    this.firstId = ids[0];
    this.ids = isConsecutive(ids, rows) ? null : ids;
  }

  private static boolean isConsecutive(long[] ids, int rows) {
    for (int i = 1; i < rows; i++) {
      if (ids[i] != ids[0] + i) {
        return false;
      }
    }
    return true;
  }

  public int rows() {
    return rows;
  }

  /** Returns the numeric columns, padded as the kernels need. */
  public double[][] numbers() {
    return numbers;
  }

  /** Returns the nominal columns; -1 is a missing cell. */
  public int[][] levels() {
    return levels;
  }

  /** Returns the rows' weights, or null if all are 1. */
  public double @Nullable [] weights() {
    return weights;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the runs of incomplete rows, in row order. */
  public MissingPattern[] patterns() {
    return patterns;
  }

  /** Returns a row's number in its source, which keys its random draws. */
  public long id(int row) {
    return ids == null ? firstId + row : ids[row];
  }

  /** Copies a row, with NaN for its missing numbers. */
  public void read(int row, double[] numbersOut, int[] levelsOut) {
    for (int j = 0; j < numbers.length; j++) {
      numbersOut[j] = numbers[j][row];
    }
    for (int j = 0; j < levels.length; j++) {
      levelsOut[j] = levels[j][row];
    }
    for (MissingPattern pattern : patterns) {
      if (row < pattern.to()) {
        if (row >= pattern.from()) {
          for (int j : pattern.missing()) {
            numbersOut[j] = Double.NaN;
          }
        }
        return;
      }
    }
  }
}
