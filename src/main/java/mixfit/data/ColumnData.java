package mixfit.data;

import java.util.List;

/** A data set as the family of one group of columns sees it. */
public final class ColumnData {
  private final Dataset data;
  private final ColumnGroup columns;

  private final List<RecordedColumn> recorded;

  public ColumnData(Dataset data, ColumnGroup columns, List<RecordedColumn> recorded) {
    this.recorded = recorded;
    this.data = data;
    this.columns = columns;
  }

  /** Returns how each of the group's numeric columns was recorded. */
  public List<RecordedColumn> recorded() {
    return recorded;
  }

  /** Returns each column's {@link RecordedColumn#unit}. */
  public double[] units() {
    return recorded.stream().mapToDouble(RecordedColumn::unit).toArray();
  }

  public Summary summary() {
    return data.summary().select(columns);
  }

  /** Runs one pass, in which the reducer sees only the group's columns. */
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
