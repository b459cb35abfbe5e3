package mixfit.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;

/** A seeded table of groups, seen through columns with skew, ties, piles and gaps. */
final class MixedTable {
  private static final int[] ROWS = {12, 40, 90, 160};
  private static final int KINDS = 11;

  private final SplittableRandom random;
  private final int[] groups;
  private final List<Column> columns = new ArrayList<>();
  private final List<double[]> cells = new ArrayList<>();
  private final List<String> declarations = new ArrayList<>();

  MixedTable(SplittableRandom random) {
    this.random = random;
    groups = random.ints(ROWS[random.nextInt(ROWS.length)], 0, random.nextInt(1, 4)).toArray();
    add("plain", z -> z, "");
    for (int j = random.nextInt(1, 5); j > 0; j--) {
      addKind(random.nextInt(KINDS));
    }
  }

  private void addKind(int kind) {
    double unit = Math.pow(10, random.nextInt(-9, 10));
    switch (kind) {
      case 0 -> add("skewed", z -> unit * Math.exp(z / 2), "power " + random.nextInt(-2, 4));
      case 1 -> add("heavy", z -> unit / Math.sqrt(Math.abs(z + 3)), "power -2");
      case 2 -> add("left", z -> Math.cbrt(Math.abs(z + 2)), "power 3");
      case 3 -> add("count", z -> Math.floor(Math.exp(z / 2)), "count");
      case 4 -> add("debt", z -> z < 1 ? 0 : unit * Math.exp(z / 3), "point 0, power 0.5");
      case 5 -> add("limit", z -> Math.max(1, Math.exp(z / 3)), "floor 1, power -1");
      case 6 -> add("rating", z -> Math.max(1, Math.min(5, Math.rint(z))), "nominal");
      case 7 -> add("coded", z -> random.nextInt(8) == 0 ? -999 : Math.exp(z / 4), "missing -999");
      case 8 -> add("rounded", z -> Math.rint(Math.exp(z / 2)), "unit 1, power 0");
      case 9 -> add("hour", z -> (48 + 2 * z) % 24, "periodic 24");
      default -> {
        add("town", z -> Math.floorMod(Math.round(z / 2), 3), "");
        int last = columns.size() - 1;
        columns.set(last, Column.nominal(columns.get(last).name(), List.of("a", "b", "c")));
      }
    }
  }

  /** Adds a function of a normal whose mean depends on the group; half are declared. */
  private void add(String kind, DoubleUnaryOperator recording, String words) {
    double[] centres = random.doubles(3, 0, 6).toArray();
    String name = kind + columns.size();
    columns.add(Column.numeric(name));
    cells.add(
        IntStream.of(groups)
            .mapToDouble(g -> recording.applyAsDouble(centres[g] + random.nextGaussian()))
            .toArray());
    if (!words.isEmpty() && random.nextBoolean()) {
      declarations.add(name + ": " + words);
    }
  }

  String declarations() {
    return String.join("; ", declarations);
  }

  Table table() {
    double missing = random.nextBoolean() ? 0 : random.nextDouble(0.2);
    double[][] rows = new double[groups.length][columns.size()];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(rows[i], j -> random.nextDouble() < missing ? Double.NaN : cells.get(j)[row]);
    }
    double[] weights = random.ints(rows.length, 1, 4).asDoubleStream().toArray();
    return ArrayTable.of(columns, rows, random.nextInt(4) == 0 ? weights : null);
  }
}
