package mixfit.algorithm.driver;

import java.util.Locale;
import mixfit.warning.RunWarning;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param reason a sentence that says why it stopped
 * @param warning what is wrong with that and what to do, if anything is
 * @param rate EM's rate of convergence at the last iterate; NaN where it was not measured
 */
public record Ending(boolean converged, String reason, @Nullable Warning warning, double rate) {

  /** The start was applied with no iteration. */
  public static final Ending APPLIED =
      new Ending(false, "The start was applied as it is, with no iteration.", null, Double.NaN);

  public static Ending capReached(int cap) {
    return new Ending(
        false, RunWarning.capReached(cap) + ".", new RunWarning.CapBeforeMaximum(cap), Double.NaN);
  }

  /** The cap came before the end of a run that does not aim at a maximum of the likelihood. */
  public static Ending cutShort(int cap, String goal) {
    return new Ending(
        false,
        RunWarning.capReached(cap) + ".",
        new RunWarning.CapBeforeGoal(cap, goal),
        Double.NaN);
  }

  /** Returns a number with two significant digits, for a message. */
  public static String brief(double number) {
    return String.format(Locale.ROOT, "%.2g", number);
  }
}
