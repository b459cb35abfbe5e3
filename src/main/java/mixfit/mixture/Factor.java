package mixfit.mixture;

import java.io.Serializable;
import java.util.List;
import mixfit.data.Block;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distributions f_1, …, f_G of the components over one group of columns. A component's density
 * is the product of its factors. Immutable; arrays are not copied.
 *
 * <p>A factor whose group is given other columns finds them in {@link Block#given} and {@link #at}.
 * Its other methods describe a typical row.
 */
public interface Factor extends Serializable {
  /** Returns G. */
  int size();

  /** Returns E[x] under a component, one entry for each of the factor's numeric columns. */
  double[] mean(int component);

  /** Returns the variance of one of those columns. */
  double variance(int component, int column);

  /** Returns a component's probabilities of the levels of one of the factor's nominal columns. */
  default double[] probabilities(int component, int column) {
    throw new IndexOutOfBoundsException(column);
  }

  /** Returns the factor for a row with these cells in the given columns; NaN and -1 are missing. */
  default Factor at(double[] givenNumbers, int[] givenLevels) {
    return this;
  }

  /** Returns the number of the factor's numeric columns. */
  default int dimension() {
    return mean(0).length;
  }

  /** Returns a component's parameters, from which JSON, stopping and standard errors work. */
  List<Parameter> parameters(int component);

  /** Returns these components, in this order. One may be taken twice. */
  Factor select(int[] components);

  /** Returns a copy in which one component is replaced by the first of another factor. */
  Factor with(int component, Factor replacement);

  /** Returns the factor without the bound for rounding, if a model gave it one. */
  default Factor unrounded() {
    return this;
  }

  /** Returns ln f_g of a row in which no number is missing; a level of -1 is missing. */
  double logDensity(int component, double[] numbers, int[] levels);

  /** Draws a component's cells into the factor's own numbers and levels. */
  void sample(int component, UniformRandomProvider random, double[] numbers, int[] levels);

  /**
   * Returns Bhattacharyya's distance between a component and one of another factor of this family,
   * summed over the columns. By default each margin is taken for a Gaussian: (m − m′)² / 4(s² +
   * s′²) + ½ ln((s/s′ + s′/s) / 2).
   */
  default double distance(int component, Factor other, int otherComponent) {
    double distance = 0;
    for (int j = 0; j < dimension(); j++) {
      double shift = mean(component)[j] - other.mean(otherComponent)[j];
      double own = variance(component, j);
      double theirs = other.variance(otherComponent, j);
      double ratio = Math.sqrt(own / theirs);
      distance += shift * shift / (4 * (own + theirs));
      distance += Math.log((ratio + 1 / ratio) / 2) / 2;
    }
    return distance;
  }

  /**
   * Conditions a component on a row's numbers, of which NaN are missing. By default columns are
   * independent.
   */
  default Conditional given(int component, double[] numbers) {
    Factor factor = this;
    return new Conditional() {
      @Override
      public double mean(int column) {
        return factor.mean(component)[column];
      }

      @Override
      public double variance(int column) {
        return factor.variance(component, column);
      }

      @Override
      public void sample(UniformRandomProvider random, double[] drawn, int[] levels) {
        factor.sample(component, random, drawn, levels);
      }
    };
  }

  /** Prepares the E-step on a block of the factor's columns, on the calling thread. */
  OnBlock on(Block block);

  /** A factor's E-step on one block, with missing cells integrated out. */
  interface OnBlock {
    /** Sets out[i] = constant + ln f_g(the observed cells of row i). */
    void logDensity(int component, double constant, double[] out);

    /** Adds ln f_g to the first {@code rows} entries. */
    default void addLogDensity(int component, int rows, double[] out) {
      double[] own = Workspace.current().scratch();
      logDensity(component, 0, own);
      for (int i = 0; i < rows; i++) {
        out[i] += own[i];
      }
    }

    /**
     * Adds a component's expected sufficient statistics to its slice of the sums.
     *
     * @param responsibilities τ_ig times the row's weight; not to be changed
     */
    void addStatistics(
        int component, double[] responsibilities, StatisticsForm form, double[] sums, int offset);
  }
}
