package mixfit.family.count;

import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.family.independent.ColumnModel;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;

/**
 * Maximises a count column's exact weighted likelihood, with its floor, ceiling and truncation, by
 * Newton's method in ln μ and ln r. A Poisson column with none of those has μ = Σ w x / Σ w.
 */
final class CountModel implements ColumnModel {
  /**
   * The weight of the penalty ε (ln μ − μ / x̄) − ε (r / 1000 + 1 / r), which keeps both finite.
   */
  private static final double EPSILON = 1e-6;

  private static final double LARGE_SIZE = 1e3;
  private static final int MAX_STEPS = 60;
  private static final double DIFFERENCE = 1e-4;
  private static final double SETTLED = 1e-9;

  private final boolean dispersed;
  private final int steps;
  private final double scale;
  private final int values;
  private final double floor;
  private final double ceiling;
  private final double from;

  CountModel(boolean dispersed, double mean, double max, ColumnDeclaration declaration) {
    this.dispersed = dispersed;
    steps = MAX_STEPS;
    scale = mean > 0 ? mean : 1;
    values = dispersed ? (int) Math.max(0, max) + 1 : 0;
    floor = declaration.number(DeclarationKeyword.FLOOR);
    ceiling = declaration.number(DeclarationKeyword.CEILING);
    from =
        declaration.has(DeclarationKeyword.FROM)
            ? declaration.number(DeclarationKeyword.FROM)
            : declaration.has(DeclarationKeyword.POINT) ? 1 : 0;
  }

  private CountModel(CountModel whole) {
    dispersed = whole.dispersed;
    scale = whole.scale;
    values = whole.values;
    floor = whole.floor;
    ceiling = whole.ceiling;
    from = whole.from;
    steps = 1;
  }

  @Override
  public ColumnModel withPartialMStep() {
    return new CountModel(this);
  }

  @Override
  public int statistics() {
    return CountDistribution.TABLE + values;
  }

  @Override
  public int parameters() {
    return dispersed ? 2 : 1;
  }

  @Override
  public double[] marginal() {
    return dispersed ? new double[] {scale, 2} : new double[] {scale};
  }

  @Override
  public double penalty(double[] theta) {
    return EPSILON
        * (Math.log(theta[0])
            - theta[0] / scale
            - (dispersed ? theta[1] / LARGE_SIZE + 1 / theta[1] : 0));
  }

  @Override
  public double[] moved(double[] theta, double[] step) {
    return IntStream.range(0, theta.length)
        .mapToDouble(k -> theta[k] * Math.exp(step[k]))
        .toArray();
  }

  private static double exact(double[] statistics) {
    return statistics[CountDistribution.OBSERVED]
        - statistics[CountDistribution.AT_FLOOR]
        - statistics[CountDistribution.AT_CEILING];
  }

  /** Returns the log-likelihood of the censored cells, less that of being recorded at all. */
  private double ofLimits(double[] theta, double[] statistics) {
    double sum =
        from > 0
            ? -statistics[CountDistribution.OBSERVED]
                * CountDistribution.logProbability(theta, from, Double.POSITIVE_INFINITY)
            : 0;
    if (!Double.isNaN(floor)) {
      sum +=
          statistics[CountDistribution.AT_FLOOR]
              * CountDistribution.logProbability(theta, from, floor);
    }
    if (!Double.isNaN(ceiling)) {
      sum +=
          statistics[CountDistribution.AT_CEILING]
              * CountDistribution.logProbability(theta, ceiling, Double.POSITIVE_INFINITY);
    }
    return sum;
  }

  private double objective(double[] theta, double[] statistics) {
    double sum = penalty(theta) + ofLimits(theta, statistics);
    if (!dispersed) {
      return sum
          + statistics[CountDistribution.SUM] * Math.log(theta[0])
          - exact(statistics) * theta[0];
    }
    // Without Σ w ln x!, which no parameter changes. Γ(x + r) / Γ(r) is the product of r + k, k <
    // x.
    double above = 0;
    for (int k = values - 2; k > 0; k--) {
      above += statistics[CountDistribution.TABLE + k + 1];
      sum += above == 0 ? 0 : above * Math.log1p(k / theta[1]);
    }
    double total = statistics[CountDistribution.SUM];
    return sum
        + total * Math.log(theta[0])
        - (total + exact(statistics) * theta[1]) * Math.log1p(theta[0] / theta[1]);
  }

  @Override
  public double[] gradient(double[] theta, double[] statistics) {
    double mean = theta[0];
    double rows = exact(statistics);
    double excess = statistics[CountDistribution.SUM] - rows * mean;
    double[] slopes = new double[theta.length];
    slopes[0] =
        EPSILON * (1 - mean / scale) + (dispersed ? excess * theta[1] / (theta[1] + mean) : excess);
    if (dispersed) {
      double size = theta[1];
      // ψ(x + r) − ψ(r) = Σ 1 / (r + k) over k < x.
      double digammas = 0;
      double above = 0;
      for (int k = values - 2; k >= 0; k--) {
        above += statistics[CountDistribution.TABLE + k + 1];
        digammas += above / (size + k);
      }
      slopes[1] =
          size * (digammas - rows * Math.log1p(mean / size) - excess / (size + mean))
              - EPSILON * (size / LARGE_SIZE - 1 / size);
    }
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] +=
          (ofLimits(nudged(theta, k, 1), statistics) - ofLimits(nudged(theta, k, -1), statistics))
              / (2 * DIFFERENCE);
    }
    return slopes;
  }

  private static double[] nudged(double[] theta, int entry, int sign) {
    double[] moved = theta.clone();
    moved[entry] *= Math.exp(sign * DIFFERENCE);
    return moved;
  }

  @Override
  public double[] information(double[] theta, double[] statistics) {
    return IntStream.range(0, theta.length)
        .mapToDouble(k -> Math.max(EPSILON, Math.abs(curvatures(theta, statistics, k)[k])))
        .toArray();
  }

  /** Returns a row of minus the Hessian. */
  private double[] curvatures(double[] theta, double[] statistics, int entry) {
    double[] row = gradient(nudged(theta, entry, -1), statistics);
    Vectors.addScaled(row, -1, gradient(nudged(theta, entry, 1), statistics));
    return Vectors.scaled(1 / (2 * DIFFERENCE), row);
  }

  @Override
  public double[] mStep(double[] statistics, double[] previous) {
    if (statistics[CountDistribution.SUM] < 0 || statistics[CountDistribution.OBSERVED] < 0) {
      throw CollapseException.emptied();
    }
    if (!dispersed && from <= 0 && Double.isNaN(floor) && Double.isNaN(ceiling)) {
      return new double[] {
        (statistics[CountDistribution.SUM] + EPSILON) / (exact(statistics) + EPSILON / scale)
      };
    }
    double[] theta = previous;
    double best = objective(theta, statistics);
    for (int step = 0; step < steps; step++) {
      double[] move = newtonStep(theta, statistics);
      double value = objective(moved(theta, move), statistics);
      while (!(value >= best) && Vectors.norm(move) > DIFFERENCE) {
        move = Vectors.scaled(0.25, move);
        value = objective(moved(theta, move), statistics);
      }
      if (!(value > best)) {
        break;
      }
      theta = moved(theta, move);
      if (value - best < SETTLED) {
        break;
      }
      best = value;
    }
    return theta;
  }

  /** Returns Newton's step, or each coordinate's own where the Hessian is not negative definite. */
  private double[] newtonStep(double[] theta, double[] statistics) {
    double[] slopes = gradient(theta, statistics);
    double[] first = curvatures(theta, statistics, 0);
    double[] step = {slopes[0] / Math.abs(first[0])};
    if (dispersed) {
      double second = curvatures(theta, statistics, 1)[1];
      double determinant = first[0] * second - first[1] * first[1];
      step =
          determinant > 0 && second > 0
              ? new double[] {
                (second * slopes[0] - first[1] * slopes[1]) / determinant,
                (first[0] * slopes[1] - first[1] * slopes[0]) / determinant
              }
              : new double[] {step[0], slopes[1] / Math.abs(second)};
    }
    double length = Vectors.norm(step);
    return Double.isFinite(length)
        ? Vectors.scaled(Math.min(1, 2 / length), step)
        : new double[theta.length];
  }
}
