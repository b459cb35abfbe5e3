package mixfit.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.warning.Warning;

/**
 * Finds outlying rows, which would pull a least-squares map their way. Each coordinate's fence is
 * [q₁ − 2w, q₉ + 2w], for its first and ninth deciles and w = q₉ − q₁; there is none if w = 0.
 */
final class OutlierFence {
  /** The fraction of the values below q₁, and above q₉. */
  private static final double TAIL = 0.1;

  /** Puts the fence over 6 standard deviations from the mean of a Gaussian. */
  private static final double FENCE_WIDTHS = 2;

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

  /** Warns of outlying rows, unless the centres have outliers too that they may match. */
  static Optional<Warning> warning(Table rows, Schema schema, double[][] centres) {
    int dimension = schema.numericNames().size();
    if (Arrays.stream(centres).anyMatch(new OutlierFence(List.of(centres), dimension)::isOutside)) {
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
    OutlierFence fence = new OutlierFence(sample, dimension);
    schema.forEachRow(
        rows,
        (row, numbers, levels, weight) -> {
          if (fence.isOutside(numbers) && fence.count++ == 0) {
            fence.first = row;
          }
          return true;
        });
    return fence.count == 0
        ? Optional.empty()
        : Optional.of(new RegistrationWarning.OutlyingRows(fence.first + 1, fence.count));
  }

  private void fence(List<double[]> points, int j) {
    double[] values =
        points.stream().mapToDouble(p -> p[j]).filter(v -> !Double.isNaN(v)).sorted().toArray();
    int tail = (int) (TAIL * values.length);
    double length = values.length == 0 ? 0 : values[values.length - 1 - tail] - values[tail];
    if (length > 0) {
      lower[j] = values[tail] - FENCE_WIDTHS * length;
      upper[j] = values[values.length - 1 - tail] + FENCE_WIDTHS * length;
    }
  }

  private boolean isOutside(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] < lower[j] || point[j] > upper[j]) {
        return true;
      }
    }
    return false;
  }
}
