package mixfit.family.categorical;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.mixture.Factor;
import mixfit.mixture.Parameter;
import mixfit.mixture.StatisticsForm;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** Categorical distributions over the nominal columns, independent within each component. */
public final class CategoricalFactor implements Factor {
  private static final long serialVersionUID = 1L;
  private static final double[] NO_NUMBERS = {};

  private final double[][][] probabilities;
  private final double[][][] logProbabilities;

  /** Takes positive probabilities as [component][column][level]. */
  public CategoricalFactor(double[][][] probabilities) {
    this.probabilities = probabilities;
    logProbabilities = new double[probabilities.length][columns()][];
    for (int g = 0; g < probabilities.length; g++) {
      for (int j = 0; j < columns(); j++) {
        logProbabilities[g][j] = Arrays.stream(probabilities[g][j]).map(Math::log).toArray();
      }
    }
  }

  /** Gives one column's probabilities under one component. */
  interface Levels {
    double[] of(int component, int column);
  }

  /** Asks for the probabilities component by component, and within each column by column. */
  static CategoricalFactor of(int components, int columns, Levels levels) {
    double[][][] probabilities = new double[components][columns][];
    for (int g = 0; g < components; g++) {
      for (int j = 0; j < columns; j++) {
        probabilities[g][j] = levels.of(g, j);
      }
    }
    return new CategoricalFactor(probabilities);
  }

  int columns() {
    return probabilities[0].length;
  }

  @Override
  public double[] probabilities(int component, int column) {
    return probabilities[component][column];
  }

  double[] logProbabilities(int component, int column) {
    return logProbabilities[component][column];
  }

  @Override
  public int size() {
    return probabilities.length;
  }

  @Override
  public double[] mean(int component) {
    return NO_NUMBERS;
  }

  @Override
  public double variance(int component, int column) {
    throw new IndexOutOfBoundsException(column);
  }

  @Override
  public List<Parameter> parameters(int component) {
    return List.of(Categorical.PROBABILITIES.of(probabilities[component]));
  }

  @Override
  public Factor select(int[] components) {
    return new CategoricalFactor(
        Arrays.stream(components).mapToObj(g -> probabilities[g]).toArray(double[][][]::new));
  }

  @Override
  public Factor with(int component, Factor replacement) {
    double[][][] changed = probabilities.clone();
    changed[component] = ((CategoricalFactor) replacement).probabilities[0];
    return new CategoricalFactor(changed);
  }

  @Override
  public double logDensity(int component, double[] numbers, int[] levels) {
    double sum = 0;
    for (int j = 0; j < levels.length; j++) {
      sum += levels[j] < 0 ? 0 : logProbabilities[component][j][levels[j]];
    }
    return sum;
  }

  @Override
  public void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels) {
    Arrays.setAll(
        levels, j -> GuideTableDiscreteSampler.of(random, probabilities[component][j]).sample());
  }

  /** Returns −Σ_j ln Σ_l √(p_jl q_jl). */
  @Override
  public double distance(int component, Factor other, int otherComponent) {
    double distance = 0;
    for (int j = 0; j < columns(); j++) {
      double[] own = probabilities[component][j];
      double[] theirs = ((CategoricalFactor) other).probabilities[otherComponent][j];
      double overlap = 0;
      for (int level = 0; level < own.length; level++) {
        overlap += Math.sqrt(own[level] * theirs[level]);
      }
      distance -= Math.log(overlap);
    }
    return distance;
  }

  @Override
  public OnBlock on(Block block) {
    return new OnBlock() {
      @Override
      public void logDensity(int component, double constant, double[] out) {
        Arrays.fill(out, 0, block.rows(), constant);
        addLogDensity(component, block.rows(), out);
      }

      @Override
      public void addLogDensity(int component, int rows, double[] out) {
        for (int j = 0; j < columns(); j++) {
          int[] levels = block.levels()[j];
          double[] logs = logProbabilities[component][j];
          for (int i = 0; i < levels.length; i++) {
            out[i] += levels[i] < 0 ? 0 : logs[levels[i]];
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
        ((LevelCounts) form).add(block, responsibilities, sums, offset);
      }
    };
  }
}
