package mixfit.mixture;

import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.math.Vectors;

/**
 * What the criteria need to know of a mixture on the data.
 *
 * @param entropy −Σ_i Σ_g τ_ig ln τ_ig
 * @param logLargest Σ_i ln max_g τ_ig
 */
public record ClassificationEntropy(double logLikelihood, double entropy, double logLargest) {

  /** Measures a mixture in one pass. */
  public static ClassificationEntropy of(Dataset data, Mixture mixture) {
    double[] sums = data.sum(new Measure(mixture));
    return new ClassificationEntropy(sums[0], Math.max(0, sums[1]), sums[2]);
  }

  private record Measure(Mixture mixture) implements BlockReducer {
    /** A product of this many largest responsibilities cannot underflow. */
    private static final int ROWS_PER_LOG = 32;

    @Override
    public int size() {
      return 3;
    }

    @Override
    public void add(Block block, double[] sums) {
      int componentCount = mixture.componentCount();
      double[][] both = Workspace.current().terms(2 * componentCount);
      BlockDensities onBlock = mixture.on(block);
      for (int g = 0; g < componentCount; g++) {
        onBlock.logJoint(g, both[g]);
        System.arraycopy(both[g], 0, both[componentCount + g], 0, block.rows());
      }
      int rows = block.rows();
      double[] top = Vectors.largest(both, componentCount, rows);
      sums[0] += onBlock.normalise(both);
      // −Σ_g τ ln τ = Σ_g τ (top − logJoint_g) − ln max τ, which needs no logarithm for each g.
      double[] shortfall = new double[rows];
      for (int g = 0; g < componentCount; g++) {
        addShortfall(both[g], both[componentCount + g], top, shortfall);
      }
      double logLargest = weightedLogSum(block, Vectors.largest(both, componentCount, rows));
      for (int i = 0; i < rows; i++) {
        sums[1] += block.weight(i) * shortfall[i];
      }
      sums[1] -= logLargest;
      sums[2] += logLargest;
    }

    private static void addShortfall(
        double[] responsibilities, double[] terms, double[] top, double[] shortfall) {
      for (int i = 0; i < shortfall.length; i++) {
        shortfall[i] += responsibilities[i] * Math.min(top[i] - terms[i], Double.MAX_VALUE);
      }
    }

    private static double weightedLogSum(Block block, double[] values) {
      int step = block.weights() == null ? ROWS_PER_LOG : 1;
      double sum = 0;
      for (int from = 0; from < values.length; from += step) {
        double product = 1;
        for (int i = from; i < Math.min(values.length, from + step); i++) {
          product *= values[i];
        }
        sum += block.weight(from) * Math.log(product);
      }
      return sum;
    }
  }
}
