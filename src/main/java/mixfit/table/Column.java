package mixfit.table;

import java.io.Serializable;
import java.util.List;

/**
 * A column of a table.
 *
 * @param levels the values that a nominal or text column's cells index; otherwise empty
 */
public record Column(String name, Kind kind, List<String> levels) implements Serializable {

  /** What a column holds. */
  public enum Kind {
    NUMERIC,
    DATE,
    NOMINAL,
    TEXT
  }

  /** Returns a numeric column. */
  public static Column numeric(String name) {
    return new Column(name, Kind.NUMERIC, List.of());
  }

  /** Returns a nominal column. */
  public static Column nominal(String name, List<String> levels) {
    return new Column(name, Kind.NOMINAL, List.copyOf(levels));
  }

  /** Tells whether the cells are numbers, as dates are. */
  public boolean isNumeric() {
    return kind == Kind.NUMERIC || kind == Kind.DATE;
  }
}
