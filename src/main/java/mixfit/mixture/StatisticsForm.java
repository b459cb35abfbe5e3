package mixfit.mixture;

import java.io.Serializable;

/** A factor's slice of one component's sufficient statistics. Only its family reads the entries. */
public interface StatisticsForm extends Serializable {
  /** Returns the length of the slice. */
  int size(Factor factor);

  /** Returns whether the first entry is Σ_i τ_ig, which then need not be summed twice. */
  default boolean beginsWithCount() {
    return false;
  }

  /**
   * Returns a copy of a component's slice as it would be had the E-step centred its sums on the
   * same component of another factor. Sums that have no centre stay as they are.
   */
  default double[] recentred(FactorStatistics statistics, int component, Factor centres) {
    return statistics.slice(component);
  }

  /**
   * Adds to a sum the squares of a slice's entries, each scaled so that it has no units. The step
   * lengths of extrapolation come from this norm. Any entry that is the count is left out.
   */
  double addSquares(double sum, FactorStatistics statistics, int component);
}
