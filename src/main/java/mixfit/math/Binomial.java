package mixfit.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Exact binomial draws with no table, for a probability that changes from row to row. */
public final class Binomial {
  /** Inversion is quicker while fewer successes than this are expected. */
  private static final double FEW = 40;

  private Binomial() {}

  /** Returns the number of successes in a whole number of trials. */
  public static double draw(UniformRandomProvider random, double trials, double probability) {
    if (trials <= 0 || probability <= 0) {
      return 0;
    }
    if (probability > 0.5) {
      return trials - draw(random, trials, 1 - probability);
    }
    if (trials * probability < FEW) {
      return byInversion(random, trials, probability);
    }
    // The r-th smallest of n uniforms is Beta(r, n + 1 − r), and decides all the trials on one side
    // of it (Devroye 1986, section X.4).
    double rank = Math.floor(trials * probability);
    double below = gamma(random, rank);
    double pivot = below / (below + gamma(random, trials + 1 - rank));
    return pivot >= probability
        ? draw(random, rank - 1, probability / pivot)
        : rank + draw(random, trials - rank, (probability - pivot) / (1 - pivot));
  }

  private static double byInversion(
      UniformRandomProvider random, double trials, double probability) {
    double odds = probability / (1 - probability);
    double mass = Math.exp(trials * Math.log1p(-probability));
    double rest = random.nextDouble() - mass;
    int successes = 0;
    while (rest > 0 && mass > 0 && successes < trials) {
      mass *= odds * (trials - successes) / (successes + 1);
      successes++;
      rest -= mass;
    }
    return successes;
  }

  private static double gamma(UniformRandomProvider random, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }
}
