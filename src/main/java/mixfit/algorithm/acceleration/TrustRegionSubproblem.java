package mixfit.algorithm.acceleration;

import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Maximises g′s − s′Hs / 2 subject to ‖s‖ ≤ radius, in the eigenbasis of H. On the boundary, s = (H
 * + λI)⁻¹ g with λ found by bisection.
 */
final class TrustRegionSubproblem {
  private static final int BISECTIONS = 60;

  private final double[][] axes;
  private final double[] curvatures;
  private final double[] slopes;
  private final int flattest;

  /** Takes over the symmetric matrix H. */
  TrustRegionSubproblem(DMatrixRMaj curvature, double[] gradient) {
    int size = gradient.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (MatrixFeatures_DDRM.hasUncountable(curvature) || !eigen.decompose(curvature)) {
      throw new CollapseException("the observed information could not be computed");
    }
    axes = new double[size][];
    curvatures = new double[size];
    slopes = new double[size];
    int least = 0;
    for (int k = 0; k < size; k++) {
      axes[k] = eigen.getEigenVector(k).data;
      curvatures[k] = eigen.getEigenvalue(k).real;
      slopes[k] = Vectors.dot(axes[k], gradient);
      least = curvatures[k] < curvatures[least] ? k : least;
    }
    flattest = least;
  }

  double leastCurvature() {
    return curvatures[flattest];
  }

  double[] flattestAxis() {
    return axes[flattest];
  }

  double gain(double[] step) {
    double gain = 0;
    for (int k = 0; k < axes.length; k++) {
      double along = Vectors.dot(axes[k], step);
      gain += along * (slopes[k] - curvatures[k] * along / 2);
    }
    return gain;
  }

  /**
   * Returns Newton's step if it leads to a maximum within the radius, else the best of that length.
   */
  double[] bestStep(double radius) {
    double[] along = damped(0);
    if (leastCurvature() <= 0 || Vectors.norm(along) > radius) {
      double low = Math.max(0, -leastCurvature());
      double high = low + Vectors.norm(slopes) / radius + 1e-12;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (Vectors.norm(damped(middle)) <= radius) {
          high = middle;
        } else {
          low = middle;
        }
      }
      along = damped(high);
      // The hard case: at a saddle the gradient is orthogonal to the rising direction.
      along[flattest] = 0;
      double spare = Math.max(0, radius * radius - Vectors.dot(along, along));
      along[flattest] = Math.copySign(Math.sqrt(spare), slopes[flattest]);
    }
    double[] step = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      Vectors.addScaled(step, along[k], axes[k]);
    }
    return step;
  }

  private double[] damped(double damping) {
    double[] along = new double[slopes.length];
    for (int k = 0; k < along.length; k++) {
      along[k] = slopes[k] == 0 ? 0 : slopes[k] / (curvatures[k] + damping);
    }
    return along;
  }
}
