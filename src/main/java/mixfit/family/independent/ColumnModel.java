package mixfit.family.independent;

/** The estimation of one column's distribution, scaled to that column's data. */
public interface ColumnModel {
  /**
   * Returns the length of its statistics, of which the first is the weight of the observed cells.
   */
  int statistics();

  /** Returns the number of free parameters, which is that of the coordinates. */
  int parameters();

  /** Returns a rough θ for the whole column. */
  double[] marginal();

  /** Returns the θ that maximises the expected log-likelihood plus the penalty. */
  double[] mStep(double[] statistics, double[] previous);

  /** Returns this model with any inner iteration cut to a step. */
  default ColumnModel withPartialMStep() {
    return this;
  }

  /** Returns a log prior that keeps θ finite, and is too weak to matter otherwise. */
  double penalty(double[] theta);

  /** Returns θ after a step in the coordinates. */
  double[] moved(double[] theta, double[] step);

  /** Returns the gradient, in the coordinates, of what the M-step maximises. */
  double[] gradient(double[] theta, double[] statistics);

  /** Returns the diagonal of its information in the coordinates. It must be positive. */
  double[] information(double[] theta, double[] statistics);
}
