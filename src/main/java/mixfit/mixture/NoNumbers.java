package mixfit.mixture;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.settings.Covariance;
import org.apache.commons.rng.UniformRandomProvider;

/** The numeric side of a table whose columns are all nominal: nothing to estimate. */
public final class NoNumbers implements ComponentFamily, FactorModel, Parameterisation<Factor> {
  private static final double[] EMPTY = {};

  private final int components;

  public NoNumbers() {
    this(1);
  }

  private NoNumbers(int components) {
    this.components = components;
  }

  @Override
  public FactorModel model(Covariance covariance, Regularisation regularisation, int count) {
    return this;
  }

  @Override
  public Factor marginal(int count) {
    return new Blank(count);
  }

  @Override
  public Factor seed(SufficientStatistics statistics) {
    return new Blank(statistics.size());
  }

  @Override
  public double logGeneralisedVariance() {
    return 0;
  }

  @Override
  public Moments moments() {
    return Moments.FIRST;
  }

  @Override
  public Factor mStep(SufficientStatistics statistics, Factor previous) {
    return previous;
  }

  @Override
  public Factor mStepOne(Factor all, int component, SufficientStatistics own) {
    return all;
  }

  @Override
  public double penalty(Factor factor) {
    return 0;
  }

  @Override
  public ConjugatePrior conjugate(SufficientStatistics start) {
    return statistics -> {
      Factor blank = seed(statistics);
      return new ConjugatePrior.Posterior(blank, new double[blank.size()], blank, 0);
    };
  }

  @Override
  public long parameters(int count) {
    return 0;
  }

  @Override
  public Parameterisation<Factor> parameterisation(Factor base, SufficientStatistics statistics) {
    return new NoNumbers(base.size());
  }

  @Override
  public List<NearDegenerate> thin(Factor factor, SufficientStatistics statistics) {
    return List.of();
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public Factor at(double[] step, int offset) {
    return new Blank(components);
  }

  @Override
  public void gradient(Factor point, SufficientStatistics statistics, double[] out, int offset) {
    // There are no coordinates to write.
  }

  private record Blank(int size) implements Factor {
    @Override
    public int dimension() {
      return 0;
    }

    @Override
    public double[] mean(int component) {
      return EMPTY;
    }

    @Override
    public double variance(int component, int column) {
      throw new IndexOutOfBoundsException(column);
    }

    @Override
    public double[] parameters(int component) {
      return EMPTY;
    }

    @Override
    public Factor select(int[] factor) {
      return new Blank(factor.length);
    }

    @Override
    public double logDensity(int component, double[] row) {
      return 0;
    }

    @Override
    public double[] sample(int component, UniformRandomProvider random) {
      return EMPTY;
    }

    @Override
    public OnBlock on(Block block) {
      return new OnBlock() {
        @Override
        public void logDensity(int component, double constant, double[] out) {
          Arrays.fill(out, 0, block.rows(), constant);
        }

        @Override
        public void addMoments(
            int component, double[] responsibility, Moments moments, double[] sums, int offset) {
          sums[offset] += Arrays.stream(responsibility, 0, block.rows()).sum();
        }
      };
    }
  }
}
