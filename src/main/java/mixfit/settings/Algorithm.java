package mixfit.settings;

/** The estimation algorithm. */
public enum Algorithm implements Choice {
  EM("expectation-maximisation"),
  CEM("classification EM, with hard assignments"),
  CAEM("classification EM with annealing"),
  SEM_MEAN("stochastic EM, the mean of the chain"),
  SEM_MAX("stochastic EM, the best of the chain"),
  MCEM("Monte Carlo EM"),
  ANNEALED_EM("stochastic EM that cools into EM"),
  SAEM("stochastic approximation EM"),
  CEMM("EM, one component and its weight at a time"),
  SAGE("EM, one component at a time, then the weights"),
  VB("variational Bayes, which empties unneeded clusters");

  private final String description;

  Algorithm(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
