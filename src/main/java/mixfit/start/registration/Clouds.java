package mixfit.start.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.Rows;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Spread;
import mixfit.family.registration.Cloud;
import mixfit.family.registration.PointTree;
import mixfit.settings.Transform;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Smaller and cleaner views of the two sets, for starting from. */
final class Clouds {
  private static final int DENSITY_NEIGHBOURS = 8;

  /** A row is clutter unless the rows around it are this many times as dense as over the box. */
  private static final double DENSER = 2;

  /** A centre this many times as far from the middle as the median one is a stray. */
  private static final double FAR = 3;

  /** Keeps a flat set's shape positive definite. */
  private static final double RIDGE = 1e-9;

  private Clouds() {}

  /** Returns the rows that have every coordinate. */
  static Rows complete(Rows rows) {
    if (!rows.summary().hasGaps()) {
      return rows;
    }
    BlockPacker packer = new BlockPacker();
    Cloud all = of(rows);
    for (int i = 0; i < all.size(); i++) {
      if (!Double.isNaN(Vectors.sum(all.points()[i]))) {
        packer.add(all.points()[i], new int[0], all.weights()[i], i);
      }
    }
    return new Rows(packer.finish(), new int[0], rows.workers());
  }

  static Cloud of(Rows rows) {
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
    return new Cloud(
        points.toArray(double[][]::new), weights.stream().mapToDouble(w -> w).toArray());
  }

  /** Returns the means of compact groups of the centres, each weighing what its group does. */
  static Cloud coarse(Cloud centres, PointTree tree, int halvings) {
    List<Cloud> cells = tree.cells(halvings).stream().map(centres::select).toList();
    return new Cloud(
        cells.stream().map(Cloud::mean).toArray(double[][]::new),
        cells.stream().mapToDouble(cell -> Vectors.sum(cell.weights())).toArray());
  }

  /** Returns the rows that lie much denser than clutter would, or all if there are few such. */
  static Cloud withoutClutter(Cloud rows, double[] lower, double[] upper) {
    int width = rows.width();
    double[][] inBox = new double[rows.size()][width];
    for (int i = 0; i < inBox.length; i++) {
      for (int j = 0; j < width; j++) {
        inBox[i][j] = upper[j] > lower[j] ? rows.points()[i][j] / (upper[j] - lower[j]) : 0;
      }
    }
    double logBall = width * Math.log(Math.PI) / 2 - LogGamma.value(1 + width / 2.0);
    double logVolume = Math.log(DENSITY_NEIGHBOURS / (DENSER * rows.size()));
    double reach = Math.exp(2 * (logVolume - logBall) / width);
    PointTree tree = new PointTree(inBox);
    Cloud dense =
        rows.where(
            i -> {
              int[] near = tree.nearest(inBox[i], DENSITY_NEIGHBOURS + 1);
              return Vectors.squaredDistance(inBox[i], inBox[near[near.length - 1]]) < reach;
            });
    return dense.size() >= Math.max(rows.size() / 5, 3 * width) && dense.radius() > 0
        ? dense
        : rows;
  }

  /** Returns the centres less any that lie far from the rest, if those left span as much. */
  static Cloud withoutStrays(Cloud centres) {
    double[] middle = new double[centres.width()];
    Arrays.setAll(
        middle, j -> median(Arrays.stream(centres.points()).mapToDouble(y -> y[j]).toArray()));
    double[] distances = new double[centres.size()];
    Arrays.setAll(distances, a -> Vectors.squaredDistance(middle, centres.points()[a]));
    double limit = FAR * FAR * median(distances);
    Cloud near = centres.where(a -> distances[a] <= limit);
    return near.rank() == centres.rank() ? near : centres;
  }

  /**
   * Returns the covariance that makes a set round in a way that the kind of map can undo: its own
   * for an affine map, and otherwise a sphere of the same size.
   */
  static Spread shape(Cloud cloud, Transform kind) {
    int width = cloud.width();
    DMatrixRMaj covariance = cloud.covariance();
    double variance = CommonOps_DDRM.trace(covariance) / width;
    double typical = variance > 0 ? variance : 1;
    if (kind != Transform.AFFINE) {
      return Spread.diagonal(IntStream.range(0, width).mapToDouble(j -> typical).toArray());
    }
    for (int j = 0; j < width; j++) {
      covariance.add(j, j, RIDGE * (covariance.get(j, j) > 0 ? covariance.get(j, j) : typical));
    }
    return Spread.full(covariance.data, width);
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
