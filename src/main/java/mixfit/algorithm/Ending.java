package mixfit.algorithm;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param reason a sentence that says why it stopped
 * @param warning what is wrong with that and what to do, if anything is
 * @param rate EM's rate of convergence at the last point; NaN where it was not measured
 */
public record Ending(boolean converged, String reason, @Nullable String warning, double rate) {

  /** The start was applied with no iteration. */
  static final Ending APPLIED =
      new Ending(false, "The start was applied as it is, with no iteration.", null, Double.NaN);

  static Ending capReached(int cap) {
    return new Ending(
        false,
        reached(cap) + ".",
        reached(cap)
            + " before it was shown to be at a maximum: raise -max-iterations, or"
            + " leave -stop, -tolerance and -acceleration at their defaults.",
        Double.NaN);
  }

  /** The cap came before the end of a run that does not aim at a maximum of the likelihood. */
  static Ending cutShort(int cap, String what) {
    String reason = reached(cap);
    return new Ending(
        false, reason + ".", reason + " before " + what + ": raise -max-iterations.", Double.NaN);
  }

  private static String reached(int cap) {
    return "The run reached the cap of " + cap + (cap == 1 ? " iteration" : " iterations");
  }

  /** Returns a number with two significant digits, for a message. */
  static String brief(double number) {
    return String.format(Locale.ROOT, "%.2g", number);
  }
}
