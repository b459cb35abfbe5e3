package mixfit.family.exponential;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.Moments;
import mixfit.mixture.Workspace;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Components with density exp(-x / mean) / mean in each column, independently. */
public final class ExponentialFactor implements Factor {
  private static final long serialVersionUID = 1L;

  private final double[][] means;
  private final double[][] rates;
  private final double[] logRateSums;

  /** Takes positive means, by component and column. */
  public ExponentialFactor(double[][] means) {
    this.means = means;
    rates = new double[means.length][means[0].length];
    logRateSums = new double[means.length];
    for (int g = 0; g < means.length; g++) {
      for (int j = 0; j < means[g].length; j++) {
        rates[g][j] = 1 / means[g][j];
        logRateSums[g] -= Math.log(means[g][j]);
      }
    }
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

  @Override
  public double variance(int component, int column) {
    return means[component][column] * means[component][column];
  }

  @Override
  public double[] parameters(int component) {
    return means[component];
  }

  @Override
  public Factor select(int[] factor) {
    return new ExponentialFactor(
        Arrays.stream(factor).mapToObj(g -> means[g]).toArray(double[][]::new));
  }

  @Override
  public double logDensity(int component, double[] row) {
    return logRateSums[component] - Vectors.dot(rates[component], row);
  }

  @Override
  public double[] sample(int component, UniformRandomProvider random) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
    return Arrays.stream(means[component]).map(mean -> mean * unit.sample()).toArray();
  }

  @Override
  public OnBlock on(Block block) {
    Workspace workspace = Workspace.current();
    return new OnBlock() {
      @Override
      public void logDensity(int g, double constant, double[] out) {
        workspace
            .kernel()
            .exponentialLogDensity(
                block.numbers(), block.rows(), rates[g], constant + logRateSums[g], out);
        // A missing cell holds 0, so only its constant has to go.
        for (Block.MissingPattern pattern : block.patterns()) {
          double surplus = 0;
          for (int j : pattern.missing()) {
            surplus += Math.log(rates[g][j]);
          }
          for (int i = pattern.from(); i < pattern.to(); i++) {
            out[i] -= surplus;
          }
        }
      }

      @Override
      public void addMoments(
          int g, double[] responsibility, Moments moments, double[] sums, int offset) {
        moments.add(
            block, workspace.filled(block, means[g]), responsibility, means[g], sums, offset);
      }
    };
  }
}
