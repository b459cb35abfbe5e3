package mixfit.algorithm.driver;

import mixfit.data.Progress;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/**
 * How to run an algorithm.
 *
 * @param origin what was subtracted from each numeric column before the fit
 */
@SuppressWarnings("ArrayRecordComponent")
public record RunSettings(Settings settings, double[] origin, Progress progress) {
  public static final int DEFAULT_CAP = 10_000;
  public static final double DEFAULT_TOLERANCE = 1e-8;

  /** Returns whether the settings ask for the start to be applied as it is, with no iteration. */
  public static boolean appliesStart(Settings settings) {
    return settings.find(Options.MAX_ITERATIONS).orElse(DEFAULT_CAP) == 0;
  }

  /** Returns these settings without progress reports, for a run beside others. */
  public RunSettings quiet() {
    return new RunSettings(settings, origin, Progress.NONE);
  }

  int cap() {
    return cap(0);
  }

  /** Returns the cap of a run that begins with a chain; only the user's cap cuts a chain short. */
  int cap(int chain) {
    return settings.find(Options.MAX_ITERATIONS).orElse(DEFAULT_CAP + chain);
  }

  double tolerance() {
    return settings.find(Options.TOLERANCE).orElse(DEFAULT_TOLERANCE);
  }
}
