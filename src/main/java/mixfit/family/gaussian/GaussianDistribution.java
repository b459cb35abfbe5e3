package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.family.Categories;
import mixfit.family.CollapseException;
import mixfit.family.ComponentModel;
import mixfit.family.Components;
import mixfit.family.Distribution;
import mixfit.family.Mixture;
import mixfit.family.Moments;
import mixfit.family.Pass;
import mixfit.family.Regularisation;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Structure.Tie;
import mixfit.settings.Covariance;
import mixfit.settings.Prior;

/** The Gaussian family, scaled to a data set's covariance S. */
public final class GaussianDistribution implements Distribution {
  /** S counts as singular where the other columns explain all but this share of one. */
  private static final double SINGULAR = 1e-10;

  /** In a seed, the share of the pooled variances that guards against dependent columns. */
  private static final double SEED_RIDGE = 1e-5;

  private final double[] means;
  private final boolean gaps;
  private final Spread variances;
  private final Spread covariance;

  /**
   * Measures the data.
   *
   * @param full whether any model with full covariances will be asked for
   */
  public GaussianDistribution(Dataset data, boolean full) {
    Summary summary = data.summary();
    means = summary.means();
    gaps = summary.hasGaps();
    double[] diagonal = new double[summary.width()];
    // A start file can ask for a constant column, which has no scale of its own.
    Arrays.setAll(diagonal, j -> summary.variance(j) > 0 ? summary.variance(j) : 1);
    variances = Spread.diagonal(diagonal);
    covariance = full && summary.rows() > diagonal.length ? measure(data) : variances;
  }

  /** Returns S, or its diagonal where it is singular. */
  private Spread measure(Dataset data) {
    int width = means.length;
    Mixture one = new Mixture(new double[] {1}, broad(1), Categories.none(1), null);
    Statistics statistics = Pass.run(data, one, Sharing.SOFT, Moments.FULL);
    try {
      double[] matrix = Vectors.scaled(1 / statistics.total(), statistics.scatter(0, means));
      Spread measured = Spread.full(matrix, width);
      for (int j = 0; j < width; j++) {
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
  public ComponentModel model(Covariance model, Regularisation regularisation, int clusters) {
    Structure structure = Structure.of(model);
    CovariancePrior prior =
        regularisation.isNone() ? CovariancePrior.NONE : prior(structure, regularisation, clusters);
    return new GaussianModel(structure, prior, variances.entries(), gaps, false);
  }

  private CovariancePrior prior(Structure structure, Regularisation regularisation, int clusters) {
    int width = means.length;
    double freedom = width + 2;
    Spread scale = structure.isDiagonal() ? variances : covariance;
    double logSigma0 = regularisation.logSigma0(scale.logDeterminant(), clusters);
    double factor = Math.exp((logSigma0 - scale.logDeterminant()) / width);
    if (!structure.isDiagonal()) {
      return new CovariancePrior(freedom + width + 2, Vectors.scaled(factor, scale.matrix()));
    }
    double[] diagonal = Vectors.scaled(factor, scale.entries());
    if (structure.shape() != Tie.IDENTITY) {
      return new CovariancePrior(freedom + 2, diagonal);
    }
    double zeta =
        regularisation.prior() == Prior.SIGMA0
            ? 2 * Math.exp(logSigma0 / width)
            : Vectors.sum(diagonal) / width;
    // The spherical penalty is on one variance, which all the columns share.
    Arrays.fill(diagonal, zeta / width);
    return new CovariancePrior((freedom + width + 2) / width, diagonal);
  }

  @Override
  public Components broad(int clusters) {
    double[][] centres = new double[clusters][];
    Spread[] spreads = new Spread[clusters];
    Arrays.fill(centres, means);
    Arrays.fill(spreads, variances);
    return new Gaussians(centres, spreads);
  }

  @Override
  public Components seed(Statistics statistics) {
    int clusters = statistics.clusters();
    int width = means.length;
    double[][] centres = new double[clusters][];
    double[][] scatters = new double[clusters][];
    Arrays.setAll(centres, statistics::mean);
    Arrays.setAll(scatters, g -> statistics.scatter(g, centres[g]));
    boolean full = statistics.moments() == Moments.FULL;
    double[] pooled = pooled(scatters, statistics.total(), full);
    // A group with few rows for its columns leans on the pooled covariance.
    double borrowed = full ? 1 + width / 2.0 : 1;
    Spread[] spreads = new Spread[clusters];
    for (int g = 0; g < clusters; g++) {
      Vectors.addScaled(scatters[g], borrowed, pooled);
      double[] entries = Vectors.scaled(1 / (statistics.count(g) + borrowed), scatters[g]);
      try {
        spreads[g] = full ? Spread.full(entries, width) : Spread.diagonal(entries);
      } catch (CollapseException lostToRounding) {
        spreads[g] = full ? Spread.full(variances.matrix(), width) : variances;
      }
    }
    return new Gaussians(centres, spreads);
  }

  private double[] pooled(double[][] scatters, double total, boolean full) {
    int width = means.length;
    double[] pooled = new double[scatters[0].length];
    for (double[] scatter : scatters) {
      Vectors.addScaled(pooled, 1 / total, scatter);
    }
    double ridge = full && total < 2 * (width + scatters.length) ? 0.5 : SEED_RIDGE;
    for (int j = 0; j < width; j++) {
      int at = full ? j * width + j : j;
      double variance = variances.get(j, j);
      pooled[at] += ridge * (pooled[at] > 1e-15 * variance ? pooled[at] : variance);
    }
    return pooled;
  }

  @Override
  public double logSpread() {
    return covariance.logDeterminant();
  }
}
