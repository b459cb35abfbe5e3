package mixfit.family;

import java.util.Optional;
import mixfit.data.Dataset;

/** What an algorithm needs of a model: its pass, its update and its objective. */
public interface Model {

  /** Goes over the rows once. */
  Statistics pass(Dataset data, Mixture mixture, Sharing sharing);

  /**
   * Turns statistics into the next mixture.
   *
   * @param previous where any inner iteration starts
   * @throws CollapseException if a component is empty or degenerate
   */
  Mixture update(Statistics statistics, Mixture previous);

  /** Returns what the objective adds to the log-likelihood. */
  double penalty(Mixture mixture);

  /** Returns whether the clusters' weights are free, not held equal. */
  boolean hasFreeWeights();

  /** Returns coordinates around a mixture that the update made, if the model has any. */
  Optional<Chart<Mixture>> chart(Mixture base, Statistics statistics);
}
