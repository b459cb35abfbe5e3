package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.Objects;
import mixfit.family.CollapseException;

/** A square root F of a covariance, chosen so that moving it keeps the covariance in its model. */
interface Frame {

  /** Returns the frame of a covariance that the model's update or chart made. */
  static Frame of(Spread spread, Structure structure, int width) {
    if (spread.isDiagonal() != structure.isDiagonal()
        || (structure.hasAxes() && spread.axes() == null)) {
      throw new CollapseException("the covariances do not have the model's form");
    }
    if (structure.isDiagonal()) {
      return new Scaling(Arrays.stream(spread.entries()).map(Math::sqrt).toArray());
    }
    if (!structure.hasAxes()) {
      return new Shearing(Matrices.cholesky(spread.matrix(), width), spread.whitener(), width);
    }
    double[] axes = Objects.requireNonNull(spread.axes());
    double[] variances = Matrices.diagonal(Matrices.sandwich(axes, spread.matrix(), width), width);
    return new Turning(axes, new Scaling(Arrays.stream(variances).map(Math::sqrt).toArray()));
  }

  /** Returns F v. */
  double[] colour(double[] vector);

  /** Returns the solution of F x = v. */
  double[] whiten(double[] vector);

  /** Returns a scatter, in the form that the model gathers, in the frame's coordinates. */
  double[] whitenScatter(double[] scatter);

  /** Returns how far a unit of orientation moves the whitened covariance of two columns, j > k. */
  default double lever(int j, int k) {
    return 1;
  }

  /** Returns the covariance after stretching F's columns and changing each pair's orientation. */
  Spread moved(double[] stretch, double[] orientation);

  /** The deviations of a diagonal covariance. */
  @SuppressWarnings("ArrayRecordComponent")
  record Scaling(double[] deviations) implements Frame {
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
    public Spread moved(double[] stretch, double[] orientation) {
      return Spread.diagonal(variances(stretch));
    }

    double[] variances(double[] stretch) {
      return Arrays.stream(colour(stretch)).map(deviation -> deviation * deviation).toArray();
    }
  }

  /** The Cholesky factor, for the models that any linear map leaves in place. */
  @SuppressWarnings("ArrayRecordComponent")
  record Shearing(double[] factor, double[] inverse, int width) implements Frame {
    @Override
    public double[] colour(double[] vector) {
      return Matrices.apply(factor, vector);
    }

    @Override
    public double[] whiten(double[] vector) {
      return Matrices.apply(inverse, vector);
    }

    @Override
    public double[] whitenScatter(double[] scatter) {
      return Matrices.sandwich(inverse, scatter, width);
    }

    @Override
    public Spread moved(double[] stretch, double[] orientation) {
      double[] shear = Matrices.ofDiagonal(stretch);
      for (int j = 1, at = 0; j < width; j++) {
        for (int k = 0; k < j; k++, at++) {
          shear[j * width + k] = orientation[at] * stretch[k];
        }
      }
      double[] moved = Matrices.times(factor, shear, width);
      return Spread.full(Matrices.symmetricProduct(moved, moved, width), width);
    }
  }

  /** Axes, as rows, and the deviations along them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Turning(double[] axes, Scaling along) implements Frame {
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
      int width = along.deviations().length;
      double[] inverse = new double[axes.length];
      Arrays.setAll(inverse, at -> axes[at] / along.deviations()[at / width]);
      return Matrices.sandwich(inverse, scatter, width);
    }

    @Override
    public double lever(int j, int k) {
      double ratio = along.deviations()[j] / along.deviations()[k];
      return ratio - 1 / ratio;
    }

    @Override
    public Spread moved(double[] stretch, double[] orientation) {
      int width = stretch.length;
      double[] skew = new double[axes.length];
      for (int j = 1, at = 0; j < width; j++) {
        for (int k = 0; k < j; k++, at++) {
          skew[j * width + k] = orientation[at];
          skew[k * width + j] = -orientation[at];
        }
      }
      double[] turned = Matrices.times(Matrices.rotation(skew, width), axes, width);
      return Spread.along(turned, along.variances(stretch));
    }
  }
}
