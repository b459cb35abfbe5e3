package mixfit.family.gaussian;

import mixfit.mixture.StatisticsForm;

/** One block under one Gaussian, or under the Gaussian within a t. */
public interface NormalRows {
  /** Sets out[i] = constant − δ_i / 2, for the expected squared Mahalanobis distance δ. */
  void exponents(double constant, double[] out);

  /** Turns log-densities of the completed rows into those of the cells as recorded. */
  void marginalise(double[] out);

  /**
   * Adds the expected moments about the mean.
   *
   * @param weights τ_i u_i, where u is 1 for a Gaussian
   * @param responsibilities τ_i, by which a conditional covariance counts
   */
  void addMoments(
      double[] weights, double[] responsibilities, StatisticsForm form, double[] sums, int offset);
}
