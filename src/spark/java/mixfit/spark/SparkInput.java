package mixfit.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.engine.Input;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** A cluster's rows as the engine asks for them. Closing it frees what it packed. */
final class SparkInput implements Input, AutoCloseable {
  private final Source source;
  private final Excerpt excerpt;
  private @Nullable SparkRows packed;

  SparkInput(Source source) {
    this.source = source;
    this.excerpt = new Excerpt(source);
  }

  /** Returns random rows, for the report's plots. */
  Table sample() {
    return excerpt.sample();
  }

  @Override
  public Screening screen(Function<Table, Screening> screen) {
    return excerpt.screened(screen);
  }

  @Override
  public int distinctRows(Screening screening, int atMost) {
    int seen = screening.distinctRows(atMost);
    if (seen == atMost || excerpt.isWhole()) {
      return seen;
    }
    Levels levels = excerpt.levels();
    Schema schema = screening.schema();
    return Tree.reduce(
            source.entries(),
            (index, rest) -> distinct(rest, new Encoder(levels, schema), atMost),
            (earlier, later) -> {
              later.stream().takeWhile(row -> earlier.size() < atMost).forEach(earlier::add);
              return earlier;
            })
        .size();
  }

  private static Set<List<Double>> distinct(Iterator<Entry> rest, Encoder encoder, int atMost) {
    Set<List<Double>> rows = new HashSet<>();
    while (rows.size() < atMost && rest.hasNext()) {
      List<Double> cells = encoder.cells(rest.next());
      if (!cells.isEmpty()) {
        rows.add(cells);
      }
    }
    return rows;
  }

  @Override
  public long rowsInHeap() {
    return excerpt.rows();
  }

  @Override
  public Dataset pack(Schema schema, Workers workers) {
    packed =
        new SparkRows(
            Packing.of(source.entries(), excerpt.levels(), schema), schema.levelCounts(), workers);
    return packed;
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
    if (packed != null) {
      packed.close();
    }
  }
}
