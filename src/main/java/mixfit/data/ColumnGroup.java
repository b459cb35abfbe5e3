package mixfit.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one factor. Its family sees only these, each kind numbered from 0.
 *
 * @param numeric places among the table's numeric columns, in rising order
 * @param nominal places among its nominal columns, in rising order
 * @param given the columns on which the factor is conditional, and which it does not model
 */
@SuppressWarnings("ArrayRecordComponent")
public record ColumnGroup(int[] numeric, int[] nominal, @Nullable ColumnGroup given)
    implements Serializable {
  private static final int[] NONE = {};

  /** Takes numeric columns alone. */
  public ColumnGroup(int[] numeric) {
    this(numeric, NONE, null);
  }

  /** Returns the numeric columns from {@code from} up to, and without, {@code to}. */
  public static ColumnGroup range(int from, int to) {
    return new ColumnGroup(IntStream.range(from, to).toArray());
  }

  /** Returns these numeric columns with the nominal ones from {@code from} up to {@code to}. */
  public ColumnGroup withNominal(int from, int to) {
    return new ColumnGroup(numeric, IntStream.range(from, to).toArray(), given);
  }

  /** Returns whether it has no numeric column. */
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

  /** Returns the group's entries of an array with one for each nominal column, or that array. */
  public int[] of(int[] levels) {
    if (nominal.length == levels.length) {
      return levels;
    }
    int[] own = new int[nominal.length];
    Arrays.setAll(own, j -> levels[nominal[j]]);
    return own;
  }

  /** Returns a view of a block with only the group's columns. No cell is copied. */
  public Block of(Block block) {
    return given == null && covers(block.numbers().length, block.levels().length)
        ? block
        : block.select(this);
  }

  boolean covers(int numericColumns, int nominalColumns) {
    return numeric.length == numericColumns && nominal.length == nominalColumns;
  }

  /** Writes the group's cells into a whole row. */
  public void place(double[] ownNumbers, int[] ownLevels, double[] numbers, int[] levels) {
    place(ownNumbers, numbers);
    for (int j = 0; j < nominal.length; j++) {
      levels[nominal[j]] = ownLevels[j];
    }
  }

  /** Writes the group's entries into an array with one for each numeric column. */
  public void place(double[] own, double[] values) {
    for (int j = 0; j < numeric.length; j++) {
      values[numeric[j]] = own[j];
    }
  }

  /** Returns a numeric column's place in the group; negative if it is not there. */
  public int indexOf(int column) {
    return Arrays.binarySearch(numeric, column);
  }

  /** Returns a nominal column's place in the group; negative if it is not there. */
  public int indexOfNominal(int column) {
    return Arrays.binarySearch(nominal, column);
  }

  /** Returns whether it is conditional on any of the other's columns. */
  public boolean dependsOn(ColumnGroup other) {
    return given != null
        && (Arrays.stream(given.numeric).anyMatch(j -> other.indexOf(j) >= 0)
            || Arrays.stream(given.nominal).anyMatch(j -> other.indexOfNominal(j) >= 0));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnGroup that
        && Arrays.equals(numeric, that.numeric)
        && Arrays.equals(nominal, that.nominal)
        && Objects.equals(given, that.given);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Arrays.hashCode(numeric) + Arrays.hashCode(nominal))
        + Objects.hashCode(given);
  }
}
