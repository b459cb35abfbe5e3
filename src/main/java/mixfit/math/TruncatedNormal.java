package mixfit.math;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * A standard normal Z given that it lies between two bounds.
 *
 * @param logProbability ln(Φ(b) − Φ(a))
 * @param square E[Z²]
 */
public record TruncatedNormal(double logProbability, double mean, double square) {
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Within a narrower interval the density is flat, and the differences below have no digits. */
  private static final double NARROW = 1e-6;

  /** Takes a &lt; b; either may be infinite. Exact far into the tails. */
  public static TruncatedNormal between(double a, double b) {
    if (b - a < NARROW) {
      double middle = (a + b) / 2;
      return new TruncatedNormal(
          Math.log(b - a) - middle * middle / 2 - LOG_ROOT_TWO_PI,
          middle,
          middle * middle + (b - a) * (b - a) / 12);
    }
    if (b < 0) {
      TruncatedNormal mirrored = between(-b, -a);
      return new TruncatedNormal(mirrored.logProbability, -mirrored.mean, mirrored.square);
    }
    if (a > 0) {
      // Everything is divided by φ(a), which would underflow.
      double ratio = Math.exp((a - b) * (a + b) / 2);
      double mass = mills(a) - (ratio > 0 ? ratio * mills(b) : 0);
      return new TruncatedNormal(
          Math.log(mass) - a * a / 2 - LOG_ROOT_TWO_PI,
          (1 - ratio) / mass,
          1 + (a - (ratio > 0 ? b * ratio : 0)) / mass);
    }
    double mass = (Erf.value(b * ROOT_HALF) - Erf.value(a * ROOT_HALF)) / 2;
    double atA = Math.exp(-a * a / 2 - LOG_ROOT_TWO_PI);
    double atB = Math.exp(-b * b / 2 - LOG_ROOT_TWO_PI);
    return new TruncatedNormal(
        Math.log(mass),
        (atA - atB) / mass,
        1 + ((atA > 0 ? a * atA : 0) - (atB > 0 ? b * atB : 0)) / mass);
  }

  /** Returns the p-quantile of Z given that it lies below b, which may be infinite. */
  public static double quantileBelow(double b, double p) {
    double twiceMass = p * Erfc.value(-b * ROOT_HALF);
    // Where Φ(b) underflows, b − Z is exponential with the rate |b|.
    return twiceMass > Double.MIN_NORMAL
        ? -InverseErfc.value(twiceMass) / ROOT_HALF
        : b - Math.log(p) / b;
  }

  /** Returns Mills's ratio, (1 − Φ(x)) / φ(x). */
  private static double mills(double x) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(x * ROOT_HALF);
  }

  public double variance() {
    return Math.max(0, square - mean * mean);
  }

  /** Returns −E[ln q(Z)] for its own density q. */
  public double entropy() {
    return logProbability + square / 2 + LOG_ROOT_TWO_PI;
  }
}
