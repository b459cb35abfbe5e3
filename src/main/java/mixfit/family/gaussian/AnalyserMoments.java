package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.family.moments.Moments;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.StatisticsForm;

/**
 * The expected sums of z = x − μ and of the latent factors f. A slice holds Σw, Σwz, the diagonal
 * of Σwzz′, Σwf, Σwff′ by rows, and for each factor Σwf_k z.
 */
record AnalyserMoments(int latentCount) implements StatisticsForm {
  @Override
  public int size(Factor factor) {
    return crossed(factor.dimension(), latentCount);
  }

  /** Returns where Σwf begins. */
  int latent(int dimension) {
    return 1 + 2 * dimension;
  }

  /** Returns where Σwff′ begins. */
  int latentSquares(int dimension) {
    return latent(dimension) + latentCount;
  }

  /** Returns where one latent factor's Σwf_k z begins. */
  int crossed(int dimension, int latent) {
    return latentSquares(dimension) + latentCount * latentCount + latent * dimension;
  }

  @Override
  public boolean beginsWithCount() {
    return true;
  }

  @Override
  public double[] recentred(FactorStatistics statistics, int component, Factor centres) {
    return about(statistics, component, centres.mean(component));
  }

  private double[] about(FactorStatistics statistics, int component, double[] point) {
    double[] moved = statistics.slice(component);
    double[] centre = statistics.source().mean(component);
    int dimension = centre.length;
    for (int j = 0; j < dimension; j++) {
      double shift = point[j] - centre[j];
      moved[1 + dimension + j] += shift * (shift * moved[0] - 2 * moved[1 + j]);
      moved[1 + j] -= moved[0] * shift;
      for (int k = 0; k < latentCount; k++) {
        moved[crossed(dimension, k) + j] -= shift * moved[latent(dimension) + k];
      }
    }
    return moved;
  }

  /** Returns a component's scatters about the means of x and f. */
  Scatter scatter(FactorStatistics statistics, int component) {
    double[] mean = Moments.mean(statistics, component);
    int dimension = mean.length;
    double[] sums = about(statistics, component, mean);
    double[] squares = Arrays.copyOfRange(sums, latentSquares(dimension), crossed(dimension, 0));
    for (int e = 0, at = latent(dimension); e < squares.length; e++) {
      squares[e] -= sums[at + e / latentCount] * sums[at + e % latentCount] / sums[0];
    }
    double[][] crossed = new double[latentCount][];
    Arrays.setAll(
        crossed, k -> Arrays.copyOfRange(sums, crossed(dimension, k), crossed(dimension, k + 1)));
    return new Scatter(
        statistics.count(component),
        mean,
        Arrays.copyOfRange(sums, 1 + dimension, latent(dimension)),
        crossed,
        squares);
  }

  /** Centred sums: the diagonal of that of x, that of f with x by latent factor, and that of f. */
  @SuppressWarnings("ArrayRecordComponent")
  record Scatter(
      double count, double[] mean, double[] squares, double[][] crossed, double[] latent) {}

  @Override
  public double addSquares(double sum, FactorStatistics statistics, int component) {
    double[] slice = statistics.slice(component);
    LowRankCovariance covariance = ((AnalyserFactor) statistics.source()).covariance(component);
    int dimension = covariance.uniquenesses().length;
    double total = sum;
    for (int j = 0; j < dimension; j++) {
      double variance = covariance.variance(j);
      double excess = slice[1 + dimension + j] / variance - slice[0];
      total += slice[1 + j] * slice[1 + j] / variance + excess * excess / 2;
      for (int k = 0; k < latentCount; k++) {
        double product = slice[crossed(dimension, k) + j] - slice[0] * covariance.loadings()[k][j];
        total += product * product / variance;
      }
    }
    return total;
  }
}
