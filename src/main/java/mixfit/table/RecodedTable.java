package mixfit.table;

/** A view that changes a table's columns and cells, and keeps its rows, weights and advice. */
public abstract class RecodedTable implements Table {
  protected final Table table;

  protected RecodedTable(Table table) {
    this.table = table;
  }

  @Override
  public final int rows() {
    return table.rows();
  }

  @Override
  public final double weight(int row) {
    return table.weight(row);
  }

  @Override
  public final long number(int row) {
    return table.number(row);
  }

  @Override
  public final String advice(Misreading misreading, String value) {
    return table.advice(misreading, value);
  }
}
