package mixfit.family;

/** A conjugate prior on the components, for variational Bayes. */
@FunctionalInterface
public interface ConjugatePrior {

  /** Returns the posterior, given statistics with no negative count. */
  Posterior given(Statistics statistics);

  /**
   * The components' posterior. A component's expected log-density is its log-density under {@code
   * effective} plus its offset.
   *
   * @param mean the posterior means of the parameters
   * @param divergence Kullback and Leibler's, from the prior
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Posterior(Components effective, double[] offsets, Components mean, double divergence) {}
}
