package mixfit.family.gaussian.covariance;

import java.util.Arrays;
import mixfit.math.Matrices;
import mixfit.math.Vectors;

/**
 * Axes D shared by all components (Flury 1984), which minimise Σ_g tr(D′ W_g D / Λ_g) for given
 * variances Λ_g. Jacobi rotations improve them, each in closed form.
 */
final class CommonPrincipalComponents {
  /** An eigenvalue below this fraction of the largest has few correct digits. */
  private static final double GRADED = 1e-10;

  private static final int MAX_SWEEPS = 30;

  private final int dimension;
  private final double[] axes;

  /** The scatters in the axes' coordinates. */
  private final double[][] rotated;

  CommonPrincipalComponents(CovarianceMatrix[] previous, double[] counts, double[][] scatters) {
    this(startingAxes(previous, counts), previous[0].dimension(), scatters);
  }

  private CommonPrincipalComponents(double[] axes, int dimension, double[]... scatters) {
    this.dimension = dimension;
    this.axes = axes;
    rotated = new double[scatters.length][];
    Arrays.setAll(rotated, g -> Matrices.sandwich(axes, scatters[g], dimension));
  }

  /**
   * Returns one scatter's own axes as rows, and writes its falling eigenvalues. The usual method
   * loses the small ones where the columns differ vastly in scale; plane rotations keep them.
   */
  static double[] ofOne(double[] scatter, double[] values) {
    int dimension = values.length;
    double[] axes = Matrices.eigenvectors(scatter, values).orElseThrow(CovarianceMatrix::singular);
    if (values[dimension - 1] > GRADED * values[0]) {
      return axes;
    }
    CommonPrincipalComponents own =
        new CommonPrincipalComponents(Matrices.identity(dimension), dimension, scatter);
    double[][] falling = new double[1][dimension];
    Arrays.setAll(falling[0], j -> dimension - j);
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && own.sweep(falling) > GRADED) {
      sweeps++;
    }
    System.arraycopy(own.scatterAlong()[0], 0, values, 0, dimension);
    return own.axes;
  }

  /** Returns the previous components' common axes if they have any, as nested models do. */
  private static double[] startingAxes(CovarianceMatrix[] previous, double[] counts) {
    int dimension = previous[0].dimension();
    CovarianceMatrix first = previous[0];
    double[] known = first.axes();
    if (known != null && Arrays.equals(known, previous[counts.length - 1].axes())) {
      return known.clone();
    }
    if (first.isDiagonal()) {
      return Matrices.identity(dimension);
    }
    double[] pooled = new double[dimension * dimension];
    for (int g = 0; g < counts.length; g++) {
      Vectors.addScaled(pooled, counts[g], previous[g].matrix());
    }
    return ofOne(pooled, new double[dimension]);
  }

  /** Returns the axes, as rows. */
  double[] axes() {
    return axes;
  }

  double[][] scatterAlong() {
    double[][] along = new double[rotated.length][];
    for (int g = 0; g < along.length; g++) {
      along[g] = Matrices.diagonal(rotated[g], dimension);
    }
    return along;
  }

  /** Gives each pair of axes its best rotation for these variances; returns the largest sine. */
  double sweep(double[][] variances) {
    double[][] precisions = new double[rotated.length][dimension];
    for (int g = 0; g < rotated.length; g++) {
      for (int j = 0; j < dimension; j++) {
        precisions[g][j] = 1 / variances[g][j];
      }
    }
    double largest = 0;
    for (int j = 1; j < dimension; j++) {
      for (int k = 0; k < j; k++) {
        largest = Math.max(largest, rotate(j, k, precisions));
      }
    }
    return largest;
  }

  private double rotate(int j, int k, double[][] precisions) {
    // Rotating by t changes the objective by -(p cos 2t + q sin 2t), plus a constant.
    double p = 0;
    double q = 0;
    for (int g = 0; g < rotated.length; g++) {
      double contrast = precisions[g][k] - precisions[g][j];
      p += contrast * (rotated[g][j * dimension + j] - rotated[g][k * dimension + k]) / 2;
      q += contrast * rotated[g][j * dimension + k];
    }
    double length = Math.sqrt(p * p + q * q);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return 0;
    }
    double larger = Math.sqrt((1 + Math.abs(p) / length) / 2);
    double smaller = q / (2 * length * larger);
    double cos = p >= 0 ? larger : smaller;
    double sin = p >= 0 ? smaller : larger;
    rotateRows(axes, j, k, cos, sin);
    for (double[] scatter : rotated) {
      rotateRows(scatter, j, k, cos, sin);
      double jj = cos * scatter[j * dimension + j] + sin * scatter[j * dimension + k];
      double jk = cos * scatter[j * dimension + k] - sin * scatter[j * dimension + j];
      double kk = cos * scatter[k * dimension + k] - sin * scatter[k * dimension + j];
      scatter[j * dimension + j] = jj;
      scatter[j * dimension + k] = jk;
      scatter[k * dimension + j] = jk;
      scatter[k * dimension + k] = kk;
      for (int i = 0; i < dimension; i++) {
        scatter[i * dimension + j] = scatter[j * dimension + i];
        scatter[i * dimension + k] = scatter[k * dimension + i];
      }
    }
    return Math.abs(sin);
  }

  private void rotateRows(double[] matrix, int j, int k, double cos, double sin) {
    for (int i = 0; i < dimension; i++) {
      double first = matrix[j * dimension + i];
      double second = matrix[k * dimension + i];
      matrix[j * dimension + i] = cos * first + sin * second;
      matrix[k * dimension + i] = cos * second - sin * first;
    }
  }
}
