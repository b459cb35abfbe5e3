package mixfit.math;

import java.io.Serializable;

/**
 * The power transformation y = ((x / r)^λ − 1) / λ of x ≥ 0, which is ln(x / r) at λ = 0 (Box and
 * Cox 1964). The reference r is 1 unless y would lose its digits with that.
 */
public record BoxCox(double power, double reference) implements Serializable {
  /** The least spread of (x / r)^λ that keeps half a double's digits beside the 1. */
  private static final double MIN_SPREAD = 1e-8;

  /** Above this, y's squares leave no room for the column's larger values. */
  private static final double MAX_SIZE = 1e50;

  /**
   * Returns the reference for a column: 1 if that holds the digits, or else the power of ten
   * nearest to its median.
   *
   * @param spread the width of its bulk, in its own units
   */
  public static double referenceFor(double power, double median, double spread) {
    double size = Math.pow(median, power);
    double relative = spread > 0 ? Math.min(1, spread / median) : 1;
    return size > MAX_SIZE || (size < 0.1 && size * relative < MIN_SPREAD)
        ? Double.parseDouble("1e" + Math.round(Math.log10(median)))
        : 1;
  }

  /** Returns y; below 0 it is that of 0. */
  public double apply(double x) {
    double log = Math.log(Math.max(0, x) / reference);
    return power == 0 ? log : Math.expm1(power * log) / power;
  }

  /** Returns x; beyond the range of y, the end of its own. */
  public double invert(double y) {
    return reference * Math.exp(power == 0 ? y : Math.log1p(Math.max(-1, power * y)) / power);
  }

  /** Returns ln(dy/dx). */
  public double logJacobian(double x) {
    return (power - 1) * Math.log(x / reference) - Math.log(reference);
  }

  /** Returns −1 / λ, which y stays above if λ is positive and below if it is negative. */
  public double bound() {
    return -1 / power;
  }

  /** Returns y, or its mirror image at the bound if it lies beyond. */
  public double reflect(double y) {
    return power * y < -1 ? 2 * bound() - y : y;
  }
}
