package mixfit.data;

/** A data set as the family of one group of columns sees it. */
public final class ColumnData {
  private final Dataset data;
  private final ColumnGroup columns;

  public ColumnData(Dataset data, ColumnGroup columns) {
    this.data = data;
    this.columns = columns;
  }

  public Summary summary() {
    return data.summary().select(columns);
  }

  /** Runs one pass, in which the reducer sees only the group's numeric columns. */
  public double[] sum(BlockReducer reducer) {
    return data.sum(new OnColumns(reducer, columns));
  }

  private record OnColumns(BlockReducer reducer, ColumnGroup columns) implements BlockReducer {
    @Override
    public int size() {
      return reducer.size();
    }

    @Override
    public void add(Block block, double[] sums) {
      reducer.add(columns.of(block), sums);
    }
  }
}
