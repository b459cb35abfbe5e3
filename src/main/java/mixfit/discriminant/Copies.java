package mixfit.discriminant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mixfit.table.RowKey;
import mixfit.table.Schema;
import mixfit.table.Table;

/**
 * Finds the rows that are copies of one observation, as bagging and oversampling make them. A model
 * that is validated on a copy of a training row is rewarded for learning rows by heart.
 */
final class Copies {
  /** A column with no more values than this is taken to have no others. */
  private static final int FEW_VALUES = 20;

  /** A bootstrap sample draws a row more often than this about once in a million rows. */
  private static final int MOST_DRAWS = 8;

  private Copies() {}

  /**
   * Returns for each row the first row of which it is a copy, which may be itself. Equal rows of a
   * class are separate observations if the columns are so coarse that chance makes them equal, or
   * if they are a mode of the class that would fill a fold.
   *
   * @param classes each row's, or -1
   */
  static int[] originals(Table table, Schema schema, int[] classes) {
    Map<RowKey, List<Integer>> equal = new HashMap<>();
    List<double[]> distinct = new ArrayList<>();
    Map<Integer, Integer> sizes = new HashMap<>();
    schema.forEachRow(
        table,
        (row, numbers, levels, weight) -> {
          if (classes[row] >= 0) {
            double[] cells = new double[numbers.length + levels.length];
            Arrays.setAll(
                cells, j -> j < numbers.length ? numbers[j] + 0.0 : levels[j - numbers.length]);
            List<Integer> rows =
                equal.computeIfAbsent(new RowKey(cells, classes[row]), key -> new ArrayList<>());
            if (rows.isEmpty()) {
              distinct.add(cells);
            }
            rows.add(row);
            sizes.merge(classes[row], 1, Integer::sum);
          }
          return true;
        });
    int[] originals = IntStream.range(0, classes.length).toArray();
    int labelled = sizes.values().stream().mapToInt(it -> it).sum();
    if (distinct.size() < labelled && labelled * chanceOfEqualRows(distinct) < 1) {
      for (List<Integer> rows : equal.values()) {
        int fold = sizes.getOrDefault(classes[rows.get(0)], 0) / Folds.COUNT;
        if (rows.size() <= Math.max(MOST_DRAWS, fold)) {
          rows.forEach(row -> originals[row] = rows.get(0));
        }
      }
    }
    return originals;
  }

  /** The product over the columns of the share of pairs of distinct rows that agree in it. */
  private static double chanceOfEqualRows(List<double[]> rows) {
    double pairs = Math.max(1, rows.size() * (rows.size() - 1.0));
    double chance = 1;
    for (int j = 0; j < rows.get(0).length; j++) {
      Map<Double, Integer> counts = new HashMap<>();
      for (double[] row : rows) {
        counts.merge(row[j], 1, Integer::sum);
      }
      double agreeing = counts.values().stream().mapToDouble(n -> n * (n - 1.0)).sum() / pairs;
      chance *= Math.max(agreeing, counts.size() <= FEW_VALUES ? 1.0 / counts.size() : 0);
    }
    return chance;
  }
}
