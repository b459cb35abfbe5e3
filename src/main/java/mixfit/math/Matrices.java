package mixfit.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Square matrices of order d, as arrays row by row. Every method returns a new array. */
public final class Matrices {

  private Matrices() {}

  private static DMatrixRMaj wrap(double[] matrix, int d) {
    return DMatrixRMaj.wrap(d, d, matrix);
  }

  public static double[] identity(int d) {
    return CommonOps_DDRM.identity(d).data;
  }

  public static double[] ofDiagonal(double[] diagonal) {
    return CommonOps_DDRM.diag(diagonal).data;
  }

  public static double[] diagonal(double[] matrix, int d) {
    double[] diagonal = new double[d];
    for (int j = 0; j < d; j++) {
      diagonal[j] = matrix[j * d + j];
    }
    return diagonal;
  }

  /** Returns the lower Cholesky factor, if the matrix is positive definite. */
  public static Optional<double[]> cholesky(double[] matrix, int d) {
    double[] factor = matrix.clone();
    boolean definite = new CholeskyDecompositionInner_DDRM(true).decompose(wrap(factor, d));
    return definite ? Optional.of(factor) : Optional.empty();
  }

  public static double[][] rows(double[] matrix, int d) {
    double[][] rows = new double[d][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(matrix, j * d, (j + 1) * d));
    return rows;
  }

  public static double[] invertLower(double[] lower, int d) {
    double[] inverse = lower.clone();
    TriangularSolver_DDRM.invertLower(inverse, d);
    return inverse;
  }

  /** Returns the logarithm of a triangular matrix's determinant. */
  public static double logDiagonal(double[] triangle, int d) {
    double sum = 0;
    for (int j = 0; j < d; j++) {
      sum += Math.log(triangle[j * d + j]);
    }
    return sum;
  }

  /** Returns A B. */
  public static double[] times(double[] a, double[] b, int d) {
    return CommonOps_DDRM.mult(wrap(a, d), wrap(b, d), null).data;
  }

  /** Returns A S A' for a symmetric S; the result is exactly symmetric. */
  public static double[] sandwich(double[] a, double[] symmetric, int d) {
    return symmetricProduct(times(a, symmetric, d), a, d);
  }

  /** Returns A' diag(values) A, the matrix with A's rows as axes. */
  public static double[] fromAxes(double[] axes, double[] values) {
    int d = values.length;
    double[] transposed = transpose(axes, d);
    double[] scaled = new double[d * d];
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < d; k++) {
        scaled[j * d + k] = transposed[j * d + k] * values[k];
      }
    }
    return symmetricProduct(scaled, transposed, d);
  }

  /** Returns A B', which the caller knows to be symmetric, from its lower triangle. */
  public static double[] symmetricProduct(double[] a, double[] b, int d) {
    double[] product = new double[d * d];
    for (int j = 0; j < d; j++) {
      for (int k = 0; k <= j; k++) {
        double sum = 0;
        for (int i = 0; i < d; i++) {
          sum += a[j * d + i] * b[k * d + i];
        }
        product[j * d + k] = sum;
        product[k * d + j] = sum;
      }
    }
    return product;
  }

  public static double[] transpose(double[] matrix, int d) {
    return CommonOps_DDRM.transpose(wrap(matrix, d), null).data;
  }

  /** Returns A v. */
  public static double[] apply(double[] matrix, double[] vector) {
    int d = vector.length;
    return CommonOps_DDRM.mult(wrap(matrix, d), DMatrixRMaj.wrap(d, 1, vector), null).data;
  }

  /**
   * Returns the Cayley rotation (I − S/2)⁻¹ (I + S/2) of a skew matrix S, which is I + S to first
   * order.
   */
  public static double[] rotation(double[] skew, int d) {
    DMatrixRMaj plus = CommonOps_DDRM.add(CommonOps_DDRM.identity(d), 0.5, wrap(skew, d), null);
    DMatrixRMaj rotation = new DMatrixRMaj(d, d);
    CommonOps_DDRM.solve(CommonOps_DDRM.transpose(plus, null), plus, rotation);
    return rotation.data;
  }

  /** Returns a symmetric matrix's eigenvectors as rows, and writes their falling eigenvalues. */
  public static Optional<double[]> eigenvectors(double[] symmetric, double[] values) {
    int d = values.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(d, true, true);
    if (!eigen.decompose(wrap(symmetric.clone(), d))) {
      return Optional.empty();
    }
    double[] unsorted = new double[d];
    Integer[] order = new Integer[d];
    for (int j = 0; j < d; j++) {
      unsorted[j] = eigen.getEigenvalue(j).real;
      order[j] = j;
    }
    Arrays.sort(order, Comparator.comparingDouble(j -> -unsorted[j]));
    double[] axes = new double[d * d];
    for (int j = 0; j < d; j++) {
      values[j] = unsorted[order[j]];
      System.arraycopy(eigen.getEigenVector(order[j]).data, 0, axes, j * d, d);
    }
    return Optional.of(axes);
  }
}
