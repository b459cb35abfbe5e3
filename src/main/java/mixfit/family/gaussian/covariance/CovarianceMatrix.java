package mixfit.family.gaussian.covariance;

import java.io.Serializable;
import java.util.Arrays;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import org.jspecify.annotations.Nullable;

/**
 * One positive definite covariance, diagonal or full, with its log-determinant and whitener L⁻¹,
 * for Σ = L L′.
 */
public final class CovarianceMatrix implements Serializable {
  /** The reason of the collapse of a covariance. */
  public static final String SINGULAR = "a component's covariance became singular";

  private static final long serialVersionUID = 1L;

  private final int dimension;
  private final boolean diagonal;
  private final double[] entries;
  private final double[] whitener;
  private final double logDeterminant;
  private final double @Nullable [] axes;
  private final @Nullable CovarianceMatrix shape;
  private final double multiple;
  private transient volatile double @Nullable [] precision;

  private CovarianceMatrix(
      int dimension, boolean diagonal, double[] entries, double @Nullable [] axes) {
    this.dimension = dimension;
    this.diagonal = diagonal;
    this.entries = entries;
    this.axes = axes;
    shape = null;
    multiple = 1;
    if (diagonal) {
      whitener = new double[dimension];
      for (int j = 0; j < dimension; j++) {
        whitener[j] = 1 / Math.sqrt(entries[j]);
      }
      logDeterminant = requireFinite(Vectors.logProduct(entries));
    } else {
      whitener =
          Matrices.invertLower(
              Matrices.cholesky(entries, dimension).orElseThrow(CovarianceMatrix::singular),
              dimension);
      logDeterminant = requireFinite(-2 * Matrices.logDiagonal(whitener, dimension));
    }
  }

  private CovarianceMatrix(CovarianceMatrix original, double scale) {
    dimension = original.dimension;
    diagonal = original.diagonal;
    axes = original.axes;
    shape = original.shape();
    multiple = scale * original.multiple;
    entries = Vectors.scaled(scale, original.entries);
    whitener = Vectors.scaled(1 / Math.sqrt(scale), original.whitener);
    logDeterminant = requireFinite(original.logDeterminant + dimension * Math.log(scale));
  }

  private static double requireFinite(double logDeterminant) {
    if (!Double.isFinite(logDeterminant)) {
      throw singular();
    }
    return logDeterminant;
  }

  static CollapseException singular() {
    return new CollapseException(SINGULAR);
  }

  /** Returns a diagonal covariance, or throws {@link CollapseException}. */
  public static CovarianceMatrix diagonal(double[] variances) {
    return new CovarianceMatrix(variances.length, true, variances, null);
  }

  /** Returns a covariance given row by row, or throws {@link CollapseException}. */
  public static CovarianceMatrix full(double[] matrix, int dimension) {
    return new CovarianceMatrix(dimension, false, matrix, null);
  }

  /** Returns the covariance with these variances along the rows of an orthogonal matrix. */
  static CovarianceMatrix along(double[] axes, double[] variances) {
    return new CovarianceMatrix(variances.length, false, Matrices.fromAxes(axes, variances), axes);
  }

  /** Returns a multiple of this covariance, or throws {@link CollapseException}. */
  public CovarianceMatrix times(double scale) {
    return new CovarianceMatrix(this, scale);
  }

  /** Returns the covariance of which this was made as a multiple, or else itself. */
  public CovarianceMatrix shape() {
    return shape == null ? this : shape;
  }

  /** Returns this covariance over its shape. */
  public double multiple() {
    return multiple;
  }

  public int dimension() {
    return dimension;
  }

  public boolean isDiagonal() {
    return diagonal;
  }

  public double get(int row, int column) {
    if (diagonal) {
      return row == column ? entries[row] : 0;
    }
    return entries[row * dimension + column];
  }

  public double logDeterminant() {
    return logDeterminant;
  }

  /** Returns the whole matrix, row by row. */
  public double[] matrix() {
    return diagonal ? Matrices.ofDiagonal(entries) : entries;
  }

  /** Returns the variances if diagonal, otherwise the whole matrix. */
  public double[] entries() {
    return entries;
  }

  /** Returns the inverse, in the same form as {@link #entries}. */
  public double[] precision() {
    double[] known = precision;
    if (known == null) {
      if (diagonal) {
        known = new double[dimension];
        for (int j = 0; j < dimension; j++) {
          known[j] = 1 / entries[j];
        }
      } else {
        known =
            shape == null
                ? Matrices.gramOfLower(whitener, dimension)
                : Vectors.scaled(1 / multiple, shape.precision());
      }
      precision = known;
    }
    return known;
  }

  /** Returns a copy of one row of the inverse. */
  public double[] precisionRow(int column) {
    if (!diagonal) {
      return Arrays.copyOfRange(precision(), column * dimension, (column + 1) * dimension);
    }
    double[] row = new double[dimension];
    row[column] = precision()[column];
    return row;
  }

  /** Returns the inverse's block for some columns, which is their precision given the others. */
  public CovarianceMatrix precisionOf(int[] columns) {
    double[] whole = precision();
    int count = columns.length;
    double[] part = new double[diagonal ? count : count * count];
    for (int a = 0; a < count; a++) {
      if (diagonal) {
        part[a] = whole[columns[a]];
      } else {
        for (int b = 0; b < count; b++) {
          part[a * count + b] = whole[columns[a] * dimension + columns[b]];
        }
      }
    }
    return diagonal ? diagonal(part) : full(part, count);
  }

  /** Returns P_jj, one over a column's variance given all the others. */
  public double precision(int column) {
    if (diagonal) {
      return 1 / entries[column];
    }
    double sum = 0;
    for (int j = column; j < dimension; j++) {
      sum += whitener[j * dimension + column] * whitener[j * dimension + column];
    }
    return sum;
  }

  /** Returns the trace of the inverse times a symmetric matrix in the form of {@link #entries}. */
  public double traceOfQuotient(double[] numerator) {
    return Vectors.dot(precision(), numerator);
  }

  /** Returns the inverse deviations if diagonal, otherwise the inverse of the Cholesky root. */
  public double[] whitener() {
    return whitener;
  }

  /** Returns a column's variance given the columns before it. */
  public double conditionalVariance(int column) {
    double inverse = whitener[diagonal ? column : column * dimension + column];
    return 1 / (inverse * inverse);
  }

  /** Returns the axes that it was built along, if any. */
  double @Nullable [] axes() {
    return axes;
  }

  /** Returns the squared Mahalanobis distance between two points. */
  public double squaredDistance(double[] from, double[] to) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      double whitened = 0;
      if (diagonal) {
        whitened = whitener[j] * (to[j] - from[j]);
      } else {
        for (int k = 0; k <= j; k++) {
          whitened += whitener[j * dimension + k] * (to[k] - from[k]);
        }
      }
      sum += whitened * whitened;
    }
    return sum;
  }

  /** Turns independent standard normals into deviations with this covariance, in place. */
  public void colour(double[] normals) {
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; !diagonal && k < j; k++) {
        normals[j] -= whitener[j * dimension + k] * normals[k];
      }
      normals[j] /= whitener[diagonal ? j : j * dimension + j];
    }
  }
}
