package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import org.jspecify.annotations.Nullable;
import mixfit.data.SideColumn;
import mixfit.mixture.Workspace;

/**
 * One block under one Gaussian, or under the Gaussian within a t. Missing cells are integrated out,
 * and a cell with bounds stands at its expectation.
 */
public final class GaussianRows {
  private final Workspace workspace = Workspace.current();
  private final GaussianFactor factor;
  private final int component;
  private final Block block;
  private final @Nullable IntervalCells intervals;
  private final @Nullable ConditionalGaussian missing;

  /** Takes the degrees of freedom of a t, or infinity. */
  public GaussianRows(GaussianFactor factor, int component, Block recorded, double freedom) {
    this.factor = factor; this.component = component;
    double[] mean = factor.mean(component);
    CovarianceMatrix covariance = factor.covariance(component);
    intervals = recorded.has(SideColumn.Kind.LOWER_BOUND) ? new IntervalCells(recorded, mean, covariance, freedom) : null;
    block = intervals == null ? recorded : intervals.expected();
    missing = block.patterns().length == 0 ? null : new ConditionalGaussian(block, mean, covariance);
  }

  private double[][] numbers() { return missing == null ? block.numbers() : missing.numbers(workspace); }

  /** Sets out[i] = constant − δ_i / 2, for the expected squared Mahalanobis distance δ. */
  public void exponents(double constant, double[] out) {
    CovarianceMatrix covariance = factor.covariance(component);
    double[] mean = factor.mean(component);
    double peak = constant - factor.roundingDistance(component) / 2;
    if (covariance.isDiagonal()) {
      workspace.kernel().diagonalLogDensity(numbers(), block.rows(), mean, covariance.whitener(), peak, out);
    } else {
      workspace.kernel().fullLogDensity(numbers(), block.rows(), mean, covariance.whitener(), peak, out);
    }
    for (int i = 0; intervals != null && i < block.rows(); i++) { out[i] -= intervals.distances()[i] / 2; }
  }

  /** Turns log-densities of the completed rows into those of the cells as recorded. */
  public void marginalise(double[] out) {
    if (missing != null) { missing.marginalise(out); }
    for (int i = 0; intervals != null && i < block.rows(); i++) { out[i] += intervals.entropies()[i]; }
  }

  /**
   * Adds the expected moments about the mean.
   *
   * @param weights τ_i u_i, where u is 1 for a Gaussian
   * @param responsibilities τ_i, by which a missing cell's conditional covariance counts
   */
  public void addMoments(double[] weights, double[] responsibilities, Moments moments, double[] sums, int offset) {
    double[] mean = factor.mean(component);
    double before = sums[offset];
    moments.add(block, numbers(), weights, mean, sums, offset);
    if (!moments.hasSquares()) { return; }
    if (missing != null) { missing.addUncertainty(responsibilities, moments, sums, offset); }
    if (intervals != null) { intervals.addVariances(weights, moments, sums, offset); }
    double[] rounding = factor.rounding();
    for (int j = 0; j < rounding.length; j++) { sums[offset + moments.index(mean.length, j, j)] += (sums[offset] - before) * rounding[j]; }
  }
}
