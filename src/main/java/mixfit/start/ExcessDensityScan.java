package mixfit.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Summary;
import mixfit.math.Ranks;
import mixfit.math.Vectors;

/**
 * Finds groups of rows that lie much denser than a fit expects: small groups far out, and tight
 * ones within a cluster. The rows are halved again and again across their widest column, and each
 * part is scored by what an axis-aligned Gaussian of its own would gain.
 */
final class ExcessDensityScan {
  private static final int MIN_ROWS = 4;
  private static final int DEEPEST = 64;
  private static final double LOG_TWO_PI_E = Math.log(2 * Math.PI * Math.E);

  @SuppressWarnings("ArrayRecordComponent")
  private record Region(int[] rows, double gain) {}

  private final StandardisedRows points;
  private final double[] logDensities;
  private final int dimension;
  private final double logScale;
  private final double price;

  private ExcessDensityScan(StandardisedRows standard, Summary summary, double[] logDensities) {
    points = standard;
    this.logDensities = logDensities;
    dimension = summary.dimension();
    logScale =
        Math.log(summary.weight())
            + IntStream.range(0, dimension)
                .mapToDouble(j -> Math.log(summary.variance(j)) / 2)
                .filter(Double::isFinite)
                .sum();
    price = (dimension + 0.5) * Math.log(standard.size());
  }

  /** Returns the rows of the most promising groups, the best first. No two share a row. */
  static List<int[]> find(
      StandardisedRows standard, Summary summary, double[] logDensities, int max) {
    if (summary.dimension() == 0) {
      return List.of();
    }
    return new ExcessDensityScan(standard, summary, logDensities)
        .within(IntStream.range(0, standard.size()).toArray(), 0).stream()
            .sorted(Comparator.comparingDouble(bump -> -bump.gain()))
            .limit(max)
            .map(Region::rows)
            .toList();
  }

  /** Returns these rows as one bump, or the bumps among them if those gain more. */
  private List<Region> within(int[] rows, int depth) {
    if (rows.length < MIN_ROWS || depth == DEEPEST) {
      return List.of();
    }
    double[] masses = Arrays.stream(rows).mapToDouble(i -> points.weights()[i]).toArray();
    double[] shares = Vectors.normalised(masses);
    double[] mean = new double[dimension];
    double[] variances = new double[dimension];
    measure(rows, shares, mean, variances);
    int widest = Ranks.falling(variances).findFirst().orElseThrow();
    List<Region> parts = new ArrayList<>();
    for (boolean upper : new boolean[] {false, true}) {
      int[] half =
          Arrays.stream(rows)
              .filter(i -> (points.get(i)[widest] > mean[widest]) == upper)
              .toArray();
      if (half.length < rows.length) {
        parts.addAll(within(half, depth + 1));
      }
    }
    double gain = gain(rows, shares, Vectors.sum(masses), variances);
    boolean better = gain > parts.stream().mapToDouble(Region::gain).sum();
    return better && 2 * rows.length < points.size() ? List.of(new Region(rows, gain)) : parts;
  }

  private void measure(int[] rows, double[] shares, double[] mean, double[] variances) {
    for (int k = 0; k < rows.length; k++) {
      double[] point = points.get(rows[k]);
      for (int j = 0; j < dimension; j++) {
        mean[j] += shares[k] * point[j];
      }
    }
    for (int k = 0; k < rows.length; k++) {
      double[] point = points.get(rows[k]);
      for (int j = 0; j < dimension; j++) {
        variances[j] += shares[k] * (point[j] - mean[j]) * (point[j] - mean[j]);
      }
    }
  }

  /** Returns the gain in log-likelihood, less the price of the parameters and their optimism. */
  private double gain(int[] rows, double[] shares, double mass, double[] variances) {
    double excess = Math.log(mass) - logScale;
    for (double variance : variances) {
      // Tied values would promise an infinite gain, and give only a collapse.
      excess -=
          variance > 1e-24 ? (Math.log(variance) + LOG_TWO_PI_E) / 2 : Double.POSITIVE_INFINITY;
    }
    for (int k = 0; k < rows.length; k++) {
      excess -= shares[k] * logDensities[rows[k]];
    }
    double count = 1 / Vectors.dot(shares, shares);
    return count * excess - price - dimension * count / Math.max(0.5, count - 3);
  }
}
