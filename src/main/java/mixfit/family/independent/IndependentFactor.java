package mixfit.family.independent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.StatisticsForm;
import org.apache.commons.rng.UniformRandomProvider;

/** Components whose columns are independent, with parameters as [component][column][entry]. */
final class IndependentFactor implements Factor {
  private static final long serialVersionUID = 1L;

  private final ColumnDistribution distribution;
  private final ParameterType[] types;
  private final double[][][] thetas;

  IndependentFactor(ColumnDistribution distribution, ParameterType[] types, double[][][] thetas) {
    this.distribution = distribution;
    this.types = types;
    this.thetas = thetas;
  }

  double[] theta(int component, int column) {
    return thetas[component][column];
  }

  @Override
  public int size() {
    return thetas.length;
  }

  @Override
  public int dimension() {
    return thetas[0].length;
  }

  @Override
  public double[] mean(int component) {
    return entries(component, 0);
  }

  private double[] entries(int component, int entry) {
    return Arrays.stream(thetas[component]).mapToDouble(theta -> theta[entry]).toArray();
  }

  @Override
  public double variance(int component, int column) {
    return distribution.variance(thetas[component][column]);
  }

  @Override
  public List<Parameter> parameters(int component) {
    return IntStream.range(0, types.length)
        .mapToObj(k -> types[k].of(entries(component, k)))
        .toList();
  }

  @Override
  public Factor select(int[] components) {
    return new IndependentFactor(
        distribution,
        types,
        Arrays.stream(components).mapToObj(g -> thetas[g]).toArray(double[][][]::new));
  }

  @Override
  public Factor with(int component, Factor replacement) {
    double[][][] changed = thetas.clone();
    changed[component] = ((IndependentFactor) replacement).thetas[0];
    return new IndependentFactor(distribution, types, changed);
  }

  @Override
  public double logDensity(int component, double[] numbers, int[] levels) {
    double sum = 0;
    for (int j = 0; j < numbers.length; j++) {
      sum += distribution.logDensity(thetas[component][j], numbers[j]);
    }
    return sum;
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    Arrays.setAll(numbers, j -> distribution.sample(thetas[component][j], random));
  }

  @Override
  public OnBlock on(Block block) {
    double[] own = new double[block.rows()];
    return new OnBlock() {
      @Override
      public void logDensity(int component, double constant, double[] out) {
        Arrays.fill(out, 0, own.length, constant);
        for (int j = 0; j < dimension(); j++) {
          distribution.logDensities(thetas[component][j], block, j, own);
          blankMissing(block, j, own);
          for (int i = 0; i < own.length; i++) {
            out[i] += own[i];
          }
        }
      }

      @Override
      public void addStatistics(
          int component,
          double[] responsibilities,
          StatisticsForm form,
          double[] sums,
          int offset) {
        int[] offsets = ((IndependentModel.Slices) form).offsets();
        for (int j = 0; j < dimension(); j++) {
          System.arraycopy(responsibilities, 0, own, 0, own.length);
          blankMissing(block, j, own);
          distribution.addStatistics(
              thetas[component][j],
              block,
              j,
              own,
              sums,
              offset + offsets[j],
              offsets[j + 1] - offsets[j]);
        }
      }
    };
  }

  private static void blankMissing(Block block, int column, double[] values) {
    for (MissingPattern pattern : block.patterns()) {
      if (Arrays.binarySearch(pattern.missing(), column) >= 0) {
        Arrays.fill(values, pattern.from(), pattern.to(), 0);
      }
    }
  }
}
