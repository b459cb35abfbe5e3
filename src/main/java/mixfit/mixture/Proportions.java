package mixfit.mixture;

import java.util.Arrays;
import mixfit.data.Block;

/** Weights that are the same in every row. The counts n_g are their only statistics. */
final class Proportions implements Mixing {
  private static final long serialVersionUID = 1L;

  private static final OnBlock SAME_IN_EVERY_ROW =
      new OnBlock() {
        @Override
        public void addLogRatios(int component, double[] out) {}

        @Override
        public void addStatistics(double[][] responsibilities, double[] sums, int offset) {}
      };

  private final double[] weights;
  private final double[] logWeights;

  Proportions(double[] weights) {
    this.weights = weights;
    logWeights = new double[weights.length];
    for (int g = 0; g < weights.length; g++) {
      logWeights[g] = Math.log(weights[g]);
    }
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[] logWeights() {
    return logWeights;
  }

  @Override
  public double[] logWeights(double[] numbers, int[] levels) {
    return logWeights.clone();
  }

  @Override
  public Mixing withWeights(double[] newWeights) {
    return new Proportions(newWeights);
  }

  @Override
  public Mixing select(int[] entries) {
    double[] chosen = new double[entries.length];
    Arrays.setAll(chosen, g -> weights[entries[g]]);
    return new Proportions(chosen);
  }

  @Override
  public OnBlock on(Block block) {
    return SAME_IN_EVERY_ROW;
  }
}
