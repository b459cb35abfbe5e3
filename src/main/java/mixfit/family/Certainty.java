package mixfit.family;

import mixfit.data.Block;
import mixfit.data.Dataset;
import mixfit.data.Sweep;

/**
 * What the criteria need to know of a mixture on the data.
 *
 * @param entropy minus the sum of t ln t over all responsibilities t
 * @param logLargest the sum over rows of the logarithm of the largest responsibility
 */
public record Certainty(double logLikelihood, double entropy, double logLargest) {

  /** Measures a mixture in one pass. */
  public static Certainty of(Dataset data, Mixture mixture) {
    double[] sums = data.sum(new Measure(mixture));
    return new Certainty(sums[0], Math.max(0, sums[1]), sums[2]);
  }

  private record Measure(Mixture mixture) implements Sweep {
    @Override
    public int size() {
      return 3;
    }

    @Override
    public void add(Block block, double[] sums) {
      int parts = mixture.parts();
      double[][] both = Workspace.current().terms(2 * parts);
      BlockTerms onBlock = mixture.on(block);
      for (int g = 0; g < parts; g++) {
        onBlock.logTerm(g, both[g]);
        System.arraycopy(both[g], 0, both[parts + g], 0, block.rows());
      }
      sums[0] += onBlock.normalise(both);
      for (int i = 0; i < block.rows(); i++) {
        int best = 0;
        for (int g = 1; g < parts; g++) {
          best = both[g][i] > both[best][i] ? g : best;
        }
        // Differences of log terms give every ln t from the one logarithm.
        double logLargest = Math.log(both[best][i]);
        double entropy = -logLargest;
        for (int g = 0; g < parts; g++) {
          if (both[g][i] > 0) {
            entropy += both[g][i] * (both[parts + best][i] - both[parts + g][i]);
          }
        }
        sums[1] += block.weight(i) * entropy;
        sums[2] += block.weight(i) * logLargest;
      }
    }
  }
}
