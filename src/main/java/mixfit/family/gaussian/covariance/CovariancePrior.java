package mixfit.family.gaussian.covariance;

import java.util.OptionalDouble;
import mixfit.math.Matrices;
import mixfit.math.Vectors;

/**
 * The penalty {@code -(count ln|C| + tr(scatter / C)) / 2} on each component's covariance C.
 *
 * @param scatter a diagonal for a diagonal model, otherwise a whole matrix; empty with no prior
 * @param logSigma0 of the prior SIGMA0 that has this scatter; NaN if none has
 */
@SuppressWarnings("ArrayRecordComponent")
public record CovariancePrior(double count, double[] scatter, double logSigma0) {
  public static final CovariancePrior NONE = new CovariancePrior(0, new double[0], Double.NaN);

  public boolean isNone() {
    return count == 0;
  }

  /** Returns ln σ0, if some σ0 gives this prior. */
  public OptionalDouble findLogSigma0() {
    return Double.isNaN(logSigma0) ? OptionalDouble.empty() : OptionalDouble.of(logSigma0);
  }

  /** Adds the prior's scatter to a component's, and returns it. */
  public double[] addTo(double[] observed) {
    if (!isNone()) {
      Vectors.addScaled(observed, 1, scatter);
    }
    return observed;
  }

  public double penalty(CovarianceMatrix covariance, int dimension) {
    double[] numerator = scatter;
    if (covariance.entries().length != scatter.length) {
      // A start need not have the model's form.
      numerator =
          covariance.isDiagonal()
              ? Matrices.diagonal(scatter, dimension)
              : Matrices.ofDiagonal(scatter);
    }
    return -0.5 * (count * covariance.logDeterminant() + covariance.traceOfQuotient(numerator));
  }
}
