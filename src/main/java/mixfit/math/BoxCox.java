package mixfit.math;

import java.io.Serializable;

/**
 * The power transformation y = (x^λ − 1) / λ of x ≥ 0, which is ln x at λ = 0 (Box and Cox 1964).
 */
public record BoxCox(double power) implements Serializable {
  /** Returns y; below 0 it is that of 0. */
  public double apply(double x) {
    double log = Math.log(Math.max(0, x));
    return power == 0 ? log : Math.expm1(power * log) / power;
  }

  /** Returns x; beyond the range of y, the end of its own. */
  public double invert(double y) {
    return Math.exp(power == 0 ? y : Math.log1p(Math.max(-1, power * y)) / power);
  }

  /** Returns ln(dy/dx). */
  public double logJacobian(double x) {
    return (power - 1) * Math.log(x);
  }
}
