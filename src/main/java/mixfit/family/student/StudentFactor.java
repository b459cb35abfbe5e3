package mixfit.family.student;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.family.gaussian.NormalBased;
import mixfit.family.gaussian.NormalConditional;
import mixfit.family.gaussian.NormalFactor;
import mixfit.mixture.Conditional;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Multivariate t components: x | u is N(μ, Σ / u), and u is Gamma(ν / 2, ν / 2). */
record StudentFactor(NormalFactor normal, double freedom) implements NormalBased {

  /** Returns the covariance over the scale matrix Σ. */
  static double inflation(double freedom) {
    return freedom / (freedom - 2);
  }

  @Override
  public int size() {
    return normal.size();
  }

  @Override
  public double[] mean(int component) {
    return normal.mean(component);
  }

  @Override
  public double variance(int component, int column) {
    return inflation(freedom) * normal.variance(component, column);
  }

  /** The matrix among them is the covariance, as it is for a Gaussian. */
  @Override
  public List<Parameter> parameters(int component) {
    List<Parameter> all =
        new ArrayList<>(
            ((NormalFactor) normal.select(new int[] {component}))
                .scaled(inflation(freedom))
                .parameters(0));
    all.add(EllipticalFamily.FREEDOM.of(new double[] {freedom}));
    return all;
  }

  StudentFactor with(Factor other) {
    return new StudentFactor(NormalBased.of(other), freedom);
  }

  @Override
  public Factor with(int component, Factor replacement) {
    return with(normal.with(component, NormalBased.of(replacement)));
  }

  @Override
  public Factor select(int[] components) {
    return with(normal.select(components));
  }

  @Override
  public Factor unrounded() {
    return with(normal.unrounded());
  }

  /** Returns ln of the density at the mean over the Gaussian's, for p observed cells. */
  double logPeakRatio(int observed) {
    return observed == 0
        ? 0
        : LogGamma.value((freedom + observed) / 2)
            - LogGamma.value(freedom / 2)
            - observed / 2.0 * Math.log(freedom / 2);
  }

  @Override
  public double logDensity(int component, double[] numbers, int[] levels) {
    return normal.logPeak(component)
        + logPeakRatio(numbers.length)
        - (freedom + numbers.length)
            / 2
            * Math.log1p(normal.squaredDistance(component, numbers) / freedom);
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    normal.sample(component, random, numbers, levels);
    double stretch =
        1
            / Math.sqrt(
                AhrensDieterMarsagliaTsangGammaSampler.of(random, freedom / 2, 2 / freedom)
                    .sample());
    double[] mean = mean(component);
    Arrays.setAll(numbers, j -> mean[j] + stretch * (numbers[j] - mean[j]));
  }

  @Override
  public Conditional given(int component, double[] numbers) {
    return new NormalConditional(normal, component, numbers, freedom);
  }

  @Override
  public OnBlock on(Block block) {
    return new StudentOnBlock(this, block);
  }
}
