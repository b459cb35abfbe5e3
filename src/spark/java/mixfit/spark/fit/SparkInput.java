package mixfit.spark.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.plan.Input;
import mixfit.spark.execution.SparkRows;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.LevelCoding;
import mixfit.spark.screening.ScreeningSubset;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.Warning;

/** The engine's input for rows on Spark. Closing it frees the cached blocks. */
final class SparkInput implements Input, AutoCloseable {
  private final DistributedTable source;
  private final ScreeningSubset subset;
  private final List<SparkRows> packed = new ArrayList<>();

  SparkInput(DistributedTable source) {
    this.source = source;
    this.subset = new ScreeningSubset(source);
  }

  /** Returns random rows, for the report's plots. */
  Table sample() {
    return subset.sample();
  }

  @Override
  public Screening screen(Function<Table, Screening> screen) {
    return subset.screened(screen);
  }

  @Override
  public Table rowsAtHand() {
    return subset;
  }

  @Override
  public boolean isAtHand() {
    return subset.isWholeInput();
  }

  @Override
  public int distinctRows(Screening screening, int max) {
    int seen = screening.distinctRows(max);
    if (seen == max || subset.isWholeInput()) {
      return seen;
    }
    LevelCoding levels = subset.levels();
    Schema schema = screening.schema();
    return TreeReduction.reduce(
            source.inputRows(),
            (index, rest) -> distinct(rest, new RowEncoder(levels, schema), max),
            (earlier, later) -> {
              later.stream().takeWhile(row -> earlier.size() < max).forEach(earlier::add);
              return earlier;
            })
        .size();
  }

  private static Set<List<Double>> distinct(Iterator<InputRow> rest, RowEncoder encoder, int max) {
    Set<List<Double>> rows = new HashSet<>();
    while (rows.size() < max && rest.hasNext()) {
      List<Double> cells = encoder.cells(rest.next());
      if (!cells.isEmpty()) {
        rows.add(cells);
      }
    }
    return rows;
  }

  @Override
  public long rowsInHeap() {
    return subset.rows();
  }

  @Override
  public Dataset pack(Schema schema, Workers workers) {
    SparkRows rows =
        new SparkRows(
            BlockBatches.of(source.inputRows(), subset.levels(), schema),
            schema.levelCounts(),
            workers);
    packed.add(rows);
    return rows;
  }

  @Override
  public void release() {
    packed.forEach(SparkRows::close);
    packed.clear();
  }

  @Override
  public List<Warning> warnings(Screening screening, Summary summary) {
    List<Warning> warnings = new ArrayList<>(screening.columnWarnings());
    warnings.addAll(
        Screening.rowWarnings(
            source.rows(), source.weightedRows(), summary.rows(), source.weight()));
    return warnings;
  }

  @Override
  public void close() {
    release();
  }
}
