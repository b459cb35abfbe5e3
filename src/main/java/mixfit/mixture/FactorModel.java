package mixfit.mixture;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A family under a specification and a prior. Only the first four methods must be written. */
public interface FactorModel {
  /** Returns the statistics that the M-step needs. */
  StatisticsForm statistics();

  /**
   * M-step: maximises Q(θ; θ′) plus the log prior. An inner iteration starts from the previous
   * factor, so the objective does not fall if that obeys this model.
   *
   * @throws CollapseException if the maximum is degenerate
   */
  Factor mStep(FactorStatistics statistics, Factor previous);

  /** Returns the log prior, up to a constant; 0 under maximum likelihood. */
  double penalty(Factor factor);

  /** Returns the number of free parameters of this many components. */
  long parameters(int components);

  /**
   * Returns a start, or a fit under another of the family's specifications, in a form that this
   * model's E-step takes. One that has the form already is returned as it is.
   */
  default Factor adopt(Factor start) {
    return start;
  }

  /** Returns ln σ0 of the prior SIGMA0 that equals this model's; empty if it has none. */
  default OptionalDouble logSigma0() {
    return OptionalDouble.empty();
  }

  /** Returns whether the components share no parameter, so that each can be fitted alone. */
  default boolean isSeparate() {
    return true;
  }

  /** Returns the statistics that {@link #mStepOne} needs. */
  default StatisticsForm statisticsOfOne() {
    return statistics();
  }

  /**
   * Conditional M-step: maximises over one component's own parameters, with all others held. A
   * model that is not {@linkplain #isSeparate separate} overrides this.
   *
   * @param own the statistics of that component alone
   */
  default Factor mStepOne(Factor all, int component, FactorStatistics own) {
    return all.with(component, mStep(own, own.source()));
  }

  /** Returns this model with any inner iteration cut to a step, which makes EM a GEM. */
  default FactorModel withPartialMStep() {
    return this;
  }

  /**
   * Returns the prior of variational Bayes: this model's own if it has one, otherwise a weak one
   * that is scaled to the components of a start.
   */
  default Optional<ConjugatePrior> conjugate(FactorStatistics start) {
    return Optional.empty();
  }

  /**
   * Returns coordinates around a factor that this model's M-step made. Without them there are no
   * Newton steps, test of a maximum or standard errors.
   */
  default Optional<Parameterisation<Factor, FactorStatistics>> parameterisation(
      Factor base, FactorStatistics statistics) {
    return Optional.empty();
  }

  /** Returns the factor with its probabilities near 0 moved as the step says, if it has any. */
  default Factor offBoundary(Factor base, FactorStatistics statistics, SimplexBoundary step) {
    return base;
  }

  /** Returns the components that are much thinner than the others, given the rows they hold. */
  default List<NearDegenerate> nearDegenerate(Factor factor, FactorStatistics statistics) {
    return List.of();
  }

  /**
   * Returns whether every component is wide enough, against the columns' units, for its density
   * times the unit to be the probability of a recorded cell.
   */
  default boolean isResolved(Factor factor, FactorStatistics statistics) {
    return true;
  }

  /** Returns the least number of rows from which a component's own parameters can be estimated. */
  default int rowsNeeded() {
    return 1;
  }

  /** Returns whether components of these sizes leave rows to spare for the shared parameters. */
  default boolean isDetermined(double[] counts) {
    return true;
  }

  /**
   * A component whose likelihood falls markedly when one row as dispersed as the other components
   * is added to it.
   *
   * @param widened the whole factor, with that row added to this component
   */
  record NearDegenerate(int component, Factor widened) {
    /** The fall in the expected log-likelihood that counts as marked. */
    public static final double MARKED_FALL = 2;
  }
}
