package mixfit.algorithm.stochastic;

import mixfit.settings.Options;
import mixfit.settings.Settings;

/** How a chain's randomness dies away. Iterations count from 1, and burn-in is plain SEM. */
record Schedule(Settings settings) {
  private static final int LAST_DRAWS = 100;
  private static final double STEP_EXPONENT = 0.7;
  private static final double COOLING_FACTOR = 0.97;

  /** At this temperature, odds of 51 to 49 have become 500 million to 1. */
  private static final double FROZEN = 0.002;

  private static final int MAX_COOLING_LENGTH = 10_000_000;

  long seed() {
    return settings.get(Options.SEED);
  }

  int burnIn() {
    return settings.get(Options.BURN_IN);
  }

  int length() {
    return burnIn() + settings.get(Options.CHAIN_LENGTH);
  }

  private int pastBurnIn(int iteration) {
    return Math.max(0, iteration - burnIn());
  }

  /** Returns MCEM's number of draws, which rises geometrically from 1. */
  int risingDraws(int iteration) {
    double progress = Math.min(1, pastBurnIn(iteration) / (double) (length() - burnIn()));
    return (int) Math.round(Math.pow(settings.find(Options.DRAWS).orElse(LAST_DRAWS), progress));
  }

  /** Returns SAEM's number of draws. */
  int steadyDraws() {
    return settings.find(Options.DRAWS).orElse(1);
  }

  /** Returns the step 1 / k^c of ANNEALED_EM and SAEM. */
  double step(int iteration) {
    double exponent = settings.find(Options.COOLING).orElse(STEP_EXPONENT);
    return Math.pow(Math.max(1, pastBurnIn(iteration)), -exponent);
  }

  /** Returns CAEM's temperature. */
  double temperature(int iteration) {
    return Math.pow(coolingFactor(), pastBurnIn(iteration));
  }

  /** Returns the length of CAEM's chain: until it is frozen, unless a length is given. */
  int coolingLength() {
    double needed = Math.ceil(Math.log(FROZEN) / Math.log(coolingFactor()));
    return burnIn()
        + settings.find(Options.CHAIN_LENGTH).orElse((int) Math.min(needed, MAX_COOLING_LENGTH));
  }

  private double coolingFactor() {
    return settings.find(Options.COOLING).orElse(COOLING_FACTOR);
  }
}
