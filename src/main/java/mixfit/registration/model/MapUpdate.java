package mixfit.registration.model;

import java.util.Arrays;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.FactorStatistics;
import mixfit.settings.Transform;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the map that maximises the expected log-likelihood under given covariances: generalised
 * least squares, in which each centre pulls with its count times its precision.
 *
 * <p>The sum over centres is taken once, as a quadratic in the change of the map's d(d + 1)
 * entries, row by row, with each row's last entry the image of the matched centres' mean.
 */
final class MapUpdate {
  private static final int MAX_STEPS = 50;
  private static final int MAX_HALVINGS = 10;

  /** A step that gains less log-likelihood than this is the last. */
  private static final double SETTLED = 1e-12;

  private final Transform kind;
  private final int dimension;
  private final AffineMap current;
  private final PointCloud pulling;
  private final double[][] targets;
  private final double[] pivot;
  private final DMatrixRMaj curvature;
  private final double[] slope;

  /** The map is the one that gave the previous components their means. */
  MapUpdate(
      Transform kind,
      double[][] centres,
      AffineMap map,
      GaussianFactor previous,
      FactorStatistics statistics) {
    this.kind = kind;
    dimension = map.dimension();
    current = map;
    double[] pulls = new double[centres.length];
    targets = new double[centres.length][];
    for (int a = 0; a < centres.length; a++) {
      double volume = Math.exp(previous.covariance(a).logDeterminant() / dimension);
      pulls[a] = Math.max(0, statistics.count(a)) / volume;
      targets[a] = Moments.mean(statistics, a);
    }
    if (!(Vectors.sum(pulls) > 0)) {
      throw new CollapseException("no row matches a centre");
    }
    pulling = new PointCloud(centres, pulls);
    pivot = pulling.mean();
    slope = new double[dimension * (dimension + 1)];
    curvature = new DMatrixRMaj(slope.length, slope.length);
    gather(previous, statistics);
  }

  private void gather(GaussianFactor previous, FactorStatistics statistics) {
    int side = dimension + 1;
    double[] lever = new double[side];
    double[] levers = new double[side * side];
    double[] pulls = new double[dimension * side];
    lever[dimension] = 1;
    for (int a = 0; a < targets.length; a++) {
      for (int k = 0; k < dimension; k++) {
        lever[k] = pulling.points()[a][k] - pivot[k];
      }
      double count = statistics.count(a);
      double[] deviations = Moments.deviations(statistics, a, previous.mean(a));
      for (int k = 0; k < side; k++) {
        for (int m = 0; m < side; m++) {
          levers[k * side + m] += count * lever[k] * lever[m];
        }
        for (int j = 0; j < dimension; j++) {
          pulls[j * side + k] += deviations[j] * lever[k];
        }
      }
      // Centres that share a covariance are weighed by it together.
      if (a + 1 == targets.length || previous.covariance(a + 1) != previous.covariance(a)) {
        weigh(previous.covariance(a), levers, pulls);
        Arrays.fill(levers, 0);
        Arrays.fill(pulls, 0);
      }
    }
  }

  private void weigh(CovarianceMatrix covariance, double[] levers, double[] pulls) {
    int side = dimension + 1;
    boolean diagonal = covariance.isDiagonal();
    double[] precisions = covariance.precision();
    for (int j = 0; j < dimension; j++) {
      for (int i = diagonal ? j : 0; i < (diagonal ? j + 1 : dimension); i++) {
        double precision = precisions[diagonal ? j : j * dimension + i];
        for (int k = 0; k < side; k++) {
          slope[j * side + k] += precision * pulls[i * side + k];
          int at = (j * side + k) * slope.length + i * side;
          for (int m = 0; m < side; m++) {
            curvature.data[at + m] += precision * levers[k * side + m];
          }
        }
      }
    }
  }

  /**
   * Returns a map of the kind that is no worse than the current one.
   *
   * @param spherical whether all covariances are spheres, for which the closed form is exact
   */
  AffineMap solve(boolean spherical) {
    if (kind == Transform.AFFINE) {
      return moved(current, LeastSquares.solve(curvature, column(slope)).data, 1);
    }
    AffineMap closed = LeastSquares.fit(kind, pulling, targets);
    AffineMap best = gain(closed) >= 0 ? closed : current;
    for (int step = 0; !spherical && step < MAX_STEPS; step++) {
      AffineMap next = improved(best);
      double gained = gain(next) - gain(best);
      best = next;
      if (gained < SETTLED) {
        break;
      }
    }
    return best;
  }

  /** Takes a Gauss-Newton step among the maps of the kind, halved until it gains. */
  private AffineMap improved(AffineMap from) {
    DMatrixRMaj tangents = tangents(from.matrix());
    DMatrixRMaj rest = column(slope.clone());
    CommonOps_DDRM.multAdd(-1, curvature, column(change(from)), rest);
    DMatrixRMaj normal =
        CommonOps_DDRM.multTransA(tangents, CommonOps_DDRM.mult(curvature, tangents, null), null);
    DMatrixRMaj along = LeastSquares.solve(normal, CommonOps_DDRM.multTransA(tangents, rest, null));
    double[] step = CommonOps_DDRM.mult(tangents, along, null).data;
    double before = gain(from);
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      AffineMap to = constrained(moved(from, step, Math.scalb(1.0, -halving)));
      if (gain(to) > before) {
        return to;
      }
    }
    return from;
  }

  /** Returns, as columns, the changes that shift, turn and (if allowed) scale a map. */
  private DMatrixRMaj tangents(DMatrixRMaj matrix) {
    int side = dimension + 1;
    DMatrixRMaj tangents =
        new DMatrixRMaj(slope.length, RegistrationModel.freedom(kind, dimension));
    int turn = dimension;
    for (int j = 0; j < dimension; j++) {
      tangents.set(j * side + dimension, j, 1);
      for (int i = 0; i < j; i++, turn++) {
        for (int k = 0; k < dimension; k++) {
          tangents.set(j * side + k, turn, matrix.get(i, k));
          tangents.set(i * side + k, turn, -matrix.get(j, k));
        }
      }
      for (int k = 0; kind == Transform.SIMILARITY && k < dimension; k++) {
        tangents.set(j * side + k, tangents.numCols - 1, matrix.get(j, k));
      }
    }
    return tangents;
  }

  private AffineMap constrained(AffineMap map) {
    DMatrixRMaj matrix = LeastSquares.nearestRotation(map.matrix());
    if (kind == Transform.SIMILARITY) {
      CommonOps_DDRM.scale(Vectors.dot(matrix.data, map.matrix().data) / dimension, matrix);
    }
    return AffineMap.through(matrix, pivot, map.apply(pivot));
  }

  private AffineMap moved(AffineMap from, double[] step, double length) {
    DMatrixRMaj matrix = from.matrix().copy();
    double[] image = from.apply(pivot);
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; k < dimension; k++) {
        matrix.add(j, k, length * step[j * (dimension + 1) + k]);
      }
      image[j] += length * step[j * (dimension + 1) + dimension];
    }
    return AffineMap.through(matrix, pivot, image);
  }

  private double[] change(AffineMap to) {
    double[] change = new double[slope.length];
    double[] before = current.apply(pivot);
    double[] after = to.apply(pivot);
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; k < dimension; k++) {
        change[j * (dimension + 1) + k] = to.matrix().get(j, k) - current.matrix().get(j, k);
      }
      change[j * (dimension + 1) + dimension] = after[j] - before[j];
    }
    return change;
  }

  /** Returns how much a map raises the expected log-likelihood above the current one's. */
  private double gain(AffineMap to) {
    double[] change = change(to);
    double[] bent = CommonOps_DDRM.mult(curvature, column(change), null).data;
    return Vectors.dot(slope, change) - Vectors.dot(change, bent) / 2;
  }

  private static DMatrixRMaj column(double[] entries) {
    return DMatrixRMaj.wrap(entries.length, 1, entries);
  }
}
