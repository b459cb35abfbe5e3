package mixfit.family.independent;

import java.io.Serializable;
import mixfit.data.Block;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A family of distributions of one column. Its parameters θ are an array, the mean first, in the
 * order of the family's named parameters.
 */
public interface ColumnDistribution extends Serializable {
  /** Returns the log-density of an exact value. */
  double logDensity(double[] theta, double value);

  /** Sets the entry of each row to the log-density, or log-probability, of its cell. */
  void logDensities(double[] theta, Block block, int column, double[] out);

  double variance(double[] theta);

  double sample(double[] theta, UniformRandomProvider random);

  /** Adds the statistics of a column, in which a missing cell has the weight 0. */
  void addStatistics(
      double[] theta,
      Block block,
      int column,
      double[] weights,
      double[] sums,
      int offset,
      int length);
}
