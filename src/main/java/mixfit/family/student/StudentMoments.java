package mixfit.family.student;

import java.util.stream.IntStream;
import mixfit.family.gaussian.NormalBased;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.StatisticsForm;

/** A Gaussian's statistics under the weights τu, and then Σ τ E[u − 1 − ln u]. */
record StudentMoments(StatisticsForm normal) implements StatisticsForm {
  /** Returns the Gaussians' part of such statistics. */
  static FactorStatistics normalOf(FactorStatistics statistics) {
    return statistics.within(
        NormalBased.of(statistics.source()), ((StudentMoments) statistics.form()).normal);
  }

  /** Returns the sum of the components' last entries, which is larger the heavier the tails. */
  static double spread(FactorStatistics statistics) {
    return IntStream.range(0, statistics.size()).mapToDouble(g -> spread(statistics, g)).sum();
  }

  private static double spread(FactorStatistics statistics, int component) {
    return statistics.get(component, statistics.form().size(statistics.source()) - 1);
  }

  @Override
  public int size(Factor factor) {
    return normal.size(NormalBased.of(factor)) + 1;
  }

  @Override
  public double[] recentred(FactorStatistics statistics, int component, Factor centres) {
    return Vectors.concatenated(
        normal.recentred(normalOf(statistics), component, NormalBased.of(centres)),
        new double[] {spread(statistics, component)});
  }

  /** The last entry has the mean 1 / ν and the variance 2 / ν² a row. */
  @Override
  public double addSquares(double sum, FactorStatistics statistics, int component) {
    double excess =
        spread(statistics, component) * ((StudentFactor) statistics.source()).freedom()
            - statistics.count(component);
    return normal.addSquares(sum, normalOf(statistics), component) + excess * excess / 2;
  }
}
