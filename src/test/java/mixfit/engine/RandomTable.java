package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.settings.Family;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;

/** A seeded table with a random choice of the things that real tables do. */
final class RandomTable {
  private static final int[] ROWS = {2, 3, 5, 8, 15, 30, 60, 60, 120, 120, 250, 600};

  private final SplittableRandom random;
  private final Family family;
  private final int rows;
  private final int[] group;
  private final List<Column> columns = new ArrayList<>();
  private final List<double[]> cells = new ArrayList<>();
  private final List<String> features = new ArrayList<>();
  private final Table table;

  RandomTable(Family family, SplittableRandom random) {
    this.random = random;
    this.family = family;
    rows = ROWS[random.nextInt(ROWS.length)];
    group = random.ints(rows, 0, random.nextInt(1, 4)).toArray();
    int numeric = rows <= 15 && has("wide", 0.2) ? rows + 3 : random.nextInt(1, 5);
    numeric = has("nominal only", 0.06) ? 0 : numeric;
    for (int j = 0; j < numeric; j++) {
      addMeasurement();
    }
    for (int j = 0; j < 2 && (numeric == 0 || has("nominal", 0.25)); j++) {
      addLevels(Column.Kind.NOMINAL, random.nextInt(2, 6));
    }
    addUseless(numeric);
    table = ArrayTable.of(columns, spoilt(), weights());
  }

  private boolean has(String feature, double chance) {
    boolean drawn = random.nextDouble() < chance;
    if (drawn) {
      features.add(feature);
    }
    return drawn;
  }

  private void addMeasurement() {
    double[] centres = random.doubles(3, 0, 8).toArray();
    double deviation = has("tight", 0.1) ? 1e-4 : 1;
    boolean tied = has("ties", 0.15);
    boolean zeros = has("zeros", 0.08);
    double scale = has("scaled", 0.25) ? Math.pow(10, random.nextInt(-12, 13)) : 1;
    double offset = has("offset", 0.1) ? 1e9 * scale : 0;
    int outlier = has("outlier", 0.1) ? random.nextInt(rows) : -1;
    add(
        has("date", 0.05) ? Column.Kind.DATE : Column.Kind.NUMERIC,
        List.of(),
        i -> {
          double value =
              family == Family.EXPONENTIAL
                  ? Math.exp(centres[group[i]] / 2) * random.nextExponential()
                  : centres[group[i]] + deviation * random.nextGaussian();
          value = zeros && random.nextBoolean() ? 0 : value;
          value = i == outlier ? 1e6 : value;
          return (tied ? Math.rint(value / 2) : value) * scale + offset;
        });
  }

  private void addLevels(Column.Kind kind, int count) {
    List<String> levels = IntStream.rangeClosed(0, count).mapToObj(level -> "v" + level).toList();
    add(kind, levels, i -> random.nextInt(4) == 0 ? random.nextInt(count) : group[i] % count);
  }

  private void addUseless(int numeric) {
    if (numeric > 0 && has("total", 0.15)) {
      add(Column.Kind.NUMERIC, List.of(), i -> cells.get(0)[i] + cells.get(numeric - 1)[i]);
    }
    if (has("constant", 0.15)) {
      add(Column.Kind.NUMERIC, List.of(), i -> 7);
    }
    if (has("empty", 0.1)) {
      add(Column.Kind.NUMERIC, List.of(), i -> Double.NaN);
    }
    if (has("counter", 0.1)) {
      add(Column.Kind.NUMERIC, List.of(), i -> i + 1);
    }
    if (has("strings", 0.1)) {
      addLevels(Column.Kind.TEXT, 4);
    }
  }

  private void add(Column.Kind kind, List<String> levels, IntToDoubleFunction value) {
    columns.add(new Column("c" + columns.size(), kind, levels));
    cells.add(IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  private double[][] spoilt() {
    double missing = has("missing", 0.45) ? random.nextDouble(0.5) : 0;
    boolean byGroup = has("missing in one group", 0.08);
    int distinct = has("repeats", 0.12) ? 1 + rows / 4 : rows;
    double[][] table = new double[rows][columns.size()];
    for (int i = 0; i < rows; i++) {
      int source = i % distinct;
      Arrays.setAll(
          table[i], j -> random.nextDouble() < missing ? Double.NaN : cells.get(j)[source]);
      if (byGroup && group[source] == 1) {
        table[i][0] = Double.NaN;
      }
    }
    return table;
  }

  private double[] weights() {
    if (has("counts", 0.2)) {
      return random.ints(rows, 0, 5).asDoubleStream().toArray();
    }
    if (has("uneven weights", 0.12)) {
      double scale = Math.pow(10, random.nextInt(-2, 5));
      return random.doubles(rows, -2, 2).map(x -> scale * Math.exp(x)).toArray();
    }
    return null;
  }

  Table table() {
    return table;
  }

  @Override
  public String toString() {
    return rows + " x " + columns.size() + " " + features;
  }
}
