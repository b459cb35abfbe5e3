package mixfit.mixture;

import java.io.Serializable;
import mixfit.data.Block;
import org.apache.commons.rng.UniformRandomProvider;

/** The components' distributions over the numeric columns. Immutable; arrays are not copied. */
public interface Factor extends Serializable {

  int size();

  /** Returns the number of numeric columns. */
  int dimension();

  double[] mean(int component);

  double variance(int component, int column);

  /** Returns a component's parameters: the means, then any distinct covariances. */
  double[] parameters(int component);

  /** Returns these components, in this order. */
  Factor select(int[] factor);

  /** Returns the log-density of a row with no missing cell. */
  double logDensity(int component, double[] row);

  double[] sample(int component, UniformRandomProvider random);

  /** Prepares to work on a block, on the calling thread. */
  OnBlock on(Block block);

  /** The components' work on one block, with missing cells integrated out. */
  interface OnBlock {

    /** Sets each row's entry to the constant plus the log-density of its observed cells. */
    void logDensity(int component, double constant, double[] out);

    /** Adds the expected moments about the component's mean, each row counted by its share. */
    void addMoments(
        int component, double[] responsibility, Moments moments, double[] sums, int offset);
  }
}
