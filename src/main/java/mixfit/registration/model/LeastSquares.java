package mixfit.registration.model;

import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.settings.Transform;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** Minimises Σ wᵢ |xᵢ − A yᵢ − t|² over maps (A, t) of a kind, in closed form. */
public final class LeastSquares {
  /** Added to a unit diagonal, so that an undetermined direction gets no step. */
  private static final double DAMPING = 1e-14;

  private LeastSquares() {}

  /**
   * Returns the best map from the points y to their partners x, given as [point][coordinate].
   * Rotation and scale follow Umeyama (1991).
   */
  public static AffineMap fit(Transform kind, PointCloud from, double[][] to) {
    DMatrixRMaj cross = from.covarianceWith(to);
    DMatrixRMaj matrix;
    if (kind == Transform.AFFINE) {
      matrix = solve(from.covariance(), CommonOps_DDRM.transpose(cross, null));
      CommonOps_DDRM.transpose(matrix);
    } else {
      matrix = nearestRotation(cross);
      if (kind == Transform.SIMILARITY) {
        double variance = CommonOps_DDRM.trace(from.covariance());
        double scale = variance > 0 ? Vectors.dot(matrix.data, cross.data) / variance : 1;
        CommonOps_DDRM.scale(scale, matrix);
      }
    }
    return AffineMap.through(matrix, from.mean(), new PointCloud(to, from.weights()).mean());
  }

  /** Returns the rotation nearest to M = U S V′ in Frobenius norm: U diag(1, …, 1, det UV′) V′. */
  public static DMatrixRMaj nearestRotation(DMatrixRMaj matrix) {
    int dimension = matrix.numRows;
    DMatrixRMaj left = new DMatrixRMaj(dimension, dimension);
    DMatrixRMaj right = new DMatrixRMaj(dimension, dimension);
    if (!Double.isFinite(Vectors.sum(matrix.data))
        || !SingularOps_DDRM.svd(matrix, left, new DGrowArray(), right)) {
      throw new CollapseException("the rotation is not determined");
    }
    if (CommonOps_DDRM.det(left) * CommonOps_DDRM.det(right) < 0) {
      CommonOps_DDRM.scaleCol(-1, left, dimension - 1);
    }
    return CommonOps_DDRM.mult(left, right, null);
  }

  /**
   * Solves N x = b for normal equations N, first scaled to a unit diagonal, since the unknowns may
   * have very different units.
   */
  static DMatrixRMaj solve(DMatrixRMaj normal, DMatrixRMaj right) {
    double[] scales = new double[normal.numRows];
    for (int k = 0; k < scales.length; k++) {
      scales[k] = normal.get(k, k) > 0 ? Math.sqrt(normal.get(k, k)) : 1;
    }
    DMatrixRMaj balanced = normal.copy();
    DMatrixRMaj target = right.copy();
    CommonOps_DDRM.divideRows(scales, balanced);
    CommonOps_DDRM.divideCols(balanced, scales);
    CommonOps_DDRM.divideRows(scales, target);
    for (int k = 0; k < scales.length; k++) {
      balanced.add(k, k, DAMPING);
    }
    DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
    if (!CommonOps_DDRM.solve(balanced, target, solution)) {
      throw new CollapseException("the map is not determined");
    }
    CommonOps_DDRM.divideRows(scales, solution);
    return solution;
  }
}
