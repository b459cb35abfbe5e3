package mixfit.mixture;

/** A model of the weights, as a {@link FactorModel} is of a factor. */
public interface MixingModel {
  /**
   * M-step: raises Σ_i Σ_g τ_ig ln π_g(z_i) plus the log prior, to its maximum where that has a
   * closed form.
   */
  Mixing mStep(SufficientStatistics statistics);

  /** Returns the number of free parameters of this many components, without the noise's weight. */
  long parameters(int components);

  /** Returns coordinates around the weights of a mixture that the M-step made. */
  Parameterisation<Mixing, SufficientStatistics> parameterisation(
      Mixture base, SufficientStatistics statistics);

  /** Returns whether a maximum has π_g = n_g / n for every component. */
  boolean isFree();

  /** Returns a start's weights in a form that gathers this model's statistics. */
  default Mixing adopt(Mixing start) {
    return start;
  }

  /** Returns the log prior, up to a constant; 0 under maximum likelihood. */
  default double penalty(Mixing mixing) {
    return 0;
  }

  /** Returns a mixture's weights with those near 0 moved as the step says. */
  default Mixing offBoundary(Mixture base, SufficientStatistics statistics, SimplexBoundary step) {
    return base.mixing();
  }
}
