package elki.clustering.mixture;

import mixfit.table.Table;

/**
 * ELKI's default separator splits at commas as well as semicolons, so "1,25;3,5" arrives as the
 * four numbers 1, 25, 3 and 5. Only the shape of the result gives that away, so it earns a warning.
 */
final class SplitDecimals {
  static final String WARNING =
      "Every second column looks like the digits after a decimal comma. If the file has decimal"
          + " commas, ELKI has split each number in two: save it with decimal points.";

  /** Digits after the comma reach at least this far towards 9, 99, 999 and so on. */
  private static final double NEARLY_FULL = 0.85;

  private SplitDecimals() {}

  static boolean suspected(Table table) {
    double[] cells = new double[table.columns().size()];
    if (cells.length % 2 != 0 || table.rows() == 0) {
      return false;
    }
    double[] largest = new double[cells.length];
    for (int row = 0; row < table.rows(); row++) {
      table.read(row, cells);
      for (int j = 0; j < cells.length; j++) {
        if (cells[j] != Math.rint(cells[j]) || (j % 2 == 1 && cells[j] < 0)) {
          return false;
        }
        largest[j] = Math.max(largest[j], cells[j]);
      }
    }
    for (int j = 1; j < cells.length; j += 2) {
      double limit = Math.pow(10, Math.floor(Math.log10(Math.max(1, largest[j]))) + 1);
      if (largest[j] < NEARLY_FULL * limit) {
        return false;
      }
    }
    return true;
  }
}
