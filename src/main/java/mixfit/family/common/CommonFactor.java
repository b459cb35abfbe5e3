package mixfit.family.common;

import java.util.List;
import mixfit.data.Block;
import mixfit.kernel.Kernel;
import mixfit.mixture.Conditional;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import mixfit.mixture.StatisticsForm;
import org.apache.commons.rng.UniformRandomProvider;

/** So many components, which all have the distribution of a factor's only one. */
record CommonFactor(Factor one, int size) implements Factor {
  @Override
  public double[] mean(int component) {
    return one.mean(0);
  }

  @Override
  public double variance(int component, int column) {
    return one.variance(0, column);
  }

  @Override
  public double[] probabilities(int component, int column) {
    return one.probabilities(0, column);
  }

  @Override
  public Factor at(double[] givenNumbers, int[] givenLevels) {
    return new CommonFactor(one.at(givenNumbers, givenLevels), size);
  }

  @Override
  public List<Parameter> parameters(int component) {
    return one.parameters(0).stream().map(it -> Common.renamed(it.type()).of(it.rows())).toList();
  }

  @Override
  public Factor select(int[] components) {
    return new CommonFactor(one, components.length);
  }

  @Override
  public Factor with(int component, Factor replacement) {
    return replacement.select(new int[size]);
  }

  @Override
  public Factor unrounded() {
    return new CommonFactor(one.unrounded(), size);
  }

  @Override
  public double logDensity(int component, double[] numbers, int[] levels) {
    return one.logDensity(0, numbers, levels);
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    one.sample(0, random, numbers, levels);
  }

  @Override
  public Conditional given(int component, double[] numbers) {
    return one.given(0, numbers);
  }

  @Override
  public OnBlock on(Block block) {
    double[] shared = new double[Kernel.padded(block.rows())];
    one.on(block).logDensity(0, 0, shared);
    return new OnBlock() {
      @Override
      public void logDensity(int component, double constant, double[] out) {
        for (int i = 0; i < block.rows(); i++) {
          out[i] = constant + shared[i];
        }
      }

      @Override
      public void addStatistics(
          int component,
          double[] responsibilities,
          StatisticsForm form,
          double[] sums,
          int offset) {
        // The estimate does not depend on the responsibilities.
      }
    };
  }
}
