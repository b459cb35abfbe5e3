package mixfit.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns of one factor: some numeric ones, or else all the nominal ones. A family sees only
 * its own numeric columns, numbered from 0.
 *
 * @param numeric places among the table's numeric columns, in rising order
 */
@SuppressWarnings("ArrayRecordComponent")
public record ColumnGroup(int[] numeric) implements Serializable {
  /** The nominal columns. */
  public static final ColumnGroup NOMINAL = new ColumnGroup(new int[0]);

  /** Returns the numeric columns from {@code from} up to, and without, {@code to}. */
  public static ColumnGroup range(int from, int to) {
    return new ColumnGroup(IntStream.range(from, to).toArray());
  }

  public boolean isNominal() {
    return numeric.length == 0;
  }

  /** Returns the group's entries of an array with one for each numeric column, or that array. */
  public double[] of(double[] values) {
    if (numeric.length == values.length) {
      return values;
    }
    double[] own = new double[numeric.length];
    Arrays.setAll(own, j -> values[numeric[j]]);
    return own;
  }

  /** Writes the group's entries into an array with one for each numeric column. */
  public void place(double[] own, double[] values) {
    for (int j = 0; j < numeric.length; j++) {
      values[numeric[j]] = own[j];
    }
  }

  /** Returns a view of a block with only the group's numeric columns. No cell is copied. */
  public Block of(Block block) {
    return isNominal() || numeric.length == block.numbers().length ? block : block.select(this);
  }

  /** Returns a numeric column's place in the group; negative if it is not there. */
  public int indexOf(int column) {
    return Arrays.binarySearch(numeric, column);
  }
}
