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
 * ones within a component. The rows are halved again and again across their widest column, and each
 * region is scored by what an axis-aligned Gaussian of its own would gain.
 */
final class ExcessDensityScan {

  /** The correction for small samples needs more than three. */
  private static final int MIN_ROWS = 4;

  /** Halving at the mean peels one row at a time from a long tail, and must end. */
  private static final int MAX_DEPTH = 64;

  private static final double LOG_TWO_PI_E = Math.log(2 * Math.PI * Math.E);

  @SuppressWarnings("ArrayRecordComponent")
  private record Region(int[] rows, double gain) {}

  private final StandardisedRows sample;
  private final double[] logDensities;
  private final int dimension;
  private final double logScale;
  private final double penalty;

  private ExcessDensityScan(StandardisedRows standard, Summary summary, double[] logDensities) {
    sample = standard;
    this.logDensities = logDensities;
    dimension = summary.dimension();
    logScale =
        Math.log(summary.weight())
            + IntStream.range(0, dimension)
                .mapToDouble(j -> Math.log(summary.variance(j)) / 2)
                .filter(Double::isFinite)
                .sum();
    penalty = (dimension + 0.5) * Math.log(standard.size());
  }

  /** Returns the rows of at most {@code max} disjoint regions, by falling gain. */
  static List<int[]> find(
      StandardisedRows standard, Summary summary, double[] logDensities, int max) {
    if (summary.dimension() == 0) {
      return List.of();
    }
    return new ExcessDensityScan(standard, summary, logDensities)
        .within(IntStream.range(0, standard.size()).toArray(), 0).stream()
            .sorted(Comparator.comparingDouble(region -> -region.gain()))
            .limit(max)
            .map(Region::rows)
            .toList();
  }

  /** Returns these rows as one region, or the regions among them if those gain more. */
  private List<Region> within(int[] rows, int depth) {
    if (rows.length < MIN_ROWS || depth == MAX_DEPTH) {
      return List.of();
    }
    double[] masses = Arrays.stream(rows).mapToDouble(i -> sample.weights()[i]).toArray();
    double[] proportions = Vectors.normalised(masses);
    double[] mean = new double[dimension];
    double[] variances = new double[dimension];
    measure(rows, proportions, mean, variances);
    int widest = Ranks.falling(variances).findFirst().orElseThrow();
    List<Region> subregions = new ArrayList<>();
    for (boolean upper : new boolean[] {false, true}) {
      int[] half =
          Arrays.stream(rows)
              .filter(i -> (sample.get(i)[widest] > mean[widest]) == upper)
              .toArray();
      if (half.length < rows.length) {
        subregions.addAll(within(half, depth + 1));
      }
    }
    double gain = gain(rows, proportions, Vectors.sum(masses), variances);
    boolean better = gain > subregions.stream().mapToDouble(Region::gain).sum();
    return better && 2 * rows.length < sample.size() ? List.of(new Region(rows, gain)) : subregions;
  }

  private void measure(int[] rows, double[] proportions, double[] mean, double[] variances) {
    for (int k = 0; k < rows.length; k++) {
      double[] x = sample.get(rows[k]);
      for (int j = 0; j < dimension; j++) {
        mean[j] += proportions[k] * x[j];
      }
    }
    for (int k = 0; k < rows.length; k++) {
      double[] x = sample.get(rows[k]);
      for (int j = 0; j < dimension; j++) {
        variances[j] += proportions[k] * (x[j] - mean[j]) * (x[j] - mean[j]);
      }
    }
  }

  /**
   * Returns the gain in log-likelihood, less BIC's penalty for 2d + 1 parameters and a small-sample
   * correction.
   */
  private double gain(int[] rows, double[] proportions, double mass, double[] variances) {
    double excess = Math.log(mass) - logScale;
    for (double variance : variances) {
      // Tied values would predict an infinite gain, and give only a collapse.
      excess -=
          variance > 1e-24 ? (Math.log(variance) + LOG_TWO_PI_E) / 2 : Double.POSITIVE_INFINITY;
    }
    for (int k = 0; k < rows.length; k++) {
      excess -= proportions[k] * logDensities[rows[k]];
    }
    double count = 1 / Vectors.dot(proportions, proportions);
    return count * excess - penalty - dimension * count / Math.max(0.5, count - 3);
  }
}
