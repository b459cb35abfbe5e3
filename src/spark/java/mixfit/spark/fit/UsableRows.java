package mixfit.spark.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.driver.RunSettings;
import mixfit.plan.StartFile;
import mixfit.settings.Settings;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.RowBatch;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.LeftOutTally;
import mixfit.table.Schema;
import mixfit.table.UsableCells;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * {@link UsableCells} for rows on Spark: what a start that is applied as it is can score of them.
 *
 * @param columns the input's
 */
record UsableRows(List<Column> columns, Schema schema, Declarations declared)
    implements Serializable {

  /** Returns nothing unless the settings apply a start that names its columns. */
  static Optional<UsableRows> of(DistributedTable source, Settings settings) {
    return StartFile.of(settings)
        .filter(start -> RunSettings.appliesStart(settings))
        .flatMap(start -> start.scored(new RowBatch(List.of(), source.columns())))
        .map(usable -> new UsableRows(source.columns(), usable.schema(), usable.declared()));
  }

  /** Returns the input with the model's columns, in which an unusable cell is missing. */
  DistributedTable applyTo(DistributedTable source) {
    List<Column> bare =
        new UsableCells(new RowBatch(List.of(), columns), schema, declared)
            .columns().stream().map(it -> new Column(it.name(), it.kind(), List.of())).toList();
    return source.with(
        bare, source.inputRows().mapPartitions(this::batches).flatMap(UsableRows::rows));
  }

  /** Reads the rows, and returns the account of those cells. */
  List<String> warnings(DistributedTable source) {
    LeftOutTally all =
        TreeReduction.reduce(
            source.inputRows(),
            (partition, rest) -> {
              LeftOutTally tally = new LeftOutTally();
              batches(rest).forEachRemaining(batch -> tally.add(batch.tally()));
              return tally;
            },
            (earlier, later) -> {
              earlier.add(later);
              return earlier;
            });
    return Warning.texts(all.warning().stream().toList());
  }

  private Iterator<UsableCells> batches(Iterator<InputRow> rest) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rest.hasNext();
      }

      @Override
      public UsableCells next() {
        return new UsableCells(RowBatch.next(rest, columns), schema, declared);
      }
    };
  }

  private static Iterator<InputRow> rows(UsableCells batch) {
    List<InputRow> rows = new ArrayList<>();
    for (int i = 0; i < batch.rows(); i++) {
      double[] cells = new double[batch.columns().size()];
      @Nullable String[] texts = new String[cells.length];
      batch.read(i, cells);
      for (int j = 0; j < cells.length; j++) {
        Column column = batch.columns().get(j);
        if (!column.isNumeric() && !Double.isNaN(cells[j])) {
          texts[j] = column.levels().get((int) cells[j]);
          cells[j] = Double.NaN;
        }
      }
      rows.add(new InputRow(batch.number(i) - 1, cells, texts, batch.weight(i)));
    }
    return rows.iterator();
  }
}
