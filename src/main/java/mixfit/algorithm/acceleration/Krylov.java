package mixfit.algorithm.acceleration;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.KeyedRandom;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The observed information on a subspace grown by Lanczos's method, one pass a dimension. Most
 * directions are nearly fully observed, so a few dimensions hold all the slow ones.
 */
public final class Krylov {
  private static final int MAX_DIMENSIONS = 60;
  private static final int MAX_STORED = 1 << 22;

  /** An eigenvalue is off by about the square of its residual. */
  private static final double RATE_RESIDUAL = 4e-3;

  private final Information information;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private final DMatrixRMaj projected = new DMatrixRMaj(MAX_DIMENSIONS, MAX_DIMENSIONS);
  private final int size;
  private double[] next;
  private double offDiagonal;

  /** Starts with the one dimension along a vector. */
  Krylov(Information information, double[] start) {
    this.information = information;
    size = start.length;
    setNext(start);
    grow();
  }

  /** Returns a seeded random unit vector. */
  public static double[] randomDirection(int size, int key) {
    UniformRandomProvider random = KeyedRandom.stream(0, size, key);
    double[] direction = random.doubles(size, -1, 1).toArray();
    return Vectors.scaled(1 / Vectors.norm(direction), direction);
  }

  int dimensions() {
    return basis.size();
  }

  boolean isWholeSpace() {
    return dimensions() == size;
  }

  boolean canGrow() {
    return dimensions() < Math.min(size, Math.min(MAX_DIMENSIONS, 6 + MAX_STORED / size));
  }

  void grow() {
    double[] image = information.observed(next);
    basis.add(next);
    images.add(image);
    int last = dimensions() - 1;
    for (int k = 0; k <= last; k++) {
      double entry = (Vectors.dot(basis.get(k), image) + Vectors.dot(next, images.get(k))) / 2;
      projected.set(k, last, entry);
      projected.set(last, k, entry);
    }
    setNext(image);
  }

  private void setNext(double[] vector) {
    double[] rest = orthogonalised(vector);
    offDiagonal = Vectors.norm(rest);
    if (!(offDiagonal > 1e-9 * Vectors.norm(vector))) {
      rest = orthogonalised(randomDirection(size, dimensions()));
    }
    next = Vectors.scaled(1 / Vectors.norm(rest), rest);
  }

  private double[] orthogonalised(double[] vector) {
    double[] rest = vector.clone();
    for (int repeat = 0; repeat < 2; repeat++) {
      basis.forEach(axis -> Vectors.addScaled(rest, -Vectors.dot(axis, rest), axis));
    }
    return rest;
  }

  /** Returns ‖(I − QQ′) H Q c‖, for the basis Q, the observed information H and coordinates c. */
  double residual(double[] coordinates) {
    return isWholeSpace() ? 0 : offDiagonal * Math.abs(coordinates[coordinates.length - 1]);
  }

  /** Returns the objective's second-order model on the subspace. */
  TrustRegionSubproblem quadratic() {
    double[] slopes = new double[dimensions()];
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] = Vectors.dot(basis.get(k), information.gradient());
    }
    return new TrustRegionSubproblem(observed(), slopes);
  }

  private DMatrixRMaj observed() {
    return CommonOps_DDRM.extract(projected, 0, dimensions(), 0, dimensions());
  }

  /** Returns the vector that has these coordinates in the subspace. */
  double[] expand(double[] coordinates) {
    double[] vector = new double[size];
    for (int k = 0; k < coordinates.length; k++) {
      Vectors.addScaled(vector, coordinates[k], basis.get(k));
    }
    return vector;
  }

  /**
   * Returns EM's rate of convergence: the largest eigenvalue of I_c⁻¹ I_m = 1 − I_c⁻¹ I_o.
   *
   * @param refine whether to spend passes on it. The parameterisation makes the complete
   *     information the identity only on average, so EM's slowest direction need not be the
   *     flattest. The subspace then grows by Davidson's method, after which {@link #residual} means
   *     nothing.
   */
  double rate(boolean refine) {
    List<double[]> completes = new ArrayList<>();
    while (true) {
      while (completes.size() < dimensions()) {
        completes.add(information.complete(basis.get(completes.size())));
      }
      DMatrixRMaj whitener = whitener(completes);
      DMatrixRMaj quotient =
          CommonOps_DDRM.multTransB(
              CommonOps_DDRM.mult(whitener, observed(), null), whitener, null);
      TrustRegionSubproblem pencil = new TrustRegionSubproblem(quotient, new double[dimensions()]);
      DMatrixRMaj axis = DMatrixRMaj.wrap(dimensions(), 1, pencil.flattestAxis());
      double[] slowest = CommonOps_DDRM.multTransA(whitener, axis, null).data;
      double[] residual = new double[size];
      for (int k = 0; k < slowest.length; k++) {
        Vectors.addScaled(residual, slowest[k], images.get(k));
        Vectors.addScaled(residual, -slowest[k] * pencil.leastCurvature(), completes.get(k));
      }
      if (!refine || !canGrow() || Vectors.norm(residual) <= RATE_RESIDUAL) {
        return Math.max(0, 1 - pencil.leastCurvature());
      }
      setNext(residual);
      grow();
    }
  }

  /** Returns the inverse Cholesky factor of the complete information on the subspace. */
  private DMatrixRMaj whitener(List<double[]> completes) {
    int count = dimensions();
    DMatrixRMaj complete = new DMatrixRMaj(count, count);
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < count; i++) {
        double half = Vectors.dot(basis.get(i), completes.get(k)) / 2;
        complete.add(i, k, half);
        complete.add(k, i, half);
      }
    }
    double[] lower =
        Matrices.cholesky(complete.data, count)
            .orElseThrow(() -> new CollapseException("the complete-data information is singular"));
    return DMatrixRMaj.wrap(count, count, Matrices.invertLower(lower, count));
  }
}
