package mixfit.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.table.Column;
import org.jspecify.annotations.Nullable;

/** One reading of all rows that keeps a random sample, and the rows that a sample would miss. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SAMPLE_ROWS = 30_000;
  private static final int SAMPLE_CELLS = 2_000_000;

  private final Column[] columns;
  private final TreeMap<Long, Entry> sample = new TreeMap<>();
  private final Counter[] counters;
  private final Witnesses[] witnesses;
  private @Nullable Entry badWeight;

  private Census(List<Column> columns) {
    this.columns = columns.toArray(Column[]::new);
    counters = Stream.generate(Counter::new).limit(columns.size()).toArray(Counter[]::new);
    witnesses = new Witnesses[columns.size()];
    Arrays.setAll(witnesses, j -> new Witnesses(j, columns.get(j).isNumeric()));
  }

  static Census of(Source source) {
    List<Column> columns = source.columns();
    double size = Math.min(SAMPLE_ROWS, SAMPLE_CELLS / Math.max(1, columns.size()));
    double share = size / (double) source.weightedRows();
    return Tree.reduce(
        source.entries(), (index, rest) -> new Census(columns).read(rest, share), Census::merge);
  }

  private Census read(Iterator<Entry> rest, double share) {
    while (rest.hasNext()) {
      Entry entry = rest.next();
      offer(entry);
      if (entry.weight() > 0) {
        for (int j = 0; j < counters.length; j++) {
          counters[j].add(entry.numbers()[j], entry.id());
        }
        if (KeyedRandom.uniform(0, -2, entry.id()) < share) {
          sample.put(entry.id(), entry);
        }
      }
    }
    return this;
  }

  private void offer(Entry entry) {
    if (entry.weight() > 0 && Double.isFinite(entry.weight())) {
      for (Witnesses column : witnesses) {
        column.offer(entry);
      }
    } else if (entry.weight() != 0 && badWeight == null) {
      badWeight = entry;
    }
  }

  private Census merge(Census later) {
    Census both = new Census(List.of(columns));
    Map<Long, Entry> shown = new TreeMap<>();
    for (Census part : List.of(this, later)) {
      both.sample.putAll(part.sample);
      part.addWitnessesTo(shown);
      for (int j = 0; j < counters.length; j++) {
        both.counters[j].merge(part.counters[j]);
      }
    }
    shown.values().forEach(both::offer);
    return both;
  }

  private void addWitnessesTo(Map<Long, Entry> rows) {
    Stream.concat(Stream.ofNullable(badWeight), Arrays.stream(witnesses).flatMap(Witnesses::rows))
        .forEach(entry -> rows.put(entry.id(), entry));
  }

  List<Entry> sample() {
    return List.copyOf(sample.values());
  }

  /** Returns the sample and the witnesses, in the input's order. */
  Collection<Entry> rows() {
    Map<Long, Entry> rows = new TreeMap<>(sample);
    addWitnessesTo(rows);
    return rows.values();
  }

  /** Returns the lowest value of each column that numbers the rows, and NaN for the others. */
  double[] counterStarts() {
    return Arrays.stream(counters).mapToDouble(Counter::start).toArray();
  }
}
