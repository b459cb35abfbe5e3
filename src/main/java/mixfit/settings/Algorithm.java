package mixfit.settings;

import java.util.Set;

/** The estimation algorithm. */
public enum Algorithm implements Choice {
  EM("expectation-maximisation", Trait.ACCELERATED),
  CEM("classification EM, with hard assignments"),
  CAEM("classification EM with annealing", Trait.CHAIN, Trait.COOLING),
  SEM_MEAN("stochastic EM, the mean of the chain", Trait.CHAIN, Trait.POLISHED),
  SEM_MAX("stochastic EM, the best of the chain", Trait.CHAIN, Trait.POLISHED),
  MCEM("Monte Carlo EM", Trait.CHAIN, Trait.POLISHED, Trait.DRAWS),
  ANNEALED_EM("stochastic EM that cools into EM", Trait.CHAIN, Trait.POLISHED, Trait.COOLING),
  SAEM("stochastic approximation EM", Trait.CHAIN, Trait.POLISHED, Trait.DRAWS, Trait.COOLING),
  CEMM("EM, one component and its weight at a time"),
  SAGE("EM, one component at a time, then the weights"),
  VB("variational Bayes, which empties unneeded clusters");

  /** What decides the options that go with an algorithm. */
  enum Trait {
    /** Its own steps take any acceleration. */
    ACCELERATED,
    /** It runs a random chain, with a burn-in and a length. */
    CHAIN,
    /** It ends with a run of EM, which takes any acceleration. */
    POLISHED,
    /** It takes the option draws. */
    DRAWS,
    /** It takes the option cooling. */
    COOLING
  }

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Trait> traits;

  Algorithm(String description, Trait... traits) {
    this.description = description;
    this.traits = Set.of(traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public String description() {
    return description;
  }
}
