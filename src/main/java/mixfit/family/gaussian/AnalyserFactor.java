package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import mixfit.data.Block;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Factor analysers: Gaussian components whose covariances come from a few latent factors. */
final class AnalyserFactor implements NormalFactor {
  private static final long serialVersionUID = 1L;

  private final double[][] means;
  private final LowRankCovariance[] covariances;
  private final double[] rounding;
  private final boolean proportional;

  /** Takes the rounding as {@link GaussianFactor} does. */
  AnalyserFactor(double[][] means, LowRankCovariance[] covariances, double[] rounding) {
    this.means = means;
    this.covariances = covariances;
    this.rounding = rounding;
    proportional =
        Arrays.stream(covariances).skip(1).allMatch(it -> it.isMultipleOf(covariances[0]));
  }

  /** Returns whether the covariances are multiples of the first. */
  boolean isProportional() {
    return proportional;
  }

  LowRankCovariance covariance(int component) {
    return covariances[component];
  }

  double[] rounding() {
    return rounding;
  }

  AnalyserFactor withMean(int component, double[] mean) {
    double[][] changed = means.clone();
    changed[component] = mean;
    return new AnalyserFactor(changed, covariances, rounding);
  }

  @Override
  public int size() {
    return means.length;
  }

  @Override
  public double[] mean(int component) {
    return means[component];
  }

  @Override
  public double variance(int component, int column) {
    return covariances[component].variance(column);
  }

  @Override
  public List<Parameter> parameters(int component) {
    LowRankCovariance own = covariances[component];
    return List.of(
        Gaussian.MEAN.of(means[component]),
        Gaussian.UNIQUENESSES.of(own.uniquenesses()),
        Gaussian.LOADINGS.of(own.loadings()));
  }

  @Override
  public Factor select(int[] components) {
    return new AnalyserFactor(
        Arrays.stream(components).mapToObj(g -> means[g]).toArray(double[][]::new),
        Arrays.stream(components).mapToObj(g -> covariances[g]).toArray(LowRankCovariance[]::new),
        rounding);
  }

  @Override
  public Factor with(int component, Factor replacement) {
    LowRankCovariance[] changed = covariances.clone();
    changed[component] = ((AnalyserFactor) replacement).covariance(0);
    return new AnalyserFactor(means, changed, rounding).withMean(component, replacement.mean(0));
  }

  @Override
  public Factor unrounded() {
    return new AnalyserFactor(means, covariances, new double[0]);
  }

  @Override
  public double logPeak(int component) {
    return -0.5
        * (dimension() * GaussianFactor.LOG_TWO_PI + covariances[component].logDeterminant());
  }

  @Override
  public double squaredDistance(int component, double[] row) {
    double[] deviations = row.clone();
    Vectors.addScaled(deviations, -1, means[component]);
    double distance = Vectors.dot(deviations, precisionTimes(component, deviations));
    for (int j = 0; j < rounding.length; j++) {
      distance += rounding[j] * precision(component, j);
    }
    return distance;
  }

  @Override
  public double[] covarianceTimes(int component, double[] vector) {
    return covariances[component].times(vector);
  }

  @Override
  public double[] precisionTimes(int component, double[] vector) {
    return covariances[component].solve(vector);
  }

  @Override
  public double precision(int component, int column) {
    return covariances[component].precision(column);
  }

  @Override
  public NormalFactor scaled(double multiple) {
    return new AnalyserFactor(
        means,
        Arrays.stream(covariances).map(it -> it.scaled(multiple)).toArray(LowRankCovariance[]::new),
        rounding);
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    LowRankCovariance own = covariances[component];
    Arrays.setAll(
        numbers, j -> means[component][j] + Math.sqrt(own.uniquenesses()[j]) * normal.sample());
    for (double[] loading : own.loadings()) {
      Vectors.addScaled(numbers, normal.sample(), loading);
    }
  }

  @Override
  public IntFunction<NormalRows> rows(Block block, double freedom) {
    return new AnalyserBlock(this, block);
  }
}
