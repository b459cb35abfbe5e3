package mixfit.data;

import java.io.Serializable;

/**
 * What a family needs to know of how one of its columns was recorded.
 *
 * @param unit the step to which its values seem to be rounded, on the model's scale; 0 if they are
 *     not, or if its cells have bounds
 */
public record RecordedColumn(ColumnDeclaration declaration, double unit) implements Serializable {
  /** A column of exact values. */
  public static final RecordedColumn EXACT = new RecordedColumn(ColumnDeclaration.NONE, 0);
}
