package mixfit.mixture;

import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.math.Vectors;

/**
 * What the criteria need to know of a mixture on the data.
 *
 * @param entropy minus the sum of t ln t over all responsibilities t
 * @param logLargest the sum over rows of the logarithm of the largest responsibility
 */
public record ClassificationEntropy(double logLikelihood, double entropy, double logLargest) {

  /** Measures a mixture in one pass. */
  public static ClassificationEntropy of(Dataset data, Mixture mixture) {
    double[] sums = data.sum(new Measure(mixture));
    return new ClassificationEntropy(sums[0], Math.max(0, sums[1]), sums[2]);
  }

  private record Measure(Mixture mixture) implements BlockReducer {
    /** A product of this many largest shares cannot underflow. */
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
      // Differences of log terms give every ln t from that of the largest.
      double[] spread = new double[rows];
      for (int g = 0; g < componentCount; g++) {
        addSpread(both[g], both[componentCount + g], top, spread);
      }
      double logLargest = weightedLogSum(block, Vectors.largest(both, componentCount, rows));
      for (int i = 0; i < rows; i++) {
        sums[1] += block.weight(i) * spread[i];
      }
      sums[1] -= logLargest;
      sums[2] += logLargest;
    }

    private static void addSpread(
        double[] responsibilities, double[] terms, double[] top, double[] spread) {
      for (int i = 0; i < spread.length; i++) {
        spread[i] += responsibilities[i] * Math.min(top[i] - terms[i], Double.MAX_VALUE);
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
