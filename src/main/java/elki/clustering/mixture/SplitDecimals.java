package elki.clustering.mixture;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.table.Table;

/**
 * ELKI's default separator splits at commas as well as semicolons, so "1,25;3,5" arrives as the
 * four numbers 1, 25, 3 and 5, and "1.789,9" and "1,789.9" as two each. Only the shape of the
 * result gives that away, so it earns a warning.
 */
final class SplitDecimals {
  /** Digits after the comma reach at least this far towards 9, 99, 999 and so on. */
  private static final double NEARLY_FULL = 0.85;

  /** A column's values are told from evenly spread digits only with this many rows. */
  private static final int MIN_ROWS = 20;

  private static final double THOUSAND = 1000;

  private SplitDecimals() {}

  static Optional<String> warning(Table table) {
    double[] cells = new double[table.columns().size()];
    Shape[] shapes = new Shape[cells.length];
    Arrays.setAll(shapes, j -> new Shape());
    for (int row = 0; row < table.rows(); row++) {
      table.read(row, cells);
      for (int j = 0; j < cells.length; j++) {
        shapes[j].add(cells[j]);
      }
    }
    if (cells.length % 2 == 0
        && IntStream.range(0, cells.length / 2)
            .allMatch(pair -> haveDecimalComma(shapes[2 * pair], shapes[2 * pair + 1]))) {
      return Optional.of(
          "Every second column looks like the digits after a decimal comma. If the file has decimal"
              + " commas, ELKI has split each number in two: save it with decimal points.");
    }
    return IntStream.range(1, cells.length)
        .filter(j -> haveThousandsComma(shapes[j - 1], shapes[j]))
        .mapToObj(
            j ->
                "Column "
                    + (j + 1)
                    + " looks like the digits after the comma in a number such as 1,789.5. If the"
                    + " file groups thousands, ELKI has split each number in two: save it without"
                    + " the grouping.")
        .findFirst();
  }

  private static boolean haveDecimalComma(Shape before, Shape after) {
    double limit = Math.pow(10, Math.floor(Math.log10(Math.max(1, after.largest))) + 1);
    if (!after.whole || after.least < 0 || after.largest < NEARLY_FULL * limit) {
      return false;
    }
    // A true column of three decimals is common, so it takes more evidence.
    return before.whole || (before.grouped && after.isEvenBelow(limit));
  }

  private static boolean haveThousandsComma(Shape before, Shape after) {
    return before.whole && before.grouped && !before.hasZero && after.isEvenBelow(THOUSAND);
  }

  /** What one column's values look like. */
  private static final class Shape {
    private boolean whole = true;

    /** Whether each value could be a whole number with a point before its last three digits. */
    private boolean grouped = true;

    private boolean hasZero;
    private double least = Double.POSITIVE_INFINITY;
    private double largest = Double.NEGATIVE_INFINITY;
    private double sum;
    private int count;

    void add(double value) {
      if (Double.isNaN(value)) {
        return;
      }
      double size = Math.abs(value);
      whole &= size == Math.rint(size);
      grouped &=
          size < THOUSAND
              && (size == 0 || size >= 1)
              && size == Math.rint(size * THOUSAND) / THOUSAND;
      hasZero |= size == 0;
      least = Math.min(least, value);
      largest = Math.max(largest, value);
      sum += value;
      count++;
    }

    /** Tells whether the values fill the range from 0 to the limit, as trailing digits do. */
    boolean isEvenBelow(double limit) {
      double middle = (whole ? limit - 1 : limit) / 2;
      double standardError = limit / Math.sqrt(12.0 * count);
      return count >= MIN_ROWS
          && least >= 0
          && least <= (1 - NEARLY_FULL) * limit
          && largest >= NEARLY_FULL * limit
          && largest < limit
          && Math.abs(sum / count - middle) < 4 * standardError;
    }
  }
}
