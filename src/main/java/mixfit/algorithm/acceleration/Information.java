package mixfit.algorithm.acceleration;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Progress;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.Mixture;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;
import org.ejml.data.DMatrixRMaj;

/**
 * The objective's gradient g at an iterate, and its information matrices as operators, in the
 * coordinates of a {@link Parameterisation}. The gradient is exact, by Fisher's identity, and I v ≈
 * (g(θ) − g(θ + hv)) / h.
 */
public final class Information {
  /** The differencing step h, in complete-data standard errors of one row. */
  private static final double STEP = 1e-6;

  /** A central difference has less truncation error, so it can take a step this much longer. */
  private static final double CENTRAL_STEPS = 10;

  private final EmMap em;
  private final Iterate iterate;
  private final Parameterisation<Mixture, SufficientStatistics> parameterisation;
  private final double[] gradient;
  private final double step;

  public Information(
      EmMap em, Iterate iterate, Parameterisation<Mixture, SufficientStatistics> parameterisation) {
    this.em = em;
    this.iterate = iterate;
    this.parameterisation = parameterisation;
    gradient = gradient(iterate.mixture(), iterate.statistics());
    step = STEP * Math.sqrt(em.data().summary().weight());
  }

  public Parameterisation<Mixture, SufficientStatistics> parameterisation() {
    return parameterisation;
  }

  /** Returns the iterate, with all the statistics of a soft E-step. */
  public Iterate iterate() {
    return iterate;
  }

  public double[] gradient() {
    return gradient;
  }

  /** Returns the observed information times a unit vector. It costs one pass. */
  double[] observed(double[] direction) {
    return differenceQuotient(gradientAt(Vectors.scaled(step, direction)));
  }

  /** Returns the whole observed information, by central differences: two passes a coordinate. */
  public DMatrixRMaj observedMatrix(Progress progress) {
    int size = parameterisation.size();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    double centralStep = CENTRAL_STEPS * step;
    for (int k = 0; k < size; k++) {
      progress.report("Standard errors", k, size);
      double[] move = new double[size];
      move[k] = centralStep;
      double[] above = gradientAt(move);
      double[] below = gradientAt(Vectors.scaled(-1, move));
      for (int i = 0; i < size; i++) {
        double half = (below[i] - above[i]) / (4 * centralStep);
        matrix.add(i, k, half);
        matrix.add(k, i, half);
      }
    }
    return matrix;
  }

  private double[] gradientAt(double[] coordinates) {
    Mixture moved = parameterisation.at(coordinates, 0);
    return gradient(moved, em.statistics(moved, AssignmentRule.SOFT));
  }

  /** Returns the complete-data information times a unit vector. It costs no pass. */
  double[] complete(double[] direction) {
    return differenceQuotient(
        gradient(parameterisation.at(Vectors.scaled(step, direction), 0), iterate.statistics()));
  }

  private double[] gradient(Mixture mixture, SufficientStatistics statistics) {
    double[] slopes = new double[parameterisation.size()];
    parameterisation.gradient(mixture, statistics, slopes, 0);
    return slopes;
  }

  private double[] differenceQuotient(double[] movedGradient) {
    Vectors.addScaled(movedGradient, -1, gradient);
    return Vectors.scaled(-1 / step, movedGradient);
  }
}
