package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Gaussian components. Those that share a covariance hold the same {@link CovarianceMatrix}. */
public final class GaussianFactor implements Factor {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);
  private static final long serialVersionUID = 1L;

  private final double[][] means;
  private final CovarianceMatrix[] covariances;

  public GaussianFactor(double[][] means, CovarianceMatrix[] covariances) {
    this.means = means;
    this.covariances = covariances;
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

  public CovarianceMatrix covariance(int component) {
    return covariances[component];
  }

  /** Returns the covariances' weighted mean. A weight beyond the components' is ignored. */
  public CovarianceMatrix averageCovariance(double[] weights) {
    double[] shares = Vectors.normalised(Arrays.copyOf(weights, size()));
    double[] sum = new double[dimension() * dimension()];
    for (int g = 0; g < shares.length; g++) {
      Vectors.addScaled(sum, shares[g], covariances[g].matrix());
    }
    return CovarianceMatrix.full(sum, dimension());
  }

  GaussianFactor withMean(int component, double[] mean) {
    double[][] changed = means.clone();
    changed[component] = mean;
    return new GaussianFactor(changed, covariances);
  }

  GaussianFactor withCovariance(int component, CovarianceMatrix covariance) {
    CovarianceMatrix[] changed = covariances.clone();
    changed[component] = covariance;
    return new GaussianFactor(means, changed);
  }

  @Override
  public double variance(int component, int column) {
    return covariances[component].get(column, column);
  }

  @Override
  public double[] parameters(int component) {
    int dimension = dimension();
    CovarianceMatrix covariance = covariances[component];
    int distinct = covariance.isDiagonal() ? dimension : dimension * (dimension + 1) / 2;
    double[] parameters = Arrays.copyOf(means[component], dimension + distinct);
    for (int j = 0, at = dimension; j < dimension; j++) {
      for (int k = covariance.isDiagonal() ? j : 0; k <= j; k++, at++) {
        parameters[at] = covariance.get(j, k);
      }
    }
    return parameters;
  }

  @Override
  public Factor select(int[] factor) {
    return new GaussianFactor(
        Arrays.stream(factor).mapToObj(g -> means[g]).toArray(double[][]::new),
        Arrays.stream(factor).mapToObj(g -> covariances[g]).toArray(CovarianceMatrix[]::new));
  }

  /** Returns the log-density at a component's mean. */
  public double logPeak(int component) {
    return -0.5 * (dimension() * LOG_TWO_PI + covariances[component].logDeterminant());
  }

  @Override
  public double logDensity(int component, double[] row) {
    return logPeak(component) - 0.5 * covariances[component].squaredDistance(means[component], row);
  }

  @Override
  public double[] sample(int component, UniformRandomProvider random) {
    double[] row = ZigguratSampler.NormalizedGaussian.of(random).samples(dimension()).toArray();
    covariances[component].colour(row);
    Vectors.addScaled(row, 1, means[component]);
    return row;
  }

  @Override
  public OnBlock on(Block block) {
    return new GaussianOnBlock(this, block);
  }
}
