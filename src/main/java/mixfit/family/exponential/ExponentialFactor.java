package mixfit.family.exponential;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Components with density exp(-x / mean) / mean in each column, independently. */
public final class ExponentialFactor implements Factor {
  private static final long serialVersionUID = 1L;

  private final double[][] means;
  private final double[][] rates;
  private final double[] logRateSums;
  private final double[] units;

  /** Takes positive means, by component and column. */
  public ExponentialFactor(double[][] means) {
    this(means, new double[0]);
  }

  /** Takes also the units to which the columns are rounded; none for exact values. */
  ExponentialFactor(double[][] means, double[] units) {
    this.units = units;
    this.means = means;
    rates = new double[means.length][means[0].length];
    logRateSums = new double[means.length];
    for (int g = 0; g < means.length; g++) {
      for (int j = 0; j < means[g].length; j++) {
        rates[g][j] = 1 / means[g][j];
        logRateSums[g] -= Math.log(means[g][j]);
      }
    }
  }

  @Override
  public int size() {
    return means.length;
  }

  @Override
  public int dimension() {
    return means[0].length;
  }

  @Override
  public double[] mean(int component) {
    return means[component];
  }

  @Override
  public double variance(int component, int column) {
    return means[component][column] * means[component][column];
  }

  @Override
  public List<Parameter> parameters(int component) {
    return List.of(Exponential.MEAN.of(means[component]));
  }

  @Override
  public Factor with(int component, Factor replacement) {
    double[][] changed = means.clone();
    changed[component] = replacement.mean(0);
    return new ExponentialFactor(changed, units);
  }

  @Override
  public Factor select(int[] factor) {
    return new ExponentialFactor(
        Arrays.stream(factor).mapToObj(g -> means[g]).toArray(double[][]::new), units);
  }

  @Override
  public double logDensity(int component, double[] row, int[] levels) {
    return logRateSums[component] - Vectors.dot(rates[component], row);
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
    Arrays.setAll(numbers, j -> means[component][j] * unit.sample());
  }

  @Override
  public OnBlock on(Block block) {
    return new ExponentialOnBlock(this, block);
  }

  @Override
  public Factor unrounded() {
    return new ExponentialFactor(means);
  }

  double[] rates(int component) {
    return rates[component];
  }

  /** Returns the log-density at 0. */
  double logPeak(int component) {
    return logRateSums[component];
  }

  double[] units() {
    return units;
  }
}
