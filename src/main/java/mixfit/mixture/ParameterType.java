package mixfit.mixture;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The name and form of one of a family's parameters.
 *
 * @param name its field in JSON
 * @param positive what a refusal calls a value, such as "a variance", if it must be above 0
 */
public record ParameterType(String name, Shape shape, @Nullable String positive)
    implements Serializable {
  /** The name of the parameter that holds E[x]. Every numeric factor has it, and has it first. */
  public static final String MEAN = "mean";

  /** How a parameter's values are laid out in rows, for a factor of d numeric columns. */
  public enum Shape {
    /** One row of d values. */
    PER_COLUMN,
    /** Any number of rows of d values. */
    ROWS,
    /** One number. */
    SCALAR,
    /** The d rows of a symmetric matrix. */
    SYMMETRIC,
    /** For each nominal column, a row of probabilities that sum to 1. */
    PER_LEVEL
  }

  public Parameter of(double[]... rows) {
    return new Parameter(this, rows);
  }

  public boolean isMean() {
    return name.equals(MEAN);
  }
}
