package mixfit.mixture;

import mixfit.settings.Covariance;

/** A family of components, scaled to one data set. */
public interface ComponentFamily {

  FactorModel model(Covariance covariance, Regularisation regularisation, int components);

  /** Returns copies of a component that covers all the data. */
  Factor marginal(int components);

  /** Returns unconstrained components near the statistics, which are never degenerate. */
  Factor seed(SufficientStatistics statistics);

  /** Returns the logarithm of the determinant of the data's covariance, the scale of sigma0. */
  double logGeneralisedVariance();
}
