package mixfit.mixture;

/** A conjugate prior on the components, for variational Bayes. */
@FunctionalInterface
public interface ConjugatePrior {

  /** Returns the posterior, given statistics with no negative count. */
  Posterior given(FactorStatistics statistics);

  /**
   * The components' posterior. A component's expected log-density is its log-density under {@code
   * effective} plus its offset.
   *
   * @param mean the posterior means of the parameters
   * @param divergence Kullback and Leibler's, from the prior
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Posterior(Factor effective, double[] offsets, Factor mean, double divergence) {}
}
