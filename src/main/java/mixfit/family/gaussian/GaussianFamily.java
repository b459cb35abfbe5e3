package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.family.gaussian.CovarianceStructure.Tie;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.Categories;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.EStep;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.Mixture;
import mixfit.mixture.Moments;
import mixfit.mixture.Regularisation;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Covariance;
import mixfit.settings.Prior;

/** The Gaussian family, scaled to a data set's covariance S. */
public final class GaussianFamily implements ComponentFamily {
  /** S counts as singular where the other columns explain all but this share of one. */
  private static final double SINGULAR = 1e-10;

  /** In a seed, the share of the pooled variances that guards against dependent columns. */
  private static final double SEED_RIDGE = 1e-5;

  private final double[] means;
  private final boolean patterns;
  private final CovarianceMatrix variances;
  private final CovarianceMatrix covariance;

  /**
   * Measures the data.
   *
   * @param full whether any model with full covariances will be asked for
   */
  public GaussianFamily(Dataset data, boolean full) {
    Summary summary = data.summary();
    means = summary.means();
    patterns = summary.hasMissingCells();
    double[] diagonal = new double[summary.dimension()];
    // A start file can ask for a constant column, which has no scale of its own.
    Arrays.setAll(diagonal, j -> summary.variance(j) > 0 ? summary.variance(j) : 1);
    variances = CovarianceMatrix.diagonal(diagonal);
    covariance = full && summary.rows() > diagonal.length ? measure(data) : variances;
  }

  /** Returns S, or its diagonal where it is singular. */
  private CovarianceMatrix measure(Dataset data) {
    int dimension = means.length;
    Mixture one = new Mixture(new double[] {1}, marginal(1), Categories.none(1), null);
    SufficientStatistics statistics = EStep.run(data, one, AssignmentRule.SOFT, Moments.FULL);
    try {
      double[] matrix = Vectors.scaled(1 / statistics.total(), statistics.scatter(0, means));
      CovarianceMatrix measured = CovarianceMatrix.full(matrix, dimension);
      for (int j = 0; j < dimension; j++) {
        if (measured.conditionalVariance(j) < SINGULAR * variances.get(j, j)) {
          return variances;
        }
      }
      return measured;
    } catch (CollapseException singular) {
      return variances;
    }
  }

  @Override
  public FactorModel model(Covariance model, Regularisation regularisation, int components) {
    CovarianceStructure structure = CovarianceStructure.of(model);
    CovariancePrior prior =
        regularisation.isNone()
            ? CovariancePrior.NONE
            : prior(structure, regularisation, components);
    return new GaussianModel(structure, prior, variances.entries(), patterns, false);
  }

  private CovariancePrior prior(
      CovarianceStructure structure, Regularisation regularisation, int components) {
    int dimension = means.length;
    double freedom = dimension + 2;
    CovarianceMatrix scale = structure.isDiagonal() ? variances : covariance;
    double logSigma0 = regularisation.logSigma0(scale.logDeterminant(), components);
    double factor = Math.exp((logSigma0 - scale.logDeterminant()) / dimension);
    if (!structure.isDiagonal()) {
      return new CovariancePrior(freedom + dimension + 2, Vectors.scaled(factor, scale.matrix()));
    }
    double[] diagonal = Vectors.scaled(factor, scale.entries());
    if (structure.shape() != Tie.IDENTITY) {
      return new CovariancePrior(freedom + 2, diagonal);
    }
    double zeta =
        regularisation.prior() == Prior.SIGMA0
            ? 2 * Math.exp(logSigma0 / dimension)
            : Vectors.sum(diagonal) / dimension;
    // The spherical penalty is on one variance, which all the columns share.
    Arrays.fill(diagonal, zeta / dimension);
    return new CovariancePrior((freedom + dimension + 2) / dimension, diagonal);
  }

  @Override
  public Factor marginal(int components) {
    double[][] centres = new double[components][];
    CovarianceMatrix[] spreads = new CovarianceMatrix[components];
    Arrays.fill(centres, means);
    Arrays.fill(spreads, variances);
    return new GaussianFactor(centres, spreads);
  }

  @Override
  public Factor seed(SufficientStatistics statistics) {
    int components = statistics.size();
    int dimension = means.length;
    double[][] centres = new double[components][];
    double[][] scatters = new double[components][];
    Arrays.setAll(centres, statistics::mean);
    Arrays.setAll(scatters, g -> statistics.scatter(g, centres[g]));
    boolean full = statistics.moments() == Moments.FULL;
    double[] pooled = pooled(scatters, statistics.total(), full);
    // A group with few rows for its columns leans on the pooled covariance.
    double borrowed = full ? 1 + dimension / 2.0 : 1;
    CovarianceMatrix[] spreads = new CovarianceMatrix[components];
    for (int g = 0; g < components; g++) {
      Vectors.addScaled(scatters[g], borrowed, pooled);
      double[] entries = Vectors.scaled(1 / (statistics.count(g) + borrowed), scatters[g]);
      try {
        spreads[g] =
            full ? CovarianceMatrix.full(entries, dimension) : CovarianceMatrix.diagonal(entries);
      } catch (CollapseException lostToRounding) {
        spreads[g] = full ? CovarianceMatrix.full(variances.matrix(), dimension) : variances;
      }
    }
    return new GaussianFactor(centres, spreads);
  }

  private double[] pooled(double[][] scatters, double total, boolean full) {
    int dimension = means.length;
    double[] pooled = new double[scatters[0].length];
    for (double[] scatter : scatters) {
      Vectors.addScaled(pooled, 1 / total, scatter);
    }
    double ridge = full && total < 2 * (dimension + scatters.length) ? 0.5 : SEED_RIDGE;
    for (int j = 0; j < dimension; j++) {
      int at = full ? j * dimension + j : j;
      double variance = variances.get(j, j);
      pooled[at] += ridge * (pooled[at] > 1e-15 * variance ? pooled[at] : variance);
    }
    return pooled;
  }

  @Override
  public double logGeneralisedVariance() {
    return covariance.logDeterminant();
  }
}
