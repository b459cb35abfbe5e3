package mixfit.family;

import mixfit.settings.Covariance;

/** A family of components, scaled to one data set. */
public interface Distribution {

  ComponentModel model(Covariance covariance, Regularisation regularisation, int clusters);

  /** Returns copies of a component that covers all the data. */
  Components broad(int clusters);

  /** Returns unconstrained components near the statistics, which are never degenerate. */
  Components seed(Statistics statistics);

  /** Returns the logarithm of the determinant of the data's covariance, the scale of sigma0. */
  double logSpread();
}
