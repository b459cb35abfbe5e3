package mixfit.mixture;

/** A family scaled to the columns of one data set: it makes models, and factors to start from. */
public interface ComponentFamily {
  /** Returns the model of G components under one of the family's specifications and a prior. */
  FactorModel model(Specification specification, Regularisation regularisation, int components);

  /** Returns G copies of the one-component fit, with independent columns. */
  Factor marginal(int components);

  /** Returns the statistics from which {@link #start} works. */
  StatisticsForm startStatistics();

  /** Returns a fit in a form whose E-step can gather the {@link #startStatistics}. */
  default Factor forStart(Factor fit) {
    return fit;
  }

  /** Returns this family with a rough partition's pooled spread as the target of shrinkage. */
  default ComponentFamily shrunkTowards(FactorStatistics partition) {
    return this;
  }

  /** Returns unconstrained components near the statistics, which are never degenerate. */
  Factor start(FactorStatistics statistics);

  /**
   * Returns ln |S| for the data's covariance S, the scale of σ0. No specification affects it. NaN
   * if the family takes no prior.
   */
  default double logGeneralisedVariance() {
    return Double.NaN;
  }
}
