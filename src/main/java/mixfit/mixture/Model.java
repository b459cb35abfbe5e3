package mixfit.mixture;

import java.util.Optional;
import mixfit.data.Dataset;

/** What an algorithm needs of a model: its pass, its update and its objective. */
public interface Model {

  /** Goes over the rows once. */
  SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule);

  /**
   * Turns statistics into the next mixture.
   *
   * @param previous where any inner iteration starts
   * @throws CollapseException if a component is empty or degenerate
   */
  Mixture mStep(SufficientStatistics statistics, Mixture previous);

  /** Returns what the objective adds to the log-likelihood. */
  double penalty(Mixture mixture);

  /** Returns whether the clusters' weights are free, not held equal. */
  boolean hasFreeWeights();

  /** Returns coordinates around a mixture that the update made, if the model has any. */
  Optional<Parameterisation<Mixture>> parameterisation(
      Mixture base, SufficientStatistics statistics);
}
