package mixfit.algorithm;

import java.util.List;

/**
 * A finished run.
 *
 * @param point the estimate, with a soft pass at it
 * @param warnings what the analyst should know, besides any warning in the ending
 * @param lowerBound the variational bound; NaN for the other algorithms
 */
public record Run(
    Point point,
    Ending ending,
    int iterations,
    int passes,
    Trace trace,
    List<String> warnings,
    double lowerBound) {}
