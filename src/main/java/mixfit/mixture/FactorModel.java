package mixfit.mixture;

import java.util.List;

/** A family of components under a constraint and a prior. */
public interface FactorModel {

  /** Returns the moments that the update needs. */
  Moments moments();

  /**
   * Maximises the expected complete log-likelihood plus the penalty. An inner iteration starts from
   * the previous components, so the objective does not fall if those obey this model.
   *
   * @throws CollapseException if the maximum is degenerate
   */
  Factor mStep(SufficientStatistics statistics, Factor previous);

  /** Returns whether the components share no parameter, so that each can be fitted alone. */
  default boolean isSeparate() {
    return true;
  }

  /**
   * Maximises over one component, with the others held. Only its mean moves unless the components
   * are {@linkplain #isSeparate separate}.
   *
   * @param own the statistics of that component alone
   */
  Factor mStepOne(Factor all, int component, SufficientStatistics own);

  /** Returns the prior's term in the objective; 0 under maximum likelihood. */
  double penalty(Factor factor);

  /**
   * Returns the prior of variational Bayes: this model's own if it has one, otherwise a weak one
   * that is scaled to the clusters of a start.
   */
  ConjugatePrior conjugate(SufficientStatistics start);

  /** Returns the number of free parameters of this many components. */
  long parameters(int components);

  /** Returns coordinates around components that this model's update made. */
  Parameterisation<Factor> parameterisation(Factor base, SufficientStatistics statistics);

  /** Returns the components that are much thinner than the others, given the rows they hold. */
  List<NearDegenerate> thin(Factor factor, SufficientStatistics statistics);

  /** Returns the fewest rows from which a component's own parameters can be estimated. */
  default int rowsNeeded() {
    return 1;
  }

  /** Returns whether clusters of these sizes leave rows to spare for the shared parameters. */
  default boolean isDetermined(double[] counts) {
    return true;
  }

  /** Returns this model with any inner iteration cut to a few steps, for short runs. */
  default FactorModel withPartialMStep() {
    return this;
  }

  /**
   * A component whose likelihood falls markedly when one row as spread out as the other components
   * is added to it.
   *
   * @param widened all the components, with that row added to this one
   */
  record NearDegenerate(int component, Factor widened) {

    /** The fall in the expected log-likelihood from which a component counts as thin. */
    public static final double MARKED_FALL = 2;
  }
}
