package mixfit.family.gaussian.covariance;

import java.util.Arrays;
import java.util.Objects;
import mixfit.math.Matrices;
import mixfit.mixture.CollapseException;

/**
 * A square root F of Σ = F F′, of a form in which small changes of F keep Σ within its structure.
 */
public interface CovarianceRoot {

  /** Returns the root of a covariance that the model's M-step or parameterisation made. */
  static CovarianceRoot of(
      CovarianceMatrix covariance, CovarianceStructure structure, int dimension) {
    if (covariance.isDiagonal() != structure.isDiagonal()
        || (structure.hasAxes() && covariance.axes() == null)) {
      throw new CollapseException("the covariances do not have the model's form");
    }
    if (structure.isDiagonal()) {
      return new Diagonal(Arrays.stream(covariance.entries()).map(Math::sqrt).toArray());
    }
    if (!structure.hasAxes()) {
      return new Cholesky(
          Matrices.cholesky(covariance.matrix(), dimension).orElseThrow(CovarianceMatrix::singular),
          covariance.whitener(),
          dimension);
    }
    double[] axes = Objects.requireNonNull(covariance.axes());
    double[] variances =
        Matrices.diagonal(Matrices.sandwich(axes, covariance.matrix(), dimension), dimension);
    return new Spectral(axes, new Diagonal(Arrays.stream(variances).map(Math::sqrt).toArray()));
  }

  /** Returns F v. */
  double[] colour(double[] vector);

  /** Returns the solution of F x = v. */
  double[] whiten(double[] vector);

  /** Returns F⁻¹ W F⁻ᵀ for a scatter W, in the form that the model gathers. */
  double[] whitenScatter(double[] scatter);

  /** Returns how far a unit of orientation moves the whitened covariance of two columns, j > k. */
  default double orientationScale(int j, int k) {
    return 1;
  }

  /** Returns the covariance after stretching F's columns and changing each pair's orientation. */
  CovarianceMatrix moved(double[] stretch, double[] orientation);

  /** The deviations of a diagonal covariance. */
  @SuppressWarnings("ArrayRecordComponent")
  record Diagonal(double[] deviations) implements CovarianceRoot {
    @Override
    public double[] colour(double[] vector) {
      double[] coloured = new double[vector.length];
      Arrays.setAll(coloured, j -> vector[j] * deviations[j]);
      return coloured;
    }

    @Override
    public double[] whiten(double[] vector) {
      double[] whitened = new double[vector.length];
      Arrays.setAll(whitened, j -> vector[j] / deviations[j]);
      return whitened;
    }

    @Override
    public double[] whitenScatter(double[] scatter) {
      return whiten(whiten(scatter));
    }

    @Override
    public CovarianceMatrix moved(double[] stretch, double[] orientation) {
      return CovarianceMatrix.diagonal(variances(stretch));
    }

    double[] variances(double[] stretch) {
      return Arrays.stream(colour(stretch)).map(deviation -> deviation * deviation).toArray();
    }
  }

  /** The Cholesky root, for the structures that any linear map preserves. */
  @SuppressWarnings("ArrayRecordComponent")
  record Cholesky(double[] lower, double[] inverse, int dimension) implements CovarianceRoot {
    @Override
    public double[] colour(double[] vector) {
      return Matrices.apply(lower, vector);
    }

    @Override
    public double[] whiten(double[] vector) {
      return Matrices.apply(inverse, vector);
    }

    @Override
    public double[] whitenScatter(double[] scatter) {
      return Matrices.sandwich(inverse, scatter, dimension);
    }

    @Override
    public CovarianceMatrix moved(double[] stretch, double[] orientation) {
      double[] shear = Matrices.ofDiagonal(stretch);
      for (int j = 1, at = 0; j < dimension; j++) {
        for (int k = 0; k < j; k++, at++) {
          shear[j * dimension + k] = orientation[at] * stretch[k];
        }
      }
      double[] moved = Matrices.times(lower, shear, dimension);
      return CovarianceMatrix.full(Matrices.symmetricProduct(moved, moved, dimension), dimension);
    }
  }

  /** Axes, as rows, and the deviations along them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Spectral(double[] axes, Diagonal along) implements CovarianceRoot {
    @Override
    public double[] colour(double[] vector) {
      return Matrices.apply(Matrices.transpose(axes, vector.length), along.colour(vector));
    }

    @Override
    public double[] whiten(double[] vector) {
      return along.whiten(Matrices.apply(axes, vector));
    }

    @Override
    public double[] whitenScatter(double[] scatter) {
      int dimension = along.deviations().length;
      double[] inverse = new double[axes.length];
      Arrays.setAll(inverse, at -> axes[at] / along.deviations()[at / dimension]);
      return Matrices.sandwich(inverse, scatter, dimension);
    }

    @Override
    public double orientationScale(int j, int k) {
      double ratio = along.deviations()[j] / along.deviations()[k];
      return ratio - 1 / ratio;
    }

    @Override
    public CovarianceMatrix moved(double[] stretch, double[] orientation) {
      int dimension = stretch.length;
      double[] skew = new double[axes.length];
      for (int j = 1, at = 0; j < dimension; j++) {
        for (int k = 0; k < j; k++, at++) {
          skew[j * dimension + k] = orientation[at];
          skew[k * dimension + j] = -orientation[at];
        }
      }
      double[] turned = Matrices.times(Matrices.rotation(skew, dimension), axes, dimension);
      return CovarianceMatrix.along(turned, along.variances(stretch));
    }
  }
}
