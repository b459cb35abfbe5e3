package mixfit.spark.screening;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.InputRow;
import mixfit.table.ArrayTable;
import mixfit.table.Binding;
import mixfit.table.Column;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.profile.LinearDependencies;
import mixfit.table.screening.Screening;

/**
 * The rows that the driver screens in place of the input: all of a small one, and of a large one a
 * sample, each column's edge-case rows, and any row that breaks a linear dependency among them.
 */
public final class ScreeningSubset implements Table {
  private final DistributedTable source;
  private final List<InputRow> inputRows;
  private final List<InputRow> sample;
  private final LevelCoding levels;
  private final double[] firstRowNumbers;

  public ScreeningSubset(DistributedTable source) {
    SampleScan scan = SampleScan.of(source);
    this.source = source;
    this.inputRows = new ArrayList<>(scan.rows());
    this.sample = scan.sample();
    this.levels = LevelCoding.in(inputRows, source.columns());
    this.firstRowNumbers = scan.firstRowNumbers();
    if (inputRows.isEmpty()) {
      Screening.rowWarnings(source.rows(), 0, 0, 0); // Refuses: every row has weight 0.
    }
  }

  /** Screens, adds counterexamples to the dependencies found, and repeats until there are none. */
  public Screening screened(Function<Table, Screening> screen) {
    Screening screening = screen.apply(this);
    if (!isWholeInput() && addCodes(screening.schema())) {
      screening = screen.apply(this);
    }
    while (!isWholeInput()
        && screening.relations().size() > 0
        && addCounterexamples(screening.relations())) {
      screening = screen.apply(this);
    }
    return screening;
  }

  public boolean isWholeInput() {
    return inputRows.size() >= source.weightedRows();
  }

  private boolean addCounterexamples(LinearDependencies dependencies) {
    LevelCoding coding = levels;
    Map<Integer, InputRow> counterexamples =
        TreeReduction.reduce(
            source.inputRows(),
            (index, rest) -> firstCounterexamples(dependencies, coding, rest),
            (earlier, later) -> {
              later.forEach(
                  (dependency, row) -> earlier.merge(dependency, row, ScreeningSubset::first));
              return earlier;
            });
    return add(counterexamples.values());
  }

  /** Adds a row for each value of the numeric columns that are modelled as nominal. */
  private boolean addCodes(Schema schema) {
    int[] coded =
        Binding.of(schema.numericNames(), schema.ownNominalColumns(), columns())
            .nominalSources()
            .stream()
            .filter(j -> columns().get(j).isNumeric())
            .mapToInt(j -> j)
            .toArray();
    return coded.length > 0
        && add(
            TreeReduction.reduce(
                    source.inputRows(),
                    (index, rest) -> firstOfEachCode(coded, rest),
                    (earlier, later) -> {
                      for (int k = 0; k < coded.length; k++) {
                        Map<Double, InputRow> byCode = earlier.get(k);
                        later.get(k).forEach((code, row) -> offer(byCode, code, row));
                      }
                      return earlier;
                    })
                .stream()
                .flatMap(byCode -> byCode.values().stream())
                .toList());
  }

  private static List<Map<Double, InputRow>> firstOfEachCode(int[] coded, Iterator<InputRow> rest) {
    List<Map<Double, InputRow>> found = new ArrayList<>();
    for (int k = 0; k < coded.length; k++) {
      found.add(new TreeMap<>());
    }
    while (rest.hasNext()) {
      InputRow row = rest.next();
      for (int k = 0; row.weight() > 0 && k < coded.length; k++) {
        offer(found.get(k), row.numbers()[coded[k]], row);
      }
    }
    return found;
  }

  /** Keeps enough codes for screening to refuse a column that has too many. */
  private static void offer(Map<Double, InputRow> byCode, double code, InputRow row) {
    if (byCode.size() < 2 * Screening.MAX_LEVELS) {
      byCode.putIfAbsent(code, row);
    }
  }

  /** Returns whether any of the rows is new. */
  private boolean add(Collection<InputRow> more) {
    Map<Long, InputRow> all = new TreeMap<>();
    Stream.concat(inputRows.stream(), more.stream()).forEach(row -> all.put(row.id(), row));
    boolean grown = all.size() > inputRows.size();
    inputRows.clear();
    inputRows.addAll(all.values());
    return grown;
  }

  private static Map<Integer, InputRow> firstCounterexamples(
      LinearDependencies dependencies, LevelCoding levels, Iterator<InputRow> rest) {
    Map<Integer, InputRow> counterexamples = new TreeMap<>();
    double[] cells = new double[levels.columns().size()];
    while (rest.hasNext()) {
      InputRow row = rest.next();
      levels.read(row, cells);
      for (int r = 0; row.weight() > 0 && r < dependencies.size(); r++) {
        if (dependencies.isBrokenBy(r, cells)) {
          counterexamples.merge(r, row, ScreeningSubset::first);
        }
      }
    }
    return counterexamples;
  }

  private static InputRow first(InputRow one, InputRow other) {
    return one.id() <= other.id() ? one : other;
  }

  public LevelCoding levels() {
    return levels;
  }

  /** Returns the random sample alone, for plots. */
  public Table sample() {
    double[][] cells = new double[sample.size()][columns().size()];
    for (int i = 0; i < cells.length; i++) {
      levels.read(sample.get(i), cells[i]);
    }
    return ArrayTable.of(columns(), cells, sample.stream().mapToDouble(InputRow::weight).toArray());
  }

  @Override
  public List<Column> columns() {
    return levels.columns();
  }

  @Override
  public int rows() {
    return inputRows.size();
  }

  @Override
  public void read(int row, double[] cells) {
    levels.read(inputRows.get(row), cells);
    // Renumber a column of row numbers, so that screening sees it as one in the subset too.
    for (int j = 0; !isWholeInput() && j < cells.length; j++) {
      if (!Double.isNaN(firstRowNumbers[j])
          && !Double.isNaN(cells[j])
          && columns().get(j).isNumeric()) {
        cells[j] = firstRowNumbers[j] + row;
      }
    }
  }

  @Override
  public double weight(int row) {
    return inputRows.get(row).weight();
  }

  @Override
  public long number(int row) {
    return inputRows.get(row).id() + 1;
  }

  @Override
  public String advice(Misreading misreading, String value) {
    return source.advice(misreading, value);
  }
}
