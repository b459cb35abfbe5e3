package mixfit.table;

import java.util.List;

/**
 * A column of a table.
 *
 * @param levels the values that a nominal or text column's cells index; otherwise empty
 */
public record Column(String name, Kind kind, List<String> levels) {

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
}
