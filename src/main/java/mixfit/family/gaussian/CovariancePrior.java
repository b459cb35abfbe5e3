package mixfit.family.gaussian;

import mixfit.math.Vectors;

/**
 * The penalty {@code -(count ln|C| + tr(scatter / C)) / 2} on each component's covariance C.
 *
 * @param scatter a diagonal for a diagonal model, otherwise a whole matrix; empty with no prior
 */
@SuppressWarnings("ArrayRecordComponent")
record CovariancePrior(double count, double[] scatter) {
  static final CovariancePrior NONE = new CovariancePrior(0, new double[0]);

  boolean isNone() {
    return count == 0;
  }

  /** Adds the prior's scatter to a component's, and returns it. */
  double[] addTo(double[] observed) {
    if (!isNone()) {
      Vectors.addScaled(observed, 1, scatter);
    }
    return observed;
  }

  double penalty(CovarianceMatrix covariance, int dimension) {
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
