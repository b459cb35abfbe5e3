package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.CollapseException;
import mixfit.family.ConjugatePrior;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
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

  private final Structure structure;
  private final double[] centre;
  private final double shrinkage;
  private final Spread scale;
  private final double freedom;
  private final int width;
  private final int order;

  /** The number of columns that one precision serves: all of them in a spherical model. */
  private final int served;

  private NormalWishart(
      Structure structure, double[] centre, double shrinkage, double[] scale, double freedom) {
    this.structure = structure;
    this.centre = centre;
    this.shrinkage = shrinkage;
    this.freedom = freedom;
    width = centre.length;
    order = structure.isDiagonal() ? 1 : width;
    served = structure.shape() == Structure.Tie.IDENTITY ? width : 1;
    this.scale = spread(scale);
  }

  /** Returns the prior with the scale and degrees of freedom of a penalty. */
  static NormalWishart of(Structure structure, CovariancePrior penalty, Statistics start) {
    return new NormalWishart(
        structure, centre(start), WEAK_SHRINKAGE, penalty.scatter(), start.width() + 2);
  }

  /**
   * Returns the weakest prior that expects a covariance like that within the start's clusters, and
   * means as far apart as the rows. The data's own covariance would swamp tight, distant clusters.
   */
  static NormalWishart near(Structure structure, Statistics start, double[] columnVariances) {
    int width = start.width();
    double[] centre = centre(start);
    Spread within = within(start, structure.isDiagonal(), columnVariances);
    double reach = width;
    for (int g = 0; g < start.clusters(); g++) {
      reach += start.count(g) / start.total() * within.squaredDistance(centre, start.mean(g));
    }
    boolean spherical = structure.shape() == Structure.Tie.IDENTITY;
    return new NormalWishart(
        structure,
        centre,
        width / reach,
        Vectors.scaled(spherical ? 1.0 / width : 1, within.entries()),
        structure.isDiagonal() ? 3 : width + 2);
  }

  private static double[] centre(Statistics statistics) {
    double[] centre = new double[statistics.width()];
    double total = Arrays.stream(statistics.counts(), 0, statistics.clusters()).sum();
    if (!(total > 0)) {
      throw CollapseException.emptied();
    }
    for (int g = 0; g < statistics.clusters(); g++) {
      Vectors.addScaled(centre, statistics.count(g) / total, statistics.mean(g));
    }
    return centre;
  }

  private static Spread within(Statistics start, boolean diagonal, double[] columnVariances) {
    int width = start.width();
    double[] pooled = new double[diagonal ? width : width * width];
    for (int g = 0; g < start.clusters(); g++) {
      Vectors.addScaled(pooled, 1 / start.total(), start.scatter(g, start.mean(g)));
    }
    // With few rows for the columns the pooled matrix is singular or nearly so.
    double ridge = start.total() < 2 * (width + start.clusters()) ? 1 : RIDGE;
    for (int j = 0; j < width; j++) {
      int at = diagonal ? j : j * width + j;
      if (!(pooled[at] > NO_SPREAD * columnVariances[j])) {
        pooled[at] = columnVariances[j];
      }
      pooled[at] *= diagonal ? 1 : 1 + ridge;
    }
    return diagonal ? Spread.diagonal(pooled) : Spread.full(pooled, width);
  }

  /** Returns the matrix of a scatter; a spherical model gives every column the sum of all. */
  private Spread spread(double[] scatter) {
    if (!structure.isDiagonal()) {
      return Spread.full(scatter, width);
    }
    double[] entries = scatter.clone();
    if (served > 1) {
      Arrays.fill(entries, Vectors.sum(scatter));
    }
    return Spread.diagonal(entries);
  }

  @Override
  public Posterior given(Statistics statistics) {
    int clusters = statistics.clusters();
    int copies = structure.isShared() ? 1 : clusters;
    double[][] means = new double[clusters][];
    double[][] scatters = new double[copies][];
    double[] freedoms = new double[copies];
    Arrays.setAll(scatters, c -> Vectors.scaled(1.0 / served, scale.entries()));
    Arrays.fill(freedoms, freedom);
    for (int g = 0; g < clusters; g++) {
      double count = statistics.count(g);
      means[g] = centre.clone();
      Vectors.addScaled(means[g], 1 / (shrinkage + count), statistics.deviations(g, centre));
      Vectors.addScaled(scatters[g % copies], 1, statistics.scatter(g, means[g]));
      addShift(means[g], scatters[g % copies]);
      freedoms[g % copies] += served * count;
    }
    Spread[] effective = new Spread[clusters];
    Spread[] expected = new Spread[clusters];
    double[] offsets = new double[clusters];
    double divergence = 0;
    for (int c = 0; c < copies; c++) {
      Spread posterior = spread(scatters[c]);
      effective[c] = posterior.times(1 / freedoms[c]);
      expected[c] = posterior.times(1 / (freedoms[c] - order - 1));
      divergence += precisionDivergence(posterior, freedoms[c]);
    }
    for (int g = 0; g < clusters; g++) {
      effective[g] = effective[g % copies];
      expected[g] = expected[g % copies];
      double rows = shrinkage + statistics.count(g);
      double degrees = freedoms[g % copies];
      offsets[g] = width * (digammas(degrees) / order - Math.log(degrees / 2) - 1 / rows) / 2;
      divergence += width * (shrinkage / rows - 1 - Math.log(shrinkage / rows)) / 2;
      divergence += shrinkage * effective[g].squaredDistance(centre, means[g]) / 2;
    }
    return new Posterior(
        new Gaussians(means, effective), offsets, new Gaussians(means, expected), divergence);
  }

  /** Adds the scatter of the prior's imaginary rows, which lie at the centre, about a mean. */
  private void addShift(double[] mean, double[] scatter) {
    for (int j = 0; j < width; j++) {
      double shift = mean[j] - centre[j];
      if (structure.isDiagonal()) {
        scatter[j] += shrinkage * shift * shift;
      } else {
        for (int k = 0; k < width; k++) {
          scatter[j * width + k] += shrinkage * (shift * (mean[k] - centre[k]));
        }
      }
    }
  }

  private double precisionDivergence(Spread posterior, double degrees) {
    double ofScales =
        freedom * (posterior.logDeterminant() - scale.logDeterminant()) / 2
            + degrees * (posterior.traceOfQuotient(scale.entries()) - width) / 2;
    double ofFreedom = (degrees - freedom) * digammas(degrees) / 2;
    for (int j = 0; j < order; j++) {
      ofFreedom += LogGamma.value((freedom - j) / 2) - LogGamma.value((degrees - j) / 2);
    }
    return (ofScales + ofFreedom * width / order) / served;
  }

  private double digammas(double degrees) {
    double sum = 0;
    for (int j = 0; j < order; j++) {
      sum += Digamma.value((degrees - j) / 2);
    }
    return sum;
  }
}
