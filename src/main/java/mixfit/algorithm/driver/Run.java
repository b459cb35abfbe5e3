package mixfit.algorithm.driver;

import java.util.List;
import mixfit.warning.Warning;

/**
 * A finished run.
 *
 * @param point the estimate, with a soft E-step at it
 * @param warnings what the analyst should know, besides any warning in the ending
 * @param lowerBound the variational bound; NaN for the other algorithms
 */
public record Run(
    Iterate point,
    Ending ending,
    int iterations,
    int passes,
    Trace trace,
    List<Warning> warnings,
    double lowerBound) {
  /** Returns this run with another estimate. */
  public Run endingAt(Iterate estimate) {
    return new Run(estimate, ending, iterations, passes, trace, warnings, lowerBound);
  }
}
