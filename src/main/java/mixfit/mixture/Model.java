package mixfit.mixture;

import java.util.Optional;
import mixfit.data.Dataset;

/** What an algorithm needs of a model: its E-step, its M-step and its objective. */
public interface Model {

  /** E-step: one pass over the rows. */
  SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule);

  /**
   * M-step: maximises Q(θ; θ′) plus the log prior, from the expected sufficient statistics.
   *
   * @param previous where any inner iteration starts
   * @throws CollapseException if a component is empty or degenerate
   */
  Mixture mStep(SufficientStatistics statistics, Mixture previous);

  /** Returns a start in a form that the E-step takes; see {@link FactorModel#adopt}. */
  default Mixture adopt(Mixture start) {
    return start;
  }

  /** Returns what the objective adds to the log-likelihood. */
  double penalty(Mixture mixture);

  /** Returns whether the components' weights are free, not held equal. */
  boolean hasFreeWeights();

  /** Returns coordinates around a mixture that the M-step made, if the model has any. */
  Optional<Parameterisation<Mixture, SufficientStatistics>> parameterisation(
      Mixture base, SufficientStatistics statistics);
}
