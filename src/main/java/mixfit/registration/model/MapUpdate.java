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
 * The M-step of the map under given covariances, by generalised least squares: minimises Σ_a n_a
 * (x̄_a − A y_a − t)′ Σ_a⁻¹ (x̄_a − A y_a − t) over the centres y_a.
 *
 * <p>The sum is taken once, as the quadratic gain g′δ − δ′Hδ / 2 in the change δ of the map's d(d +
 * 1) entries. They are stored row by row, and each row's last entry is the image of the centres'
 * weighted mean.
 */
final class MapUpdate {
  private static final int MAX_STEPS = 50;
  private static final int MAX_HALVINGS = 10;

  /** A step that gains less log-likelihood than this is the last. */
  private static final double SETTLED = 1e-12;

  private final Transform kind;
  private final int dimension;
  private final AffineMap current;
  private final PointCloud weightedCentres;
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
    double[] weights = new double[centres.length];
    targets = new double[centres.length][];
    for (int a = 0; a < centres.length; a++) {
      double volume = Math.exp(previous.covariance(a).logDeterminant() / dimension);
      weights[a] = Math.max(0, statistics.count(a)) / volume;
      targets[a] = Moments.mean(statistics, a);
    }
    if (!(Vectors.sum(weights) > 0)) {
      throw new CollapseException("no row matches a centre");
    }
    weightedCentres = new PointCloud(centres, weights);
    pivot = weightedCentres.mean();
    slope = new double[dimension * (dimension + 1)];
    curvature = new DMatrixRMaj(slope.length, slope.length);
    gather(previous, statistics);
  }

  private void gather(GaussianFactor previous, FactorStatistics statistics) {
    int side = dimension + 1;
    double[] regressor = new double[side];
    double[] gram = new double[side * side];
    double[] crossProducts = new double[dimension * side];
    regressor[dimension] = 1;
    for (int a = 0; a < targets.length; a++) {
      for (int k = 0; k < dimension; k++) {
        regressor[k] = weightedCentres.points()[a][k] - pivot[k];
      }
      double count = statistics.count(a);
      double[] deviations = Moments.deviations(statistics, a, previous.mean(a));
      for (int k = 0; k < side; k++) {
        for (int m = 0; m < side; m++) {
          gram[k * side + m] += count * regressor[k] * regressor[m];
        }
        for (int j = 0; j < dimension; j++) {
          crossProducts[j * side + k] += deviations[j] * regressor[k];
        }
      }
      // Centres that share a covariance are weighed by it together.
      if (a + 1 == targets.length || previous.covariance(a + 1) != previous.covariance(a)) {
        weigh(previous.covariance(a), gram, crossProducts);
        Arrays.fill(gram, 0);
        Arrays.fill(crossProducts, 0);
      }
    }
  }

  private void weigh(CovarianceMatrix covariance, double[] gram, double[] crossProducts) {
    int side = dimension + 1;
    boolean diagonal = covariance.isDiagonal();
    double[] precisions = covariance.precision();
    for (int j = 0; j < dimension; j++) {
      for (int i = diagonal ? j : 0; i < (diagonal ? j + 1 : dimension); i++) {
        double precision = precisions[diagonal ? j : j * dimension + i];
        for (int k = 0; k < side; k++) {
          slope[j * side + k] += precision * crossProducts[i * side + k];
          int at = (j * side + k) * slope.length + i * side;
          for (int m = 0; m < side; m++) {
            curvature.data[at + m] += precision * gram[k * side + m];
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
    AffineMap closed = LeastSquares.fit(kind, weightedCentres, targets);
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
    double[] curved = CommonOps_DDRM.mult(curvature, column(change), null).data;
    return Vectors.dot(slope, change) - Vectors.dot(change, curved) / 2;
  }

  private static DMatrixRMaj column(double[] entries) {
    return DMatrixRMaj.wrap(entries.length, 1, entries);
  }
}
