package mixfit.data;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Random numbers that depend on their keys alone, never on threads or the order of work. */
public final class KeyedRandom {
  private KeyedRandom() {}

  /** Returns the stream of a seed and two keys. */
  public static UniformRandomProvider stream(long seed, long first, long second) {
    return new SplitMix64(mix(mix(mix(seed) + first) + second));
  }

  /** Returns the first number of that stream, in [0, 1). */
  public static double uniform(long seed, long first, long second) {
    return stream(seed, first, second).nextDouble();
  }

  private static long mix(long key) {
    return new SplitMix64(key).next();
  }
}
