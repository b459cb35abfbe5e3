package mixfit.algorithm;

import mixfit.family.Chart;
import mixfit.family.Mixture;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Vectors;

/**
 * The objective's gradient at a point, and its information matrices as operators, in a chart's
 * coordinates. The gradient is exact; a product is a difference of two gradients.
 */
final class Information {
  /** The differencing step, as a share of one row's deviation. */
  private static final double STEP = 1e-6;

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

  double[] gradient() {
    return gradient;
  }

  /** Returns the observed information times a unit vector. It costs one pass. */
  double[] observed(double[] direction) {
    Mixture moved = chart.at(Vectors.scaled(step, direction), 0);
    return fall(gradient(moved, problem.pass(moved, Sharing.SOFT)));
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
