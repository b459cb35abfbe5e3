package mixfit.spark.screening;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.InputRow;
import mixfit.table.Column;
import org.jspecify.annotations.Nullable;

/** One scan of the input: a Bernoulli sample of the rows, and each column's edge-case rows. */
public final class SampleScan implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SAMPLE_ROWS = 30_000;
  private static final int MAX_SAMPLE_CELLS = 2_000_000;

  private final Column[] columns;
  private final TreeMap<Long, InputRow> sample = new TreeMap<>();
  private final RowNumberDetector[] rowNumbers;
  private final EdgeCaseRows[] edgeCases;
  private @Nullable InputRow badWeight;

  private SampleScan(List<Column> columns) {
    this.columns = columns.toArray(Column[]::new);
    rowNumbers =
        Stream.generate(RowNumberDetector::new)
            .limit(columns.size())
            .toArray(RowNumberDetector[]::new);
    edgeCases = new EdgeCaseRows[columns.size()];
    Arrays.setAll(edgeCases, j -> new EdgeCaseRows(j, columns.get(j).isNumeric()));
  }

  public static SampleScan of(DistributedTable source) {
    List<Column> columns = source.columns();
    double size = Math.min(MAX_SAMPLE_ROWS, MAX_SAMPLE_CELLS / Math.max(1, columns.size()));
    double fraction = size / (double) source.weightedRows();
    return TreeReduction.reduce(
        source.inputRows(),
        (index, rest) -> new SampleScan(columns).read(rest, fraction),
        SampleScan::merge);
  }

  private SampleScan read(Iterator<InputRow> rest, double fraction) {
    while (rest.hasNext()) {
      InputRow row = rest.next();
      offer(row);
      if (row.weight() > 0) {
        for (int j = 0; j < rowNumbers.length; j++) {
          rowNumbers[j].add(row.numbers()[j], row.id());
        }
        if (KeyedRandom.uniform(0, -2, row.id()) < fraction) {
          sample.put(row.id(), row);
        }
      }
    }
    return this;
  }

  private void offer(InputRow row) {
    if (row.weight() > 0 && Double.isFinite(row.weight())) {
      for (EdgeCaseRows column : edgeCases) {
        column.offer(row);
      }
    } else if (row.weight() != 0 && badWeight == null) {
      badWeight = row;
    }
  }

  private SampleScan merge(SampleScan later) {
    SampleScan both = new SampleScan(List.of(columns));
    Map<Long, InputRow> candidates = new TreeMap<>();
    for (SampleScan part : List.of(this, later)) {
      both.sample.putAll(part.sample);
      part.addEdgeCasesTo(candidates);
      for (int j = 0; j < rowNumbers.length; j++) {
        both.rowNumbers[j].merge(part.rowNumbers[j]);
      }
    }
    candidates.values().forEach(both::offer);
    return both;
  }

  private void addEdgeCasesTo(Map<Long, InputRow> rows) {
    Stream.concat(
            Stream.ofNullable(badWeight), Arrays.stream(edgeCases).flatMap(EdgeCaseRows::rows))
        .forEach(row -> rows.put(row.id(), row));
  }

  public List<InputRow> sample() {
    return List.copyOf(sample.values());
  }

  /** Returns the sample and the edge-case rows, in the input's order. */
  Collection<InputRow> rows() {
    Map<Long, InputRow> rows = new TreeMap<>(sample);
    addEdgeCasesTo(rows);
    return rows.values();
  }

  /** Returns the minimum of each column that holds row numbers, and NaN for the others. */
  double[] firstRowNumbers() {
    return Arrays.stream(rowNumbers).mapToDouble(RowNumberDetector::start).toArray();
  }
}
