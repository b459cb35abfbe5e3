package mixfit.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import mixfit.kernel.Kernel;

/** Packs rows into blocks, with incomplete rows grouped by the columns that they lack. */
public final class BlockPacker {
  /** Incomplete rows are grouped a batch at a time, so that packing needs no second copy. */
  private static final int BATCH_CELLS = 1 << 21;

  private static final int[] NONE_MISSING = {};
  private static final double[] NO_SIDE = {};

  @SuppressWarnings("ArrayRecordComponent")
  private record Row(
      double[] numbers, int[] levels, double[] side, double weight, long id, int[] missing) {}

  private final List<SideColumn> sideColumns;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Row> complete = new ArrayList<>();
  private final List<Row> incomplete = new ArrayList<>();

  /** Packs rows that have no side columns. */
  public BlockPacker() {
    this(List.of());
  }

  /** Packs rows that have a value in each of these side columns. */
  public BlockPacker(List<SideColumn> sideColumns) {
    this.sideColumns = new ArrayList<>(sideColumns);
  }

  /** Copies a row of another block in, side columns too, under a new weight. */
  public void add(Block block, int row, double weight) {
    if (sideColumns.isEmpty()) {
      sideColumns.addAll(block.sides().keySet());
    }
    double[] numbers = new double[block.numbers().length];
    int[] levels = new int[block.levels().length];
    block.read(row, numbers, levels);

    double[] side = new double[sideColumns.size()];
    Arrays.setAll(side, k -> Objects.requireNonNull(block.side(sideColumns.get(k)))[row]);
    add(numbers, levels, side, weight, block.id(row));
  }

  /** Copies in a row that has no side columns. */
  public void add(double[] numbers, int[] levels, double weight, long id) {
    add(numbers, levels, NO_SIDE, weight, id);
  }

  /**
   * Copies a row in. A row of weight 0 counts as no row.
   *
   * @param numbers NaN for a missing cell
   * @param levels -1 for a missing cell
   * @param side one value for each side column
   * @param id the row's number in its source
   */
  public void add(double[] numbers, int[] levels, double[] side, double weight, long id) {
    if (weight == 0) {
      return;
    }
    Row row =
        new Row(
            numbers.clone(),
            levels.clone(),
            side.length == 0 ? side : side.clone(),
            weight,
            id,
            missingIn(numbers));
    if (row.missing().length == 0) {
      complete.add(row);
      if (complete.size() == Kernel.BLOCK_ROWS) {
        flush(complete);
      }
    } else {
      incomplete.add(row);
      if (incomplete.size() % Kernel.BLOCK_ROWS == 0
          && (long) incomplete.size() * (numbers.length + 16) >= BATCH_CELLS) {
        flush(incomplete);
      }
    }
  }

  /** Returns the blocks of all rows added. */
  public List<Block> finish() {
    complete.addAll(incomplete);
    incomplete.clear();
    flush(complete);
    return List.copyOf(blocks);
  }

  private static int[] missingIn(double[] numbers) {
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        return IntStream.range(0, numbers.length).filter(j -> Double.isNaN(numbers[j])).toArray();
      }
    }
    return NONE_MISSING;
  }

  private void flush(List<Row> rows) {
    rows.sort(Comparator.comparing(Row::missing, Arrays::compare));
    for (int from = 0; from < rows.size(); from += Kernel.BLOCK_ROWS) {
      blocks.add(pack(rows.subList(from, Math.min(rows.size(), from + Kernel.BLOCK_ROWS))));
    }
    rows.clear();
  }

  private Block pack(List<Row> rows) {
    int count = rows.size();
    double[][] numbers = new double[rows.get(0).numbers().length][Kernel.padded(count)];
    int[][] levels = new int[rows.get(0).levels().length][count];
    double[] weights = new double[Kernel.padded(count)];
    long[] ids = new long[count];
    boolean weighted = false;
    for (int i = 0; i < count; i++) {
      Row row = rows.get(i);
      for (int j = 0; j < numbers.length; j++) {
        numbers[j][i] = Double.isNaN(row.numbers()[j]) ? 0 : row.numbers()[j];
      }
      for (int j = 0; j < levels.length; j++) {
        levels[j][i] = row.levels()[j];
      }
      weights[i] = row.weight();
      weighted |= row.weight() != 1;
      ids[i] = row.id();
    }
    Map<SideColumn, double[]> sides = new LinkedHashMap<>();
    for (int k = 0; k < sideColumns.size(); k++) {
      int at = k;
      sides.put(sideColumns.get(k), rows.stream().mapToDouble(row -> row.side()[at]).toArray());
    }
    return new Block(
        count, numbers, levels, weighted ? weights : null, patternsIn(rows), sides, ids);
  }

  private static MissingPattern[] patternsIn(List<Row> rows) {
    List<MissingPattern> patterns = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= rows.size(); i++) {
      int[] missing = rows.get(from).missing();
      if (i == rows.size() || !Arrays.equals(missing, rows.get(i).missing())) {
        if (missing.length > 0) {
          patterns.add(new MissingPattern(from, i, missing));
        }
        from = i;
      }
    }
    return patterns.toArray(MissingPattern[]::new);
  }
}
