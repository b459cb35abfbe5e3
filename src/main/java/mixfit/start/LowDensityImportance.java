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
 * @param threshold a row with m = max_g ln(π_g f_g(x)) below this is drawn exp(2 (threshold − m))
 *     times as often
 */
public record LowDensityImportance(Mixture fit, double threshold)
    implements Sampler.ImportanceWeights {

  /**
   * The worst-fitted rows that are favoured, as a share and as a number, so that the sample stays
   * small.
   */
  private static final double MAX_FRACTION = 0.005;

  private static final double MAX_ROWS = 4000;

  /** Sets the threshold from a plain sample of data with this many rows. */
  public static LowDensityImportance of(Mixture fit, Rows sample, long allRows) {
    double[] sorted =
        sample.blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(maxLogJoints(fit, block)))
            .sorted()
            .toArray();
    double fraction = Math.min(MAX_FRACTION, MAX_ROWS / (double) allRows);
    return new LowDensityImportance(fit, sorted[(int) (fraction * sorted.length)]);
  }

  @Override
  public void factors(Block block, double[] out) {
    double[] logJoints = maxLogJoints(fit, block);
    Arrays.setAll(
        out, i -> logJoints[i] < threshold ? Math.exp(2 * (threshold - logJoints[i])) : 1);
  }

  private static double[] maxLogJoints(Mixture fit, Block block) {
    return Vectors.largest(fit.on(block).logJoints(), fit.componentCount(), block.rows());
  }
}
