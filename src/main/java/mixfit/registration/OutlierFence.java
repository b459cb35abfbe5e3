package mixfit.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.warning.Warning;

/** Finds rows far outside the bulk of a point set, which pull a least-squares map their way. */
final class OutlierFence {
  /** The bulk of a coordinate lacks this share of its values at each end. */
  private static final double TAIL = 0.1;

  /** A stray lies this many of the bulk's lengths beyond it: over 6 deviations of a Gaussian. */
  private static final double REACH = 2;

  private static final int SAMPLED_ROWS = 10_000;

  private final double[] lower;
  private final double[] upper;
  private int count;
  private int first;

  private OutlierFence(List<double[]> points, int dimension) {
    lower = new double[dimension];
    upper = new double[dimension];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    IntStream.range(0, dimension).forEach(j -> fence(points, j));
  }

  /** Returns a warning of stray rows, unless the centres have strays too that they may match. */
  static Optional<Warning> warning(Table rows, Schema schema, double[][] centres) {
    int dimension = schema.numericNames().size();
    if (Arrays.stream(centres).anyMatch(new OutlierFence(List.of(centres), dimension)::isStray)) {
      return Optional.empty();
    }
    int step = 1 + rows.rows() / SAMPLED_ROWS;
    List<double[]> sample = new ArrayList<>();
    schema.forEachRow(
        rows,
        (row, numbers, levels, weight) -> {
          if (row % step == 0) {
            sample.add(numbers.clone());
          }
          return true;
        });
    OutlierFence strays = new OutlierFence(sample, dimension);
    schema.forEachRow(
        rows,
        (row, numbers, levels, weight) -> {
          if (strays.isStray(numbers) && strays.count++ == 0) {
            strays.first = row;
          }
          return true;
        });
    return strays.count == 0
        ? Optional.empty()
        : Optional.of(new RegistrationWarning.OutlyingRows(strays.first + 1, strays.count));
  }

  private void fence(List<double[]> points, int j) {
    double[] values =
        points.stream().mapToDouble(p -> p[j]).filter(v -> !Double.isNaN(v)).sorted().toArray();
    int tail = (int) (TAIL * values.length);
    double length = values.length == 0 ? 0 : values[values.length - 1 - tail] - values[tail];
    if (length > 0) {
      lower[j] = values[tail] - REACH * length;
      upper[j] = values[values.length - 1 - tail] + REACH * length;
    }
  }

  private boolean isStray(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] < lower[j] || point[j] > upper[j]) {
        return true;
      }
    }
    return false;
  }
}
