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

  /** What turns a density of the transformed row into one in the data's own units. */
  public static final SideColumn LOG_JACOBIAN = new SideColumn(Kind.LOG_JACOBIAN, -1);

  /** What a side column holds. */
  public enum Kind {
    LABEL,
    /** ln |dy/dx|, summed over the row's transformed cells. */
    LOG_JACOBIAN,
    /**
     * The least value that a censored or rounded cell stands for; NaN in an exact or missing cell.
     */
    LOWER_BOUND,
    /** The greatest such value. */
    UPPER_BOUND,
    /** The value below which the row would not have been recorded. */
    TRUNCATION
  }
}
