package mixfit.table.profile;

import java.io.Serializable;
import java.util.List;

/** Linear combinations that hold in a table, for checking on rows that it did not include. */
public final class LinearDependencies implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinearDependency[] relations;

  public LinearDependencies(List<LinearDependency> relations) {
    this.relations = relations.toArray(LinearDependency[]::new);
  }

  public int size() {
    return relations.length;
  }

  /** Tells whether a row of the table's cells contradicts one of them. */
  public boolean isBrokenBy(int relation, double[] row) {
    return relations[relation].isBrokenBy(row);
  }
}
