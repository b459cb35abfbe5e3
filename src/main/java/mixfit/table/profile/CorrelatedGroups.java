package mixfit.table.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Proposes small groups of columns that may hold a linear relation, for tables in which too few
 * rows are complete to test all columns at once.
 */
final class CorrelatedGroups {
  private static final int MAX_GROUP_SIZE = 12;
  private static final int MIN_ROWS = 12;
  private static final double RIDGE = 1e-3;

  private CorrelatedGroups() {}

  /**
   * Returns each column with those of highest partial correlation, as many as leave enough complete
   * rows.
   */
  static List<List<ColumnProfile>> groups(List<ColumnProfile> columns, List<double[]> rows) {
    DMatrixRMaj precision = precision(columns, rows);
    List<List<ColumnProfile>> groups = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      groups.add(groupAround(j, precision, columns, rows));
    }
    return groups.stream().distinct().toList();
  }

  private static List<ColumnProfile> groupAround(
      int centre, DMatrixRMaj precision, List<ColumnProfile> columns, List<double[]> rows) {
    Comparator<Integer> byPartialCorrelation =
        Comparator.comparingDouble(
            k -> -Math.abs(precision.get(centre, k)) / Math.sqrt(precision.get(k, k)));
    List<Integer> group = new ArrayList<>();
    List<double[]> complete = rows;
    for (int k : IntStream.range(0, columns.size()).boxed().sorted(byPartialCorrelation).toList()) {
      int index = columns.get(k).index();
      List<double[]> left = complete.stream().filter(row -> !Double.isNaN(row[index])).toList();
      if (group.size() < MAX_GROUP_SIZE && left.size() >= MIN_ROWS + group.size()) {
        group.add(k);
        complete = left;
      }
    }
    return group.stream().sorted().map(columns::get).toList();
  }

  /** Returns the inverse correlation matrix, with each missing cell at its column's mean. */
  private static DMatrixRMaj precision(List<ColumnProfile> columns, List<double[]> rows) {
    DMatrixRMaj scores = new DMatrixRMaj(rows.size(), columns.size());
    for (int j = 0; j < columns.size(); j++) {
      int index = columns.get(j).index();
      double[] seen =
          rows.stream().mapToDouble(row -> row[index]).filter(x -> !Double.isNaN(x)).toArray();
      double mean = Arrays.stream(seen).average().orElse(0);
      double length = Math.sqrt(Arrays.stream(seen).map(x -> (x - mean) * (x - mean)).sum());
      for (int i = 0; i < rows.size() && length > 0; i++) {
        double cell = rows.get(i)[index];
        scores.set(i, j, Double.isNaN(cell) ? 0 : (cell - mean) / length);
      }
    }
    DMatrixRMaj matrix = new DMatrixRMaj(columns.size(), columns.size());
    CommonOps_DDRM.multInner(scores, matrix);
    for (int j = 0; j < columns.size(); j++) {
      matrix.add(j, j, RIDGE);
    }
    CommonOps_DDRM.invert(matrix);
    return matrix;
  }
}
