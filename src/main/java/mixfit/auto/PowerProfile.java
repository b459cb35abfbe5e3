package mixfit.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.math.Vectors;

/**
 * The profile log-likelihood of one column's power (Box and Cox 1964). Within each component the
 * transformed column is regressed on its prediction from the other columns. The values are divided
 * by their geometric mean, which takes the Jacobian into the residual variances.
 */
final class PowerProfile {

  /** The range of powers. Beyond it a few extreme rows decide the fit. */
  private static final double LOWEST = -2;

  private static final double HIGHEST = 3;

  /** Powers are rounded to hundredths, and this is a fifth of that. */
  private static final double PRECISION = 0.002;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The rows' worth of the pooled variance in each component's, so that none is 0. */
  private static final double SHRINKAGE = 2;

  private final int[] rows;
  private final double[] logs;
  private final double[][] masses;
  private final double[][] predictions;

  /**
   * Takes each row's value, which is NaN if missing.
   *
   * @param masses τ times the row's weight, as [component][row]
   * @param predictions in the same shape; constant if there are none
   */
  PowerProfile(double[] values, double[][] masses, double[][] predictions) {
    this.masses = masses;
    this.predictions = predictions;
    rows = IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
    double[] raw = Arrays.stream(rows).mapToDouble(i -> Math.log(values[i])).toArray();
    double[] weights =
        Arrays.stream(rows)
            .mapToDouble(i -> Stream.of(masses).mapToDouble(own -> own[i]).sum())
            .toArray();
    double mean = Vectors.dot(raw, weights) / Vectors.sum(weights);
    logs = Arrays.stream(raw).map(log -> log - mean).toArray();
  }

  /** Returns the best power by golden section; 1 unless it gains more than a penalty over that. */
  double maximum(double penalty) {
    double low = LOWEST;
    double high = HIGHEST;
    double inner = high - GOLDEN * (high - low);
    double best = at(inner);
    while (Math.abs(high - low) > PRECISION) {
      double trial = low + GOLDEN * (high - low);
      double value = at(trial);
      if (value > best) {
        low = inner;
        inner = trial;
        best = value;
      } else {
        high = low;
        low = trial;
      }
    }
    return best - at(1) > penalty ? inner : 1;
  }

  /** Returns −Σ_g n_g ln s²_g / 2. */
  double at(double power) {
    double[] transformed =
        Arrays.stream(logs)
            .map(log -> power == 0 ? log : Math.expm1(power * log) / power)
            .toArray();
    double[] counts = new double[masses.length];
    double[] residuals = new double[masses.length];
    for (int g = 0; g < masses.length; g++) {
      double count = 0;
      double y = 0;
      double x = 0;
      for (int k = 0; k < rows.length; k++) {
        double mass = masses[g][rows[k]];
        count += mass;
        y += mass * transformed[k];
        x += mass * predictions[g][rows[k]];
      }
      counts[g] = count;
      residuals[g] = count > 0 ? residual(g, transformed, y / count, x / count) : 0;
    }
    double pooled = Vectors.sum(residuals) / Vectors.sum(counts);
    return -IntStream.range(0, counts.length)
            .mapToDouble(
                g ->
                    counts[g]
                        * Math.log((residuals[g] + SHRINKAGE * pooled) / (counts[g] + SHRINKAGE)))
            .sum()
        / 2;
  }

  private double residual(int component, double[] transformed, double mean, double predicted) {
    double yy = 0;
    double xy = 0;
    double xx = 0;
    for (int k = 0; k < rows.length; k++) {
      double mass = masses[component][rows[k]];
      double y = transformed[k] - mean;
      double x = predictions[component][rows[k]] - predicted;
      yy += mass * y * y;
      xy += mass * x * y;
      xx += mass * x * x;
    }
    return Math.max(0, yy - (xx > 0 ? xy * xy / xx : 0));
  }
}
