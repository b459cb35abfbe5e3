package mixfit.mixture;

import java.io.Serializable;
import mixfit.data.Block;
import org.apache.commons.rng.UniformRandomProvider;

/** A fixed density over all the columns, of which only the weight is estimated. */
public interface NoiseComponent extends Serializable {
  /** Returns the log-density of a row's observed cells; NaN and -1 are missing. */
  double logDensity(double[] numbers, int[] levels);

  /** Sets out[i] = constant + the log-density of row i. */
  void logDensity(Block block, double constant, double[] out);

  /** Draws a row. */
  void sample(UniformRandomProvider random, double[] numbers, int[] levels);
}
