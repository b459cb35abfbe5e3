package mixfit.family.exponential;

import java.util.Arrays;
import mixfit.data.Summary;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.mixture.StatisticsForm;

/** The exponential family, scaled to a data set's column means. */
public final class ExponentialFamily implements ComponentFamily {
  /** The prior's shape plus 1. Shape 2 makes its mean equal to its scale, as for Gaussians. */
  private static final double PRIOR_COUNT = 3;

  /**
   * The fraction of the data's mean in a start, which keeps a group of zeros from starting at 0.
   */
  private static final double START_FLOOR = 1e-3;

  private final double[] scale;
  private final double[] units;

  ExponentialFamily(Summary summary, double[] units) {
    this.units = units;
    scale = Arrays.stream(summary.means()).map(mean -> mean > 0 ? mean : 1).toArray();
  }

  @Override
  public FactorModel model(
      Specification specification, Regularisation regularisation, int components) {
    if (regularisation.isNone()) {
      return new ExponentialModel(
          scale, new double[scale.length], 0, Double.NaN, units, regularisation.rounded());
    }
    double logSigma0 = regularisation.logSigma0(logGeneralisedVariance(), components);
    double logRatio = logSigma0 - logGeneralisedVariance();
    double[] priorScale = Vectors.scaled(Math.exp(logRatio / (2 * scale.length)), scale);
    return new ExponentialModel(
        scale, priorScale, PRIOR_COUNT, logSigma0, units, regularisation.rounded());
  }

  @Override
  public Factor marginal(int components) {
    double[][] means = new double[components][];
    Arrays.fill(means, scale);
    return new ExponentialFactor(means);
  }

  @Override
  public StatisticsForm startStatistics() {
    return Moments.FIRST;
  }

  @Override
  public Factor start(FactorStatistics statistics) {
    double[][] means = new double[statistics.size()][];
    for (int g = 0; g < means.length; g++) {
      means[g] = Moments.mean(statistics, g);
      Vectors.addScaled(means[g], START_FLOOR / (1 + statistics.count(g)), scale);
    }
    return new ExponentialFactor(means);
  }

  /** An exponential's variance is its squared mean, so sigma0 has a Gaussian's units. */
  @Override
  public double logGeneralisedVariance() {
    return 2 * Arrays.stream(scale).map(Math::log).sum();
  }
}
