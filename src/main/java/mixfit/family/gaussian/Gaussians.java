package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.family.Components;
import mixfit.family.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Gaussian components. Those that share a covariance hold the same {@link Spread}. */
public final class Gaussians implements Components {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);
  private static final long serialVersionUID = 1L;

  private final double[][] means;
  private final Spread[] spreads;

  public Gaussians(double[][] means, Spread[] spreads) {
    this.means = means;
    this.spreads = spreads;
  }

  @Override
  public int size() {
    return means.length;
  }

  @Override
  public int width() {
    return means[0].length;
  }

  @Override
  public double[] mean(int component) {
    return means[component];
  }

  public Spread spread(int component) {
    return spreads[component];
  }

  /** Returns the covariances' weighted mean. A weight beyond the components' is ignored. */
  public Spread averageSpread(double[] weights) {
    double[] shares = Vectors.normalised(Arrays.copyOf(weights, size()));
    double[] sum = new double[width() * width()];
    for (int g = 0; g < shares.length; g++) {
      Vectors.addScaled(sum, shares[g], spreads[g].matrix());
    }
    return Spread.full(sum, width());
  }

  Gaussians withMean(int component, double[] mean) {
    double[][] changed = means.clone();
    changed[component] = mean;
    return new Gaussians(changed, spreads);
  }

  Gaussians withSpread(int component, Spread spread) {
    Spread[] changed = spreads.clone();
    changed[component] = spread;
    return new Gaussians(means, changed);
  }

  @Override
  public double variance(int component, int column) {
    return spreads[component].get(column, column);
  }

  @Override
  public double[] parameters(int component) {
    int width = width();
    Spread spread = spreads[component];
    int distinct = spread.isDiagonal() ? width : width * (width + 1) / 2;
    double[] parameters = Arrays.copyOf(means[component], width + distinct);
    for (int j = 0, at = width; j < width; j++) {
      for (int k = spread.isDiagonal() ? j : 0; k <= j; k++, at++) {
        parameters[at] = spread.get(j, k);
      }
    }
    return parameters;
  }

  @Override
  public Components select(int[] components) {
    return new Gaussians(
        Arrays.stream(components).mapToObj(g -> means[g]).toArray(double[][]::new),
        Arrays.stream(components).mapToObj(g -> spreads[g]).toArray(Spread[]::new));
  }

  /** Returns the log-density at a component's mean. */
  public double logPeak(int component) {
    return -0.5 * (width() * LOG_TWO_PI + spreads[component].logDeterminant());
  }

  @Override
  public double logDensity(int component, double[] row) {
    return logPeak(component) - 0.5 * spreads[component].squaredDistance(means[component], row);
  }

  @Override
  public double[] sample(int component, UniformRandomProvider random) {
    double[] row = ZigguratSampler.NormalizedGaussian.of(random).samples(width()).toArray();
    spreads[component].colour(row);
    Vectors.addScaled(row, 1, means[component]);
    return row;
  }

  @Override
  public OnBlock on(Block block) {
    return new GaussiansOnBlock(this, block);
  }
}
