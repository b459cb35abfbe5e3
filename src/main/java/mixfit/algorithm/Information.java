package mixfit.algorithm;

import mixfit.data.Progress;
import mixfit.family.Chart;
import mixfit.family.Mixture;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * The objective's gradient at a point, and its information matrices as operators, in a chart's
 * coordinates. The gradient is exact; a product is a difference of two gradients.
 */
final class Information {
  /** The differencing step, as a share of one row's deviation. */
  private static final double STEP = 1e-6;

  /** A central difference has less truncation error, so it can take a step this much longer. */
  private static final double CENTRAL_STEPS = 10;

  private final Problem problem;
  private final Point point;
  private final Chart<Mixture> chart;
  private final double[] gradient;
  private final double step;

  Information(Problem problem, Point point, Chart<Mixture> chart) {
    this.problem = problem;
    this.point = point;
    this.chart = chart;
    gradient = gradient(point.mixture(), point.statistics());
    step = STEP * Math.sqrt(problem.data().summary().weight());
  }

  Chart<Mixture> chart() {
    return chart;
  }

  /** Returns the point, with all the statistics of a soft pass. */
  Point point() {
    return point;
  }

  double[] gradient() {
    return gradient;
  }

  /** Returns the observed information times a unit vector. It costs one pass. */
  double[] observed(double[] direction) {
    return fall(gradientAt(Vectors.scaled(step, direction)));
  }

  /** Returns the whole observed information, by central differences: two passes a coordinate. */
  DMatrixRMaj observedMatrix(Progress progress) {
    int size = chart.size();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    double reach = CENTRAL_STEPS * step;
    for (int k = 0; k < size; k++) {
      progress.report("Standard errors", k, size);
      double[] move = new double[size];
      move[k] = reach;
      double[] above = gradientAt(move);
      double[] below = gradientAt(Vectors.scaled(-1, move));
      for (int i = 0; i < size; i++) {
        double half = (below[i] - above[i]) / (4 * reach);
        matrix.add(i, k, half);
        matrix.add(k, i, half);
      }
    }
    return matrix;
  }

  private double[] gradientAt(double[] coordinates) {
    Mixture moved = chart.at(coordinates, 0);
    return gradient(moved, problem.pass(moved, Sharing.SOFT));
  }

  /** Returns the complete-data information times a unit vector. It costs no pass. */
  double[] complete(double[] direction) {
    return fall(gradient(chart.at(Vectors.scaled(step, direction), 0), point.statistics()));
  }

  private double[] gradient(Mixture mixture, Statistics statistics) {
    double[] slopes = new double[chart.size()];
    chart.gradient(mixture, statistics, slopes, 0);
    return slopes;
  }

  private double[] fall(double[] movedGradient) {
    Vectors.addScaled(movedGradient, -1, gradient);
    return Vectors.scaled(-1 / step, movedGradient);
  }
}
