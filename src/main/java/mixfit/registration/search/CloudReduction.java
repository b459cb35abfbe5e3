package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.Rows;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.math.Vectors;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.PointTree;
import mixfit.settings.Transform;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Coarsened and trimmed versions of the two point sets, from which the search starts. */
final class CloudReduction {
  private static final int DENSITY_NEIGHBOURS = 8;

  /**
   * A row is clutter unless its nearest-neighbour density estimate is this many times the uniform
   * density on the rows' box.
   */
  private static final double MIN_DENSITY_RATIO = 2;

  /** A centre is an outlier beyond this many median distances from the coordinatewise median. */
  private static final double OUTLIER_DISTANCE = 3;

  /** Keeps a flat set's shape positive definite. */
  private static final double RIDGE = 1e-9;

  private CloudReduction() {}

  /** Returns the rows that have every coordinate. */
  static Rows complete(Rows rows) {
    if (!rows.summary().hasMissingCells()) {
      return rows;
    }
    BlockPacker packer = new BlockPacker();
    PointCloud all = of(rows);
    for (int i = 0; i < all.size(); i++) {
      if (!Double.isNaN(Vectors.sum(all.points()[i]))) {
        packer.add(all.points()[i], new int[0], all.weights()[i], i);
      }
    }
    return new Rows(packer.finish(), new int[0], rows.workers());
  }

  static PointCloud of(Rows rows) {
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (Block block : rows.blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        double[] point = new double[block.numbers().length];
        block.read(i, point, new int[0]);
        points.add(point);
        weights.add(block.weight(i));
      }
    }
    return new PointCloud(
        points.toArray(double[][]::new), weights.stream().mapToDouble(w -> w).toArray());
  }

  /** Returns the means of compact groups of the centres, each weighing what its group does. */
  static PointCloud coarse(PointCloud centres, PointTree tree, int halvings) {
    List<PointCloud> groups = tree.groups(halvings).stream().map(centres::select).toList();
    return new PointCloud(
        groups.stream().map(PointCloud::mean).toArray(double[][]::new),
        groups.stream().mapToDouble(group -> Vectors.sum(group.weights())).toArray());
  }

  /** Returns the rows that lie much denser than clutter would, or all if there are few such. */
  static PointCloud withoutClutter(PointCloud rows, double[] lower, double[] upper) {
    int dimension = rows.dimension();
    double[][] inBox = new double[rows.size()][dimension];
    for (int i = 0; i < inBox.length; i++) {
      for (int j = 0; j < dimension; j++) {
        inBox[i][j] = upper[j] > lower[j] ? rows.points()[i][j] / (upper[j] - lower[j]) : 0;
      }
    }
    double logBall = dimension * Math.log(Math.PI) / 2 - LogGamma.value(1 + dimension / 2.0);
    double logVolume = Math.log(DENSITY_NEIGHBOURS / (MIN_DENSITY_RATIO * rows.size()));
    double reach = Math.exp(2 * (logVolume - logBall) / dimension);
    PointTree tree = new PointTree(inBox);
    PointCloud dense =
        rows.where(
            i -> {
              int[] near = tree.nearest(inBox[i], DENSITY_NEIGHBOURS + 1);
              return Vectors.squaredDistance(inBox[i], inBox[near[near.length - 1]]) < reach;
            });
    return dense.size() >= Math.max(rows.size() / 5, 3 * dimension) && dense.radius() > 0
        ? dense
        : rows;
  }

  /** Returns the centres without their outliers, unless that lowers their rank. */
  static PointCloud withoutOutliers(PointCloud centres) {
    double[] middle = new double[centres.dimension()];
    Arrays.setAll(
        middle, j -> median(Arrays.stream(centres.points()).mapToDouble(y -> y[j]).toArray()));
    double[] distances = new double[centres.size()];
    Arrays.setAll(distances, a -> Vectors.squaredDistance(middle, centres.points()[a]));
    double limit = OUTLIER_DISTANCE * OUTLIER_DISTANCE * median(distances);
    PointCloud near = centres.where(a -> distances[a] <= limit);
    return near.rank() == centres.rank() ? near : centres;
  }

  /**
   * Returns the covariance by which to whiten a set, such that the kind of map can undo the
   * whitening: the set's own Σ for an affine map, and otherwise (tr Σ / d) I.
   */
  static CovarianceMatrix shape(PointCloud cloud, Transform kind) {
    int dimension = cloud.dimension();
    DMatrixRMaj covariance = cloud.covariance();
    double variance = CommonOps_DDRM.trace(covariance) / dimension;
    double typical = variance > 0 ? variance : 1;
    if (kind != Transform.AFFINE) {
      return CovarianceMatrix.diagonal(
          IntStream.range(0, dimension).mapToDouble(j -> typical).toArray());
    }
    for (int j = 0; j < dimension; j++) {
      covariance.add(j, j, RIDGE * (covariance.get(j, j) > 0 ? covariance.get(j, j) : typical));
    }
    return CovarianceMatrix.full(covariance.data, dimension);
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
