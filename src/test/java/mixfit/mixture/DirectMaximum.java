package mixfit.mixture;

import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** The maximum of a smooth function near a point, by Newton's method on finite differences. */
@SuppressWarnings("ArrayRecordComponent")
record DirectMaximum(double[] point, double value) {
  private static final double STEP = 1e-4;

  static DirectMaximum near(ToDoubleFunction<double[]> function, double... start) {
    double[] point = start.clone();
    int size = point.length;
    for (int iteration = 0; iteration < 20; iteration++) {
      SimpleMatrix gradient = new SimpleMatrix(size, 1);
      SimpleMatrix hessian = new SimpleMatrix(size, size);
      for (int j = 0; j < size; j++) {
        gradient.set(j, slope(function, point, j));
        for (int k = 0; k <= j; k++) {
          double rise = slope(function, moved(point, k, STEP), j) - gradient.get(j);
          hessian.set(j, k, rise / STEP);
          hessian.set(k, j, rise / STEP);
        }
      }
      SimpleMatrix step = hessian.solve(gradient);
      for (int j = 0; j < size; j++) {
        point[j] -= step.get(j);
      }
      if (step.normF() < 1e-6) {
        return new DirectMaximum(point, function.applyAsDouble(point));
      }
    }
    throw new AssertionError("Newton's method did not settle");
  }

  private static double slope(ToDoubleFunction<double[]> function, double[] point, int j) {
    double above = function.applyAsDouble(moved(point, j, STEP));
    return (above - function.applyAsDouble(moved(point, j, -STEP))) / (2 * STEP);
  }

  private static double[] moved(double[] point, int j, double step) {
    double[] moved = point.clone();
    moved[j] += step;
    return moved;
  }
}
