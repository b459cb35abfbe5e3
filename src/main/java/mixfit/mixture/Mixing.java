package mixfit.mixture;

import java.io.Serializable;
import mixfit.data.Block;

/**
 * The weights π_g(z) of the components and then of any noise. They may depend on a row's cells z,
 * in columns that no factor models. Immutable; arrays are not copied.
 */
public interface Mixing extends Serializable {
  /** Returns the weights π_g of a typical row. */
  double[] weights();

  /** Returns ln π_g. */
  double[] logWeights();

  /** Returns ln π_g(z) for a whole row, in a new array. */
  double[] logWeights(double[] numbers, int[] levels);

  /** Returns a copy with as many other weights for a typical row, and the same effects of z. */
  Mixing withWeights(double[] weights);

  /** Returns these entries, in this order. One may be taken twice. */
  Mixing select(int[] entries);

  /** Prepares the E-step on a block of whole rows, on the calling thread. */
  OnBlock on(Block block);

  /** Returns how many sums an E-step gathers for it, besides the counts n_g. */
  default int statisticsSize() {
    return 0;
  }

  /** Returns this one's sums as they would be had the E-step run at other weights. */
  default double[] recentred(double[] sums, Mixing centre) {
    return sums;
  }

  /** Returns those of this one's sums that belong to a {@linkplain #select selection}. */
  default double[] selectStatistics(double[] sums, int[] entries) {
    return sums;
  }

  /** The E-step of the weights on one block. */
  interface OnBlock {
    /** Adds ln π_g(z_i) − ln π_g to out[i]. */
    void addLogRatios(int component, double[] out);

    /**
     * Adds the block's part of the sums.
     *
     * @param responsibilities τ_ig times the row's weight, as [component][row]; not to be changed
     */
    void addStatistics(double[][] responsibilities, double[] sums, int offset);
  }
}
