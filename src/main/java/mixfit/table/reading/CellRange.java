package mixfit.table.reading;

import java.io.Serializable;

/** A rectangle of a sheet, such as B2:C5, with its edges. Rows count from 1, columns from 0. */
record CellRange(long top, int left, long bottom, int right) implements Serializable {
  private static final int LETTERS = 26;

  static CellRange of(String reference) {
    String bare = reference.replace("$", "");
    String first = bare.substring(0, bare.contains(":") ? bare.indexOf(':') : bare.length());
    String last = bare.substring(bare.indexOf(':') + 1);
    return new CellRange(row(first), column(first), row(last), column(last));
  }

  /** Returns 27 for AB5. */
  static int column(String cell) {
    int number = 0;
    for (int i = 0; i < cell.length() && cell.charAt(i) >= 'A'; i++) {
      number = LETTERS * number + Character.toUpperCase(cell.charAt(i)) - 'A' + 1;
      if (number > TextLines.MAX_COLUMNS) {
        break;
      }
    }
    if (number == 0 || number > TextLines.MAX_COLUMNS) {
      throw new IllegalArgumentException("no cell is called " + Line.quote(cell));
    }
    return number - 1;
  }

  private static long row(String cell) {
    int digits = 0;
    while (digits < cell.length() && cell.charAt(digits) >= 'A') {
      digits++;
    }
    return Long.parseLong(cell.substring(digits));
  }

  boolean contains(long row, int column) {
    return top <= row && row <= bottom && left <= column && column <= right;
  }
}
