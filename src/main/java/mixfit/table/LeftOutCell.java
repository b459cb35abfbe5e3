package mixfit.table;

import java.io.Serializable;
import mixfit.warning.Words;

/**
 * A cell that a model cannot use. Its row is scored as if the cell were missing.
 *
 * @param value the cell as text; empty for an absent column
 */
public record LeftOutCell(String column, Reason reason, String value) implements Serializable {
  /** Why a cell cannot be used. */
  public enum Reason {
    /** The table lacks the column. */
    ABSENT,
    UNSEEN_LEVEL,
    NOT_A_NUMBER,
    /** The column's kind, power or truncation gives the value no probability. */
    OUTSIDE_SUPPORT
  }

  /** Returns a sentence about this cell alone. */
  public String text() {
    return switch (reason) {
      case ABSENT -> Words.format("The data lack the column '%s'.", column);
      case UNSEEN_LEVEL ->
          Words.format("Column '%s' has the level '%s', which the fit never saw.", column, value);
      case NOT_A_NUMBER -> Words.format("Column '%s' has '%s', which is no number.", column, value);
      case OUTSIDE_SUPPORT ->
          Words.format("Column '%s' has the value %s, which its model cannot give.", column, value);
    };
  }
}
