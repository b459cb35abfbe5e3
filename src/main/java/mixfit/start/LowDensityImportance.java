package mixfit.start;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;

/**
 * Favours the rows that a fit explains worst, so that a sample holds the groups that are too small
 * to turn up in it by chance.
 *
 * @param threshold the largest log term of a row below which the row is favoured
 */
public record LowDensityImportance(Mixture fit, double threshold)
    implements Sampler.ImportanceWeights {
  private static final double LARGEST_SHARE = 0.005;
  private static final double MAX_ROWS = 4000;

  /** Sets the threshold from a plain sample of data with this many rows. */
  public static LowDensityImportance of(Mixture fit, Rows sample, long allRows) {
    double[] sorted =
        sample.blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(largestTerms(fit, block)))
            .sorted()
            .toArray();
    double share = Math.min(LARGEST_SHARE, MAX_ROWS / (double) allRows);
    return new LowDensityImportance(fit, sorted[(int) (share * sorted.length)]);
  }

  @Override
  public void factors(Block block, double[] out) {
    double[] terms = largestTerms(fit, block);
    Arrays.setAll(out, i -> terms[i] < threshold ? Math.exp(2 * (threshold - terms[i])) : 1);
  }

  private static double[] largestTerms(Mixture fit, Block block) {
    return Vectors.largest(fit.on(block).logJoints(), fit.componentCount(), block.rows());
  }
}
