package mixfit.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import mixfit.table.profile.LinearDependencies;
import mixfit.table.screening.Screening;

/**
 * The rows that the driver screens in place of the input: all of a small one, and of a large one a
 * sample, each column's witnesses, and any row that contradicts what screening found.
 */
final class Excerpt implements Table {
  private final Source source;
  private final List<Entry> entries;
  private final List<Entry> sample;
  private final Levels levels;
  private final double[] counterStarts;

  Excerpt(Source source) {
    Census census = Census.of(source);
    this.source = source;
    this.entries = new ArrayList<>(census.rows());
    this.sample = census.sample();
    this.levels = Levels.in(entries, source.columns());
    this.counterStarts = census.counterStarts();
    if (entries.isEmpty()) {
      Screening.rowWarnings(source.rows(), 0, 0, 0); // Refuses: every row has weight 0.
    }
  }

  /** Screens the excerpt, and again with the rows that disagree, until all rows agree. */
  Screening screened(Function<Table, Screening> screen) {
    try {
      Screening screening = screen.apply(this);
      while (!isWhole() && screening.relations().size() > 0 && addBreakers(screening.relations())) {
        screening = screen.apply(this);
      }
      return screening;
    } catch (BadInputException refusal) {
      throw source.located(refusal);
    }
  }

  boolean isWhole() {
    return entries.size() >= source.weightedRows();
  }

  private boolean addBreakers(LinearDependencies relations) {
    Levels coding = levels;
    Map<Integer, Entry> breakers =
        Tree.reduce(
            source.entries(),
            (index, rest) -> firstBreakers(relations, coding, rest),
            (earlier, later) -> {
              later.forEach((relation, entry) -> earlier.merge(relation, entry, Excerpt::first));
              return earlier;
            });
    Map<Long, Entry> all = new TreeMap<>();
    Stream.concat(entries.stream(), breakers.values().stream())
        .forEach(entry -> all.put(entry.id(), entry));
    boolean grown = all.size() > entries.size();
    entries.clear();
    entries.addAll(all.values());
    return grown;
  }

  private static Map<Integer, Entry> firstBreakers(
      LinearDependencies relations, Levels levels, Iterator<Entry> rest) {
    Map<Integer, Entry> breakers = new TreeMap<>();
    double[] cells = new double[levels.columns().size()];
    while (rest.hasNext()) {
      Entry entry = rest.next();
      levels.read(entry, cells);
      for (int r = 0; entry.weight() > 0 && r < relations.size(); r++) {
        if (relations.isBrokenBy(r, cells)) {
          breakers.merge(r, entry, Excerpt::first);
        }
      }
    }
    return breakers;
  }

  private static Entry first(Entry one, Entry other) {
    return one.id() <= other.id() ? one : other;
  }

  Levels levels() {
    return levels;
  }

  /** Returns the random sample alone, for plots. */
  Table sample() {
    double[][] cells = new double[sample.size()][columns().size()];
    for (int i = 0; i < cells.length; i++) {
      levels.read(sample.get(i), cells[i]);
    }
    return ArrayTable.of(columns(), cells, sample.stream().mapToDouble(Entry::weight).toArray());
  }

  @Override
  public List<Column> columns() {
    return levels.columns();
  }

  @Override
  public int rows() {
    return entries.size();
  }

  @Override
  public void read(int row, double[] cells) {
    levels.read(entries.get(row), cells);
    // What numbers the input's rows must number the excerpt's, to be recognised.
    for (int j = 0; !isWhole() && j < cells.length; j++) {
      if (!Double.isNaN(counterStarts[j])
          && !Double.isNaN(cells[j])
          && columns().get(j).isNumeric()) {
        cells[j] = counterStarts[j] + row;
      }
    }
  }

  @Override
  public double weight(int row) {
    return entries.get(row).weight();
  }

  @Override
  public long number(int row) {
    return entries.get(row).id() + 1;
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return source.advice(misreading, value);
  }
}
