package mixfit.data;

import java.io.Serializable;

/**
 * What is known of each row besides its cells. It is carried with the rows, and is not modelled.
 *
 * @param column the numeric column whose cells it describes, or -1 for the whole row
 */
public record SideColumn(Kind kind, int column) implements Serializable {
  /** The row's cluster, counted from 0; NaN where it is unknown. */
  public static final SideColumn LABEL = new SideColumn(Kind.LABEL, -1);

  /** What a side column holds. */
  public enum Kind {
    LABEL,
    /** The least value that a censored or rounded cell stands for. */
    LOWER_BOUND,
    /** The greatest such value. */
    UPPER_BOUND
  }
}
