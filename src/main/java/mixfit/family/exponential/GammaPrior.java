package mixfit.family.exponential;

import java.util.Arrays;
import mixfit.family.moments.Moments;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.FactorStatistics;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** Independent gamma priors on the exponentials' rates. */
final class GammaPrior implements ConjugatePrior {
  /** With this shape, the prior's scale is the expected value of a component's mean. */
  private static final double SHAPE = 2;

  /** A cluster of zeros counts as having this share of its column's mean. */
  private static final double MIN_MEAN = 1e-6;

  private final double[] scale;

  /** Takes the mean that a component is expected to have in each column. */
  GammaPrior(double[] scale) {
    this.scale = scale;
  }

  /** Returns the prior that expects the harmonic mean of the clusters, which suits the shortest. */
  static GammaPrior near(FactorStatistics start, double[] columnMeans) {
    double[] rates = new double[columnMeans.length];
    double total = 0;
    for (int g = 0; g < start.size(); g++) {
      double[] mean = Moments.mean(start, g);
      total += start.count(g);
      for (int j = 0; j < rates.length; j++) {
        rates[j] += start.count(g) / Math.max(mean[j], MIN_MEAN * columnMeans[j]);
      }
    }
    double rows = total;
    return new GammaPrior(
        rows > 0 ? Arrays.stream(rates).map(rate -> rows / rate).toArray() : columnMeans);
  }

  @Override
  public Posterior given(FactorStatistics statistics) {
    int components = statistics.size();
    double[][] effective = new double[components][scale.length];
    double[][] means = new double[components][scale.length];
    double[] offsets = new double[components];
    double divergence = 0;
    for (int g = 0; g < components; g++) {
      double count = statistics.count(g);
      double shape = SHAPE + count;
      double digamma = Digamma.value(shape);
      double[] mean = Moments.mean(statistics, g);
      offsets[g] = scale.length * (digamma - Math.log(shape));
      for (int j = 0; j < scale.length; j++) {
        double sum = scale[j] + count * mean[j];
        if (!(sum > 0)) {
          throw new CollapseException("a component's mean fell to zero");
        }
        effective[g][j] = sum / shape;
        means[g][j] = sum / (shape - 1);
        divergence += count * digamma - LogGamma.value(shape) + LogGamma.value(SHAPE);
        divergence += SHAPE * Math.log(sum / scale[j]) + shape * (scale[j] / sum - 1);
      }
    }
    return new Posterior(
        new ExponentialFactor(effective), offsets, new ExponentialFactor(means), divergence);
  }
}
