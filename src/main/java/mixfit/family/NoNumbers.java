package mixfit.family;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.settings.Covariance;
import org.apache.commons.rng.UniformRandomProvider;

/** The numeric side of a table whose columns are all nominal: nothing to estimate. */
public final class NoNumbers implements Distribution, ComponentModel, Chart<Components> {
  private static final double[] EMPTY = {};

  private final int clusters;

  public NoNumbers() {
    this(1);
  }

  private NoNumbers(int clusters) {
    this.clusters = clusters;
  }

  @Override
  public ComponentModel model(Covariance covariance, Regularisation regularisation, int count) {
    return this;
  }

  @Override
  public Components broad(int count) {
    return new Blank(count);
  }

  @Override
  public Components seed(Statistics statistics) {
    return new Blank(statistics.clusters());
  }

  @Override
  public double logSpread() {
    return 0;
  }

  @Override
  public Moments moments() {
    return Moments.FIRST;
  }

  @Override
  public Components update(Statistics statistics, Components previous) {
    return previous;
  }

  @Override
  public Components updateOne(Components all, int component, Statistics own) {
    return all;
  }

  @Override
  public double penalty(Components components) {
    return 0;
  }

  @Override
  public ConjugatePrior conjugate(Statistics start) {
    return statistics -> {
      Components blank = seed(statistics);
      return new ConjugatePrior.Posterior(blank, new double[blank.size()], blank, 0);
    };
  }

  @Override
  public long parameters(int count) {
    return 0;
  }

  @Override
  public Chart<Components> chart(Components base, Statistics statistics) {
    return new NoNumbers(base.size());
  }

  @Override
  public List<Thin> thin(Components components, Statistics statistics) {
    return List.of();
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public Components at(double[] step, int offset) {
    return new Blank(clusters);
  }

  @Override
  public void gradient(Components point, Statistics statistics, double[] out, int offset) {
    // There are no coordinates to write.
  }

  private record Blank(int size) implements Components {
    @Override
    public int width() {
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
    public Components select(int[] components) {
      return new Blank(components.length);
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
            int component, double[] share, Moments moments, double[] sums, int offset) {
          sums[offset] += Arrays.stream(share, 0, block.rows()).sum();
        }
      };
    }
  }
}
