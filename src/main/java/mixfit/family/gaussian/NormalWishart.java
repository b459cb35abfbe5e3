package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovariancePrior;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.FactorStatistics;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The conjugate prior of the models whose covariances share everything or nothing. A full precision
 * is Wishart; each free entry of a diagonal one is gamma, a Wishart of order 1. Given its
 * covariance C, a mean is normal with covariance C / shrinkage.
 */
final class NormalWishart implements ConjugatePrior {
  /** The shrinkage that goes with a prior of the user's, as in Fraley and Raftery (2007). */
  private static final double WEAK_SHRINKAGE = 0.01;

  /** The share of the diagonal that guards a pooled covariance against dependent columns. */
  private static final double RIDGE = 1e-6;

  /** A pooled variance below this share of its column's is rounding error. */
  private static final double NO_SPREAD = 1e-20;

  private final CovarianceStructure structure;
  private final double[] centre;
  private final double shrinkage;
  private final CovarianceMatrix scale;
  private final double freedom;
  private final int dimension;
  private final int order;

  /** The number of columns that one precision serves: all of them in a spherical model. */
  private final int served;

  private NormalWishart(
      CovarianceStructure structure,
      double[] centre,
      double shrinkage,
      double[] scale,
      double freedom) {
    this.structure = structure;
    this.centre = centre;
    this.shrinkage = shrinkage;
    this.freedom = freedom;
    dimension = centre.length;
    order = structure.isDiagonal() ? 1 : dimension;
    served = structure.shape() == CovarianceStructure.Tie.IDENTITY ? dimension : 1;
    this.scale = covariance(scale);
  }

  /** Returns the prior with the scale and degrees of freedom of a penalty. */
  static NormalWishart of(
      CovarianceStructure structure, CovariancePrior penalty, FactorStatistics start) {
    return new NormalWishart(
        structure,
        centre(start),
        WEAK_SHRINKAGE,
        penalty.scatter(),
        start.source().dimension() + 2);
  }

  /**
   * Returns the weakest prior that expects a covariance like that within the start's clusters, and
   * means as far apart as the rows. The data's own covariance would swamp tight, distant clusters.
   */
  static NormalWishart near(
      CovarianceStructure structure, FactorStatistics start, double[] columnVariances) {
    int dimension = start.source().dimension();
    double[] centre = centre(start);
    CovarianceMatrix within = within(start, structure.isDiagonal(), columnVariances);
    double reach = dimension;
    for (int g = 0; g < start.size(); g++) {
      reach +=
          start.count(g) / start.total() * within.squaredDistance(centre, Moments.mean(start, g));
    }
    boolean spherical = structure.shape() == CovarianceStructure.Tie.IDENTITY;
    return new NormalWishart(
        structure,
        centre,
        dimension / reach,
        Vectors.scaled(spherical ? 1.0 / dimension : 1, within.entries()),
        structure.isDiagonal() ? 3 : dimension + 2);
  }

  private static double[] centre(FactorStatistics statistics) {
    double[] centre = new double[statistics.source().dimension()];
    double total = Arrays.stream(statistics.counts(), 0, statistics.size()).sum();
    if (!(total > 0)) {
      throw CollapseException.emptied();
    }
    for (int g = 0; g < statistics.size(); g++) {
      Vectors.addScaled(centre, statistics.count(g) / total, Moments.mean(statistics, g));
    }
    return centre;
  }

  private static CovarianceMatrix within(
      FactorStatistics start, boolean diagonal, double[] columnVariances) {
    int dimension = start.source().dimension();
    double[] pooled = new double[diagonal ? dimension : dimension * dimension];
    for (int g = 0; g < start.size(); g++) {
      Vectors.addScaled(
          pooled, 1 / start.total(), Moments.scatter(start, g, Moments.mean(start, g)));
    }
    // With few rows for the columns the pooled matrix is singular or nearly so.
    double ridge = start.total() < 2 * (dimension + start.size()) ? 1 : RIDGE;
    for (int j = 0; j < dimension; j++) {
      int at = diagonal ? j : j * dimension + j;
      if (!(pooled[at] > NO_SPREAD * columnVariances[j])) {
        pooled[at] = columnVariances[j];
      }
      pooled[at] *= diagonal ? 1 : 1 + ridge;
    }
    return diagonal ? CovarianceMatrix.diagonal(pooled) : CovarianceMatrix.full(pooled, dimension);
  }

  /** Returns the matrix of a scatter; a spherical model gives every column the sum of all. */
  private CovarianceMatrix covariance(double[] scatter) {
    if (!structure.isDiagonal()) {
      return CovarianceMatrix.full(scatter, dimension);
    }
    double[] entries = scatter.clone();
    if (served > 1) {
      Arrays.fill(entries, Vectors.sum(scatter));
    }
    return CovarianceMatrix.diagonal(entries);
  }

  @Override
  public Posterior given(FactorStatistics statistics) {
    int components = statistics.size();
    int copies = structure.isShared() ? 1 : components;
    double[][] means = new double[components][];
    double[][] scatters = new double[copies][];
    double[] freedoms = new double[copies];
    Arrays.setAll(scatters, c -> Vectors.scaled(1.0 / served, scale.entries()));
    Arrays.fill(freedoms, freedom);
    for (int g = 0; g < components; g++) {
      double count = statistics.count(g);
      means[g] = centre.clone();
      Vectors.addScaled(
          means[g], 1 / (shrinkage + count), Moments.deviations(statistics, g, centre));
      Vectors.addScaled(scatters[g % copies], 1, Moments.scatter(statistics, g, means[g]));
      addShift(means[g], scatters[g % copies]);
      freedoms[g % copies] += served * count;
    }
    CovarianceMatrix[] effective = new CovarianceMatrix[components];
    CovarianceMatrix[] expected = new CovarianceMatrix[components];
    double[] offsets = new double[components];
    double divergence = 0;
    for (int c = 0; c < copies; c++) {
      CovarianceMatrix posterior = covariance(scatters[c]);
      effective[c] = posterior.times(1 / freedoms[c]);
      expected[c] = posterior.times(1 / (freedoms[c] - order - 1));
      divergence += precisionDivergence(posterior, freedoms[c]);
    }
    for (int g = 0; g < components; g++) {
      effective[g] = effective[g % copies];
      expected[g] = expected[g % copies];
      double rows = shrinkage + statistics.count(g);
      double degrees = freedoms[g % copies];
      offsets[g] = dimension * (digammas(degrees) / order - Math.log(degrees / 2) - 1 / rows) / 2;
      divergence += dimension * (shrinkage / rows - 1 - Math.log(shrinkage / rows)) / 2;
      divergence += shrinkage * effective[g].squaredDistance(centre, means[g]) / 2;
    }
    return new Posterior(
        new GaussianFactor(means, effective),
        offsets,
        new GaussianFactor(means, expected),
        divergence);
  }

  /** Adds the scatter of the prior's imaginary rows, which lie at the centre, about a mean. */
  private void addShift(double[] mean, double[] scatter) {
    for (int j = 0; j < dimension; j++) {
      double shift = mean[j] - centre[j];
      if (structure.isDiagonal()) {
        scatter[j] += shrinkage * shift * shift;
      } else {
        for (int k = 0; k < dimension; k++) {
          scatter[j * dimension + k] += shrinkage * (shift * (mean[k] - centre[k]));
        }
      }
    }
  }

  private double precisionDivergence(CovarianceMatrix posterior, double degrees) {
    double ofScales =
        freedom * (posterior.logDeterminant() - scale.logDeterminant()) / 2
            + degrees * (posterior.traceOfQuotient(scale.entries()) - dimension) / 2;
    double ofFreedom = (degrees - freedom) * digammas(degrees) / 2;
    for (int j = 0; j < order; j++) {
      ofFreedom += LogGamma.value((freedom - j) / 2) - LogGamma.value((degrees - j) / 2);
    }
    return (ofScales + ofFreedom * dimension / order) / served;
  }

  private double digammas(double degrees) {
    double sum = 0;
    for (int j = 0; j < order; j++) {
      sum += Digamma.value((degrees - j) / 2);
    }
    return sum;
  }
}
