package mixfit.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.math.Vectors;

/** Tells whether one column shows groups by itself, however many others drown them. */
final class MarginalGroups {

  /** Groups that show in one column lie well apart, where EM is quick. */
  private static final int ITERATIONS = 25;

  private MarginalGroups() {}

  /**
   * Returns whether BIC prefers two Gaussians of one variance to a single one. EM starts from a cut
   * at the mean.
   *
   * @param column NaN where it is missing
   */
  static boolean exist(double[] column, double[] rowWeights) {
    int[] rows =
        IntStream.range(0, column.length)
            .filter(i -> !Double.isNaN(column[i]) && rowWeights[i] > 0)
            .toArray();
    double[] weights = Arrays.stream(rows).mapToDouble(i -> rowWeights[i]).toArray();
    double total = Vectors.sum(weights);
    double mean = Arrays.stream(rows).mapToDouble(i -> rowWeights[i] * column[i]).sum() / total;
    double deviation =
        Math.sqrt(
            Arrays.stream(rows)
                    .mapToDouble(i -> rowWeights[i] * Math.pow(column[i] - mean, 2))
                    .sum()
                / total);
    double[] z = Arrays.stream(rows).mapToDouble(i -> (column[i] - mean) / deviation).toArray();
    double[] masses =
        IntStream.range(0, z.length).mapToDouble(i -> z[i] > 0 ? weights[i] : 0).toArray();
    double gain = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      // The values have the mean 0 and the variance 1, so the upper component determines the rest.
      double share = Vectors.sum(masses) / total;
      double upper = Vectors.dot(masses, z) / (share * total);
      double lower = -upper * share / (1 - share);
      double variance = Math.max(1 + upper * lower, 1 / total);
      double logOdds = Math.log(share / (1 - share));
      gain = total * (Math.log1p(-share) - Math.log(variance) / 2 + 0.5);
      for (int i = 0; i < z.length; i++) {
        double logit = logOdds + (upper - lower) * (z[i] - (upper + lower) / 2) / variance;
        double odds = Math.exp(-Math.abs(logit));
        masses[i] = weights[i] * (logit > 0 ? 1 : odds) / (1 + odds);
        gain +=
            weights[i]
                * (Math.max(logit, 0)
                    + Math.log1p(odds)
                    - Math.pow(z[i] - lower, 2) / (2 * variance));
      }
    }
    return gain > Math.log(total);
  }
}
