package mixfit.registration.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mixfit.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Weighted points, as [point][coordinate], with no missing coordinate. The arrays are not copied.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PointCloud(double[][] points, double[] weights) {
  /** An eigenvalue of the correlation matrix below this counts as zero. */
  private static final double FLAT = 1e-11;

  /** Returns the points with a weight of 1 each. */
  public static PointCloud of(double[][] points) {
    double[] ones = new double[points.length];
    Arrays.fill(ones, 1);
    return new PointCloud(points, ones);
  }

  public int size() {
    return points.length;
  }

  public int dimension() {
    return points[0].length;
  }

  /** Returns the points whose numbers pass a test. */
  public PointCloud where(IntPredicate test) {
    return select(IntStream.range(0, size()).filter(test).toArray());
  }

  /** Returns these points, in this order. */
  public PointCloud select(int[] chosen) {
    return new PointCloud(
        Arrays.stream(chosen).mapToObj(i -> points[i]).toArray(double[][]::new),
        Arrays.stream(chosen).mapToDouble(i -> weights[i]).toArray());
  }

  /** Returns the weighted mean, which is exact in a constant column. */
  public double[] mean() {
    double[] first = points[0];
    double[] mean = new double[first.length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += weights[i] * (points[i][j] - first[j]);
      }
    }
    double total = Vectors.sum(weights);
    for (int j = 0; j < mean.length; j++) {
      mean[j] = first[j] + mean[j] / total;
    }
    return mean;
  }

  public DMatrixRMaj covariance() {
    return covarianceWith(points);
  }

  /**
   * Returns the d × d cross-covariance Σ wᵢ (xᵢ − x̄)(yᵢ − ȳ)′ / Σ wᵢ of partners x with these
   * points y.
   */
  DMatrixRMaj covarianceWith(double[][] partners) {
    int dimension = dimension();
    double[] own = mean();
    double[] theirs = new PointCloud(partners, weights).mean();
    DMatrixRMaj sums = new DMatrixRMaj(dimension, dimension);
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < dimension; j++) {
        double weighted = weights[i] * (partners[i][j] - theirs[j]);
        for (int k = 0; k < dimension; k++) {
          sums.data[j * dimension + k] += weighted * (points[i][k] - own[k]);
        }
      }
    }
    CommonOps_DDRM.divide(sums, Vectors.sum(weights));
    return sums;
  }

  /** Returns the root mean square distance from the mean. */
  public double radius() {
    return Math.sqrt(CommonOps_DDRM.trace(covariance()));
  }

  /** Returns the number of dimensions that the points span, whatever each column's units. */
  public int rank() {
    DMatrixRMaj correlation = covariance();
    double[] deviations = new double[dimension()];
    for (int j = 0; j < deviations.length; j++) {
      deviations[j] = correlation.get(j, j) > 0 ? Math.sqrt(correlation.get(j, j)) : 1;
    }
    CommonOps_DDRM.divideRows(deviations, correlation);
    CommonOps_DDRM.divideCols(correlation, deviations);
    return SingularOps_DDRM.rank(correlation, FLAT);
  }
}
