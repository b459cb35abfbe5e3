package mixfit.mixture;

import java.util.stream.IntStream;
import mixfit.math.Contrasts;
import mixfit.math.Vectors;

/**
 * Coordinates for probabilities p that sum to 1: contrasts of ln p_k, scaled by √(n p_k). Those on
 * the boundary stay as they are.
 */
public final class SimplexParameterisation {
  private final double[] base;
  private final int[] free;
  private final double[] rootCounts;
  private final Contrasts contrasts;

  /** The total is the number of rows that the probabilities were estimated from. */
  public SimplexParameterisation(double[] base, double total) {
    this.base = base;
    double least = Math.min(Parameterisation.MIN_COUNT / total, 0.5 / base.length);
    free = IntStream.range(0, base.length).filter(k -> base[k] >= least).toArray();
    rootCounts = IntStream.of(free).mapToDouble(k -> Math.sqrt(base[k] * total)).toArray();
    contrasts = new Contrasts(rootCounts);
  }

  public int size() {
    return contrasts.size();
  }

  public double[] at(double[] step, int offset) {
    double[] change = contrasts.expand(step, offset);
    double[] moved = base.clone();
    for (int k = 0; k < free.length; k++) {
      moved[free[k]] *= Math.exp(change[k] / rootCounts[k]);
    }
    return Vectors.normalised(moved);
  }

  public void gradient(double[] probabilities, double[] counts, double[] out, int offset) {
    double total = Vectors.sum(counts);
    double[] residuals = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      residuals[k] = (counts[free[k]] - total * probabilities[free[k]]) / rootCounts[k];
    }
    contrasts.addCoordinates(residuals, out, offset);
  }
}
