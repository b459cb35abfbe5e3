package mixfit.registration.model;

import java.util.Arrays;
import java.util.Optional;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The map that takes y to {@code matrix * y + shift}, with a d × d matrix. Neither is copied, so
 * neither may be changed.
 */
@SuppressWarnings("ArrayRecordComponent")
public record AffineMap(DMatrixRMaj matrix, double[] shift) {

  /** Returns the map with this matrix that takes one given point to another. */
  public static AffineMap through(DMatrixRMaj matrix, double[] from, double[] to) {
    double[] shift = new AffineMap(matrix, new double[to.length]).apply(from);
    Arrays.setAll(shift, j -> to[j] - shift[j]);
    return new AffineMap(matrix, shift);
  }

  /** Returns the map that only adds a vector. */
  public static AffineMap shift(double[] by) {
    return new AffineMap(CommonOps_DDRM.identity(by.length), by);
  }

  /** Returns x ↦ W x, where W Σ W′ = I for the covariance Σ. */
  public static AffineMap whitening(CovarianceMatrix covariance, int dimension) {
    DMatrixRMaj matrix =
        covariance.isDiagonal()
            ? CommonOps_DDRM.diag(covariance.whitener())
            : DMatrixRMaj.wrap(dimension, dimension, covariance.whitener());
    return new AffineMap(matrix, new double[dimension]);
  }

  public int dimension() {
    return shift.length;
  }

  /** Returns where a point lands. */
  public double[] apply(double[] point) {
    double[] image = new double[shift.length];
    for (int j = 0; j < image.length; j++) {
      double sum = 0;
      for (int k = 0; k < point.length; k++) {
        sum += matrix.data[j * point.length + k] * point[k];
      }
      image[j] = sum + shift[j];
    }
    return image;
  }

  /** Returns where each point lands. */
  public double[][] apply(double[][] points) {
    double[][] images = new double[points.length][];
    Arrays.setAll(images, a -> apply(points[a]));
    return images;
  }

  /** Returns the map that applies another and then this one. */
  public AffineMap after(AffineMap first) {
    return new AffineMap(CommonOps_DDRM.mult(matrix, first.matrix, null), apply(first.shift));
  }

  /** Returns the map back, unless this one is singular. */
  public Optional<AffineMap> inverse() {
    DMatrixRMaj inverse = new DMatrixRMaj(dimension(), dimension());
    if (!CommonOps_DDRM.invert(matrix, inverse) || MatrixFeatures_DDRM.hasUncountable(inverse)) {
      return Optional.empty();
    }
    return Optional.of(through(inverse, shift, new double[dimension()]));
  }

  /** Returns the matrix, one array a row. */
  public double[][] rows() {
    return matrix.get2DData();
  }
}
