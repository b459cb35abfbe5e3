package mixfit.family.periodic;

import mixfit.family.independent.ColumnModel;
import mixfit.mixture.CollapseException;

/** μ is the direction of the resultant R, and κ solves A(κ) = |R| / n, up to a bound. */
final class VonMisesModel implements ColumnModel {
  private static final double MIN_CONCENTRATION = 1e-6;
  private static final double MAX_CONCENTRATION = 1e12;
  private static final int BISECTIONS = 60;

  private final double period;
  private final double centre;
  private final double maxConcentration;

  /** Takes the least deviation that a component may have, in the column's own units. */
  VonMisesModel(double period, double centre, double narrowest) {
    this.period = period;
    this.centre = centre;
    maxConcentration = Math.min(MAX_CONCENTRATION, Math.pow(period / (2 * Math.PI * narrowest), 2));
  }

  @Override
  public int statistics() {
    return 3;
  }

  @Override
  public int parameters() {
    return 2;
  }

  @Override
  public double[] marginal() {
    return new double[] {VonMises.wrapped(centre, period), 0.1, period};
  }

  @Override
  public double[] mStep(double[] statistics, double[] previous) {
    if (!(statistics[0] > 0)) {
      return previous;
    }
    double length = Math.hypot(statistics[1], statistics[2]) / statistics[0];
    if (maxConcentration == MAX_CONCENTRATION && length > VonMises.meanLength(MAX_CONCENTRATION)) {
      throw new CollapseException("a component closed in on one point of the cycle");
    }
    double low = MIN_CONCENTRATION;
    double high = maxConcentration;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      if (VonMises.meanLength(middle) < length) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new double[] {
      VonMises.wrapped(Math.atan2(statistics[2], statistics[1]) * period / (2 * Math.PI), period),
      high,
      period
    };
  }

  @Override
  public double penalty(double[] theta) {
    return 0;
  }

  /** The coordinates are the angle and ln κ. The mean is not wrapped, so that it moves smoothly. */
  @Override
  public double[] moved(double[] theta, double[] step) {
    return new double[] {
      theta[0] + step[0] * period / (2 * Math.PI), theta[1] * Math.exp(step[1]), period
    };
  }

  @Override
  public double[] gradient(double[] theta, double[] statistics) {
    double cos = Math.cos(2 * Math.PI * theta[0] / period);
    double sin = Math.sin(2 * Math.PI * theta[0] / period);
    double rise =
        theta[1]
            * (cos * statistics[1]
                + sin * statistics[2]
                - statistics[0] * VonMises.meanLength(theta[1]));
    // At the bound the likelihood may still rise with κ; the slope there is that of a peak.
    double wall = statistics[0] * Math.log(maxConcentration / theta[1]) / 2;
    return new double[] {
      theta[1] * (cos * statistics[2] - sin * statistics[1]), Math.min(rise, wall)
    };
  }

  /** n κ A for the angle, and n κ² A′ for ln κ, which tends to n / 2. */
  @Override
  public double[] information(double[] theta, double[] statistics) {
    double kappa = theta[1];
    double length = VonMises.meanLength(kappa);
    return new double[] {
      statistics[0] * kappa * length,
      statistics[0] * (kappa > 1e3 ? 0.5 : kappa * kappa * (1 - length * length) - kappa * length)
    };
  }
}
