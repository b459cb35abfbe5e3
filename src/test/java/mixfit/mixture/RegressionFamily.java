package mixfit.mixture;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.ColumnData;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.simple.SimpleMatrix;

/**
 * A Gaussian response y, given one number x and one binary column u. A component is θ = (intercept,
 * slope of x, effect of u, variance), and its statistics are the products of (1, x, u, y).
 */
final class RegressionFamily
    implements FamilyDefinition, ComponentFamily, FactorModel, StatisticsForm {
  private static final long serialVersionUID = 1L;

  private static final ParameterType THETA =
      new ParameterType("theta", ParameterType.Shape.ROWS, null);

  @SuppressWarnings("ArrayRecordComponent")
  private record Lines(double[][] thetas) implements Factor {
    @Override
    public int size() {
      return thetas.length;
    }

    @Override
    public Factor at(double[] givenNumbers, int[] givenLevels) {
      double[][] moved = Arrays.stream(thetas).map(double[]::clone).toArray(double[][]::new);
      for (double[] theta : moved) {
        theta[0] += theta[1] * givenNumbers[0] + theta[2] * givenLevels[0];
      }
      return new Lines(moved);
    }

    @Override
    public double[] mean(int component) {
      return new double[] {thetas[component][0]};
    }

    @Override
    public double variance(int component, int column) {
      return thetas[component][3];
    }

    @Override
    public List<Parameter> parameters(int component) {
      return List.of(THETA.of(thetas[component]));
    }

    @Override
    public Factor select(int[] components) {
      return new Lines(IntStream.of(components).mapToObj(g -> thetas[g]).toArray(double[][]::new));
    }

    @Override
    public Factor with(int component, Factor replacement) {
      double[][] changed = thetas.clone();
      changed[component] = ((Lines) replacement).thetas[0];
      return new Lines(changed);
    }

    @Override
    public double logDensity(int component, double[] numbers, int[] levels) {
      double residual = numbers[0] - thetas[component][0];
      double variance = thetas[component][3];
      return -(residual * residual / variance + Math.log(2 * Math.PI * variance)) / 2;
    }

    @Override
    public void sample(int component, UniformRandomProvider random, double[] y, int[] levels) {
      double noise = ZigguratSampler.NormalizedGaussian.of(random).sample();
      y[0] = thetas[component][0] + Math.sqrt(thetas[component][3]) * noise;
    }

    @Override
    public OnBlock on(Block block) {
      double[] y = block.numbers()[0];
      double[] x = block.given().numbers()[0];
      int[] u = block.given().levels()[0];
      return new OnBlock() {
        @Override
        public void logDensity(int component, double constant, double[] out) {
          double[] theta = thetas[component];
          for (int i = 0; i < block.rows(); i++) {
            double[] adjusted = {y[i] - theta[1] * x[i] - theta[2] * u[i]};
            out[i] = constant + Lines.this.logDensity(component, adjusted, new int[0]);
          }
        }

        @Override
        public void addStatistics(
            int component, double[] masses, StatisticsForm form, double[] sums, int offset) {
          for (int i = 0; i < block.rows(); i++) {
            double[] row = {1, x[i], u[i], y[i]};
            for (int e = 0; e < 16; e++) {
              sums[offset + e] += masses[i] * row[e / 4] * row[e % 4];
            }
          }
        }
      };
    }
  }

  @Override
  public String name() {
    return "regression";
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.REAL, false, false, null);
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return this;
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(List.of(THETA));
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return new Lines(components.stream().map(it -> it.get(THETA)[0]).toArray(double[][]::new));
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return component.get(THETA)[0][3];
  }

  @Override
  public FactorModel model(Specification specification, Regularisation prior, int components) {
    return this;
  }

  @Override
  public Factor marginal(int components) {
    return new Lines(
        Collections.nCopies(components, new double[] {0, 0, 0, 1}).toArray(double[][]::new));
  }

  @Override
  public StatisticsForm startStatistics() {
    return this;
  }

  @Override
  public Factor start(FactorStatistics statistics) {
    return mStep(statistics, statistics.source());
  }

  @Override
  public StatisticsForm statistics() {
    return this;
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    double[][] thetas = new double[statistics.size()][];
    for (int g = 0; g < thetas.length; g++) {
      SimpleMatrix products = new SimpleMatrix(4, 4, true, statistics.slice(g));
      SimpleMatrix crossed = products.extractMatrix(0, 3, 3, 4);
      SimpleMatrix beta = products.extractMatrix(0, 3, 0, 3).solve(crossed);
      double variance = (products.get(3, 3) - beta.dot(crossed)) / products.get(0, 0);
      thetas[g] = new double[] {beta.get(0), beta.get(1), beta.get(2), variance};
    }
    return new Lines(thetas);
  }

  @Override
  public double penalty(Factor factor) {
    return 0;
  }

  @Override
  public long parameters(int components) {
    return 4L * components;
  }

  @Override
  public int size(Factor factor) {
    return 16;
  }

  @Override
  public double addSquares(double sum, FactorStatistics statistics, int component) {
    return sum + Vectors.dot(statistics.slice(component), statistics.slice(component));
  }
}
