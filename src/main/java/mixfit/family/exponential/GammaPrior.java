package mixfit.family.exponential;

import java.util.Arrays;
import mixfit.family.CollapseException;
import mixfit.family.ConjugatePrior;
import mixfit.family.Statistics;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** Independent gamma priors on the exponentials' rates. */
final class GammaPrior implements ConjugatePrior {
  /** With this shape, the prior's scale is the expected value of a component's mean. */
  private static final double SHAPE = 2;

  /** A cluster of zeros counts as having this share of its column's mean. */
  private static final double LEAST_MEAN = 1e-6;

  private final double[] scale;

  /** Takes the mean that a component is expected to have in each column. */
  GammaPrior(double[] scale) {
    this.scale = scale;
  }

  /** Returns the prior that expects the harmonic mean of the clusters, which suits the shortest. */
  static GammaPrior near(Statistics start, double[] columnMeans) {
    double[] rates = new double[columnMeans.length];
    double total = 0;
    for (int g = 0; g < start.clusters(); g++) {
      double[] mean = start.mean(g);
      total += start.count(g);
      for (int j = 0; j < rates.length; j++) {
        rates[j] += start.count(g) / Math.max(mean[j], LEAST_MEAN * columnMeans[j]);
      }
    }
    double rows = total;
    return new GammaPrior(
        rows > 0 ? Arrays.stream(rates).map(rate -> rows / rate).toArray() : columnMeans);
  }

  @Override
  public Posterior given(Statistics statistics) {
    int clusters = statistics.clusters();
    double[][] effective = new double[clusters][scale.length];
    double[][] means = new double[clusters][scale.length];
    double[] offsets = new double[clusters];
    double divergence = 0;
    for (int g = 0; g < clusters; g++) {
      double count = statistics.count(g);
      double shape = SHAPE + count;
      double digamma = Digamma.value(shape);
      double[] mean = statistics.mean(g);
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
    return new Posterior(new Exponentials(effective), offsets, new Exponentials(means), divergence);
  }
}
