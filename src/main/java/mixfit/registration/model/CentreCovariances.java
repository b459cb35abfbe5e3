package mixfit.registration.model;

import java.util.Arrays;
import mixfit.data.Summary;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.CovarianceStructure.Tie;
import mixfit.family.gaussian.covariance.CovarianceUpdate;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.FactorStatistics;
import mixfit.settings.Covariance;
import org.jspecify.annotations.Nullable;

/**
 * The M-step of the covariances about the mapped centres. A floor far below any measurement keeps
 * them positive definite when the sets match exactly, and a centre with too few rows can be given
 * pseudo-rows, as under an inverse-Wishart prior.
 */
public final class CentreCovariances {
  /** The least deviation, as a fraction of the column's. */
  private static final double FLOOR = 1e-9;

  /** Moving a scatter to a new mean can lose this fraction of it to rounding. */
  private static final double ROUNDING = 1e-14;

  private static final int INNER_STEPS = 5;

  private final CovarianceStructure structure;
  private final Summary summary;
  private final double[] floor;
  private final @Nullable CovarianceMatrix shape;
  private final @Nullable PseudoRows pseudoRows;

  /** The number of pseudo-rows for each centre, and their d × d covariance. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PseudoRows(double[] rows, double[] covariance) {}

  private CentreCovariances(
      CovarianceStructure structure,
      Summary summary,
      @Nullable CovarianceMatrix shape,
      @Nullable PseudoRows pseudoRows) {
    this.structure = structure;
    this.summary = summary;
    this.shape = shape;
    this.pseudoRows = pseudoRows;
    double[] variances = new double[summary.dimension()];
    Arrays.setAll(variances, summary::variance);
    double maxVariance = Arrays.stream(variances).max().orElseThrow();
    Arrays.setAll(variances, j -> FLOOR * FLOOR * (variances[j] > 0 ? variances[j] : maxVariance));
    floor = variances;
  }

  /** Returns the covariances of a model, for rows with this summary. */
  public static CentreCovariances of(Covariance model, Summary summary) {
    return new CentreCovariances(CovarianceStructure.of(model), summary, null, null);
  }

  /** Returns one covariance for all centres, which is a multiple of the given one. */
  public static CentreCovariances multiplesOf(CovarianceMatrix shape, Summary summary) {
    Covariance form = shape.isDiagonal() ? Covariance.EEI : Covariance.EEE;
    return new CentreCovariances(CovarianceStructure.of(form), summary, shape, null);
  }

  /** Returns this M-step with pseudo-rows added to each centre's count and scatter. */
  public CentreCovariances withPseudoRows(double[] rows, CovarianceMatrix covariance) {
    return new CentreCovariances(
        structure, summary, shape, new PseudoRows(rows, covariance.matrix()));
  }

  Moments moments() {
    return structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL;
  }

  /** Returns the covariances that maximise Q(θ; θ′) plus the penalty, given the means. */
  CovarianceMatrix[] mStep(FactorStatistics statistics, double[][] means, GaussianFactor previous) {
    int dimension = floor.length;
    int groups = structure.isShared() ? 1 : means.length;
    double[] counts = new double[groups];
    double[][] scatters = new double[groups][];
    Arrays.setAll(scatters, g -> prior(g, groups, structure.isDiagonal()));
    Arrays.setAll(counts, this::pseudoCount);
    int diagonalStep = structure.isDiagonal() ? 1 : dimension + 1;
    for (int a = 0; a < means.length; a++) {
      int group = a % groups;
      double count = statistics.count(a);
      // An extrapolated count can be negative, which only a sum over centres makes good.
      if (count > 0 || (groups == 1 && count < 0)) {
        double[] scatter = Moments.scatter(statistics, a, means[a]);
        double[] before = statistics.source().mean(a);
        for (int j = 0; j < dimension; j++) {
          double moved = means[a][j] - before[j];
          scatter[j * diagonalStep] += ROUNDING * count * moved * moved;
        }
        Vectors.addScaled(scatters[group], 1, scatter);
        counts[group] += count;
      }
    }
    CovarianceMatrix[] solved =
        shape == null
            ? new CovarianceUpdate(structure, counts, scatters, previous.covariances(), INNER_STEPS)
                .solve()
            : new CovarianceMatrix[] {
              shape.times(shape.traceOfQuotient(scatters[0]) / dimension / counts[0])
            };
    CovarianceMatrix[] covariances = new CovarianceMatrix[means.length];
    Arrays.setAll(covariances, a -> solved[a % groups]);
    return covariances;
  }

  /**
   * Returns −½ Σ_g [m_g ln|Σ_g| + tr(Λ_g Σ_g⁻¹)], for m_g pseudo-rows and the scatter Λ_g of those
   * and the floor.
   */
  double penalty(GaussianFactor gaussians) {
    int groups = structure.isShared() ? 1 : gaussians.size();
    double penalty = 0;
    for (int g = 0; g < groups; g++) {
      CovarianceMatrix covariance = gaussians.covariance(g);
      penalty -= pseudoCount(g) * covariance.logDeterminant() / 2;
      penalty -= covariance.traceOfQuotient(prior(g, groups, covariance.isDiagonal())) / 2;
    }
    return penalty;
  }

  /** Returns whether some column's variance, given the others, is next to 0. */
  public boolean isFlat(CovarianceMatrix covariance) {
    int dimension = floor.length;
    double[] precision = covariance.precision();
    for (int j = 0; j < dimension; j++) {
      double conditional = 1 / precision[covariance.isDiagonal() ? j : j * dimension + j];
      if (conditional < Math.max(100 * floor[j], 1e-11 * covariance.get(j, j))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a covariance lies at the floor in every direction. */
  public boolean isExact(CovarianceMatrix covariance) {
    double maxVariance = Arrays.stream(floor).max().orElseThrow();
    for (int j = 0; j < floor.length; j++) {
      if (covariance.get(j, j)
          > 100 * (structure.shape() == Tie.IDENTITY ? maxVariance : floor[j])) {
        return false;
      }
    }
    return true;
  }

  private double pseudoCount(int group) {
    return pseudoRows == null ? 0 : pseudoRows.rows()[group];
  }

  private double[] prior(int group, int groups, boolean diagonal) {
    int dimension = floor.length;
    double[] scatter = new double[diagonal ? dimension : dimension * dimension];
    for (int j = 0; j < dimension; j++) {
      scatter[diagonal ? j : j * dimension + j] = floor[j] * summary.weight() / groups;
    }
    for (int k = 0; pseudoRows != null && k < scatter.length; k++) {
      scatter[k] +=
          pseudoRows.rows()[group] * pseudoRows.covariance()[diagonal ? k * dimension + k : k];
    }
    return scatter;
  }
}
