package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.data.ColumnData;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovariancePrior;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.CovarianceStructure.Tie;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.EStep;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.mixture.StatisticsForm;
import mixfit.settings.Covariance;
import mixfit.settings.Prior;

/** The Gaussian family, scaled to a data set's covariance S. */
final class GaussianFamily implements ComponentFamily {

  /** S counts as singular where the other columns explain all but this fraction of one. */
  private static final double SINGULAR = 1e-10;

  /** In a start, the fraction of the pooled variances that guards against dependent columns. */
  private static final double START_RIDGE = 1e-5;

  /**
   * Beyond this many columns the scale of σ0 is the product of the variances, which needs no
   * matrix.
   */
  private static final int MAX_DETERMINANT_ORDER = 200;

  private final double[] means;
  private final boolean full;
  private final GaussianColumns columns;
  private final CovarianceMatrix variances;
  private final CovarianceMatrix covariance;
  private final CovarianceMatrix target;

  /**
   * Measures the data.
   *
   * @param full whether any model with full covariances will be asked for
   */
  GaussianFamily(ColumnData data, boolean full) {
    this.full = full;
    Summary summary = data.summary();
    means = summary.means();

    double[] diagonal = new double[summary.dimension()];
    // A start file can ask for a constant column, which has no scale of its own.
    Arrays.setAll(diagonal, j -> summary.variance(j) > 0 ? summary.variance(j) : 1);
    variances = CovarianceMatrix.diagonal(diagonal);
    columns =
        new GaussianColumns(
            diagonal,
            data.units(),
            summary.hasMissingCells(),
            data.recorded().stream().anyMatch(it -> it.declaration().has(DeclarationKeyword.FROM)));
    boolean needed = full || diagonal.length <= MAX_DETERMINANT_ORDER;
    covariance = needed && summary.rows() > diagonal.length ? measure(data) : variances;
    target = covariance;
  }

  private GaussianFamily(GaussianFamily original, CovarianceMatrix target) {
    means = original.means;
    full = original.full;
    columns = original.columns;
    variances = original.variances;
    covariance = original.covariance;
    this.target = target;
  }

  @Override
  public ComponentFamily shrunkTowards(FactorStatistics partition) {
    double[] pooled =
        pooled(
            IntStream.range(0, partition.size())
                .mapToObj(g -> Moments.scatter(partition, g, Moments.mean(partition, g)))
                .toArray(double[][]::new),
            partition.total());
    double[] rounding = columns.rounding();
    for (int j = 0; j < rounding.length; j++) {
      pooled[full ? j * means.length + j : j] += rounding[j];
    }
    return new GaussianFamily(this, spread(pooled));
  }

  private CovarianceMatrix spread(double[] entries) {
    try {
      return full
          ? CovarianceMatrix.full(entries, means.length)
          : CovarianceMatrix.diagonal(entries);
    } catch (CollapseException lostToRounding) {
      return full ? CovarianceMatrix.full(variances.matrix(), means.length) : variances;
    }
  }

  @Override
  public Factor forStart(Factor fit) {
    return GaussianFactor.of(NormalBased.of(fit), full);
  }

  /** Returns S, or its diagonal where it is singular. */
  private CovarianceMatrix measure(ColumnData data) {
    int dimension = means.length;
    FactorStatistics statistics = EStep.ofOne(data, marginal(1), columns.form(Moments.FULL)).of(0);
    try {
      double[] matrix =
          Vectors.scaled(1 / statistics.get(0, 0), Moments.scatter(statistics, 0, means));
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
  public FactorModel model(
      Specification specification, Regularisation regularisation, int components) {
    double[] rounding = regularisation.rounded() ? columns.rounding() : new double[0];
    if (specification instanceof LowRankStructure structure) {
      // A uniqueness is about a column's variance given the others.
      CovariancePrior prior =
          regularisation.prior() == Prior.AUTO
              ? shrinkage(regularisation, j -> 1 / target.precision(j), means.length)
              : prior(CovarianceStructure.of(Covariance.VVI), regularisation, components);
      return new AnalyserModel(structure, prior, columns, rounding);
    }
    CovarianceStructure structure = (CovarianceStructure) specification;
    return new GaussianModel(
        structure, prior(structure, regularisation, components), columns, rounding, false);
  }

  private static CovariancePrior shrinkage(
      Regularisation regularisation, IntToDoubleFunction entry, int entries) {
    double rows = regularisation.shrinkage().rows();
    return new CovariancePrior(
        rows,
        IntStream.range(0, entries).mapToDouble(e -> rows * entry.applyAsDouble(e)).toArray(),
        Double.NaN);
  }

  private CovariancePrior prior(
      CovarianceStructure structure, Regularisation regularisation, int components) {
    int dimension = means.length;
    if (regularisation.isNone()) {
      return CovariancePrior.NONE;
    }
    if (regularisation.prior() == Prior.AUTO) {
      double kept = 1 - regularisation.shrinkage().diagonal();
      return structure.isDiagonal()
          ? shrinkage(regularisation, j -> target.get(j, j), dimension)
          : shrinkage(
              regularisation,
              e -> (e % (dimension + 1) == 0 ? 1 : kept) * target.get(e / dimension, e % dimension),
              dimension * dimension);
    }
    double freedom = dimension + 2;
    CovarianceMatrix scale = structure.isDiagonal() ? variances : covariance;
    double logSigma0 = regularisation.logSigma0(scale.logDeterminant(), components);
    double multiple = Math.exp((logSigma0 - scale.logDeterminant()) / dimension);
    if (!structure.isDiagonal()) {
      return new CovariancePrior(
          freedom + dimension + 2, Vectors.scaled(multiple, scale.matrix()), logSigma0);
    }
    double[] diagonal = Vectors.scaled(multiple, scale.entries());
    if (structure.shape() != Tie.IDENTITY) {
      return new CovariancePrior(freedom + 2, diagonal, logSigma0);
    }
    double zeta =
        regularisation.prior() == Prior.SIGMA0
            ? 2 * Math.exp(logSigma0 / dimension)
            : Vectors.sum(diagonal) / dimension;
    // The spherical penalty is on one variance, which all the columns share.
    Arrays.fill(diagonal, zeta / dimension);
    return new CovariancePrior(
        (freedom + dimension + 2) / dimension,
        diagonal,
        regularisation.prior() == Prior.SIGMA0 ? logSigma0 : dimension * Math.log(zeta / 2));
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
  public StatisticsForm startStatistics() {
    return columns.form(full ? Moments.FULL : Moments.DIAGONAL);
  }

  @Override
  public Factor start(FactorStatistics statistics) {
    int components = statistics.size();
    int dimension = means.length;
    double[][] centres = new double[components][];
    double[][] scatters = new double[components][];
    Arrays.setAll(centres, g -> Moments.mean(statistics, g));
    Arrays.setAll(scatters, g -> Moments.scatter(statistics, g, centres[g]));

    double[] pooled = pooled(scatters, statistics.total());
    // A group with few rows for its columns leans on the pooled covariance.
    double borrowed = full ? 1 + dimension / 2.0 : 1;
    CovarianceMatrix[] spreads = new CovarianceMatrix[components];
    for (int g = 0; g < components; g++) {
      Vectors.addScaled(scatters[g], borrowed, pooled);
      spreads[g] = spread(Vectors.scaled(1 / (statistics.get(g, 0) + borrowed), scatters[g]));
    }
    return new GaussianFactor(centres, spreads);
  }

  private double[] pooled(double[][] scatters, double total) {
    int dimension = means.length;
    double[] pooled = new double[scatters[0].length];
    for (double[] scatter : scatters) {
      Vectors.addScaled(pooled, 1 / total, scatter);
    }
    double ridge = full && total < 2 * (dimension + scatters.length) ? 0.5 : START_RIDGE;
    for (int j = 0; j < dimension; j++) {
      int at = full ? j * dimension + j : j;
      double variance = variances.get(j, j);
      pooled[at] += ridge * (pooled[at] > 1e-15 * variance ? pooled[at] : variance);
    }
    return pooled;
  }

  @Override
  public double logGeneralisedVariance() {
    return (means.length <= MAX_DETERMINANT_ORDER ? covariance : variances).logDeterminant();
  }
}
