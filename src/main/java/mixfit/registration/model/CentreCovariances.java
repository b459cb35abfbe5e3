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
 * The covariances of the rows about their centres. A floor far below any measurement keeps them
 * positive when the sets match exactly, and a centre with too few rows can borrow some.
 */
public final class CentreCovariances {
  /** The least deviation, as a share of the column's. */
  private static final double FLOOR = 1e-9;

  /** Moving a scatter to a new mean can lose this share of it to rounding. */
  private static final double ROUNDING = 1e-14;

  private static final int INNER_STEPS = 5;

  private final CovarianceStructure structure;
  private final Summary summary;
  private final double[] floor;
  private final @Nullable CovarianceMatrix shape;
  private final @Nullable Loan loan;

  /** For each centre, how many rows it borrows, all scattered as the lender says. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Loan(double[] rows, double[] lender) {}

  private CentreCovariances(
      CovarianceStructure structure,
      Summary summary,
      @Nullable CovarianceMatrix shape,
      @Nullable Loan loan) {
    this.structure = structure;
    this.summary = summary;
    this.shape = shape;
    this.loan = loan;
    double[] variances = new double[summary.dimension()];
    Arrays.setAll(variances, summary::variance);
    double widest = Arrays.stream(variances).max().orElseThrow();
    Arrays.setAll(variances, j -> FLOOR * FLOOR * (variances[j] > 0 ? variances[j] : widest));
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

  /** Returns these covariances with each centre given extra rows that scatter as the lender. */
  public CentreCovariances borrowing(double[] rows, CovarianceMatrix lender) {
    return new CentreCovariances(structure, summary, shape, new Loan(rows, lender.matrix()));
  }

  Moments moments() {
    return structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL;
  }

  /** Returns the covariances that maximise the objective's expectation, given the means. */
  CovarianceMatrix[] update(
      FactorStatistics statistics, double[][] means, GaussianFactor previous) {
    int dimension = floor.length;
    int groups = structure.isShared() ? 1 : means.length;
    double[] counts = new double[groups];
    double[][] scatters = new double[groups][];
    Arrays.setAll(scatters, g -> prior(g, groups, structure.isDiagonal()));
    Arrays.setAll(counts, this::borrowed);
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

  /** Returns what the floor and the borrowed rows add to the log-likelihood. */
  double penalty(GaussianFactor gaussians) {
    int groups = structure.isShared() ? 1 : gaussians.size();
    double penalty = 0;
    for (int g = 0; g < groups; g++) {
      CovarianceMatrix covariance = gaussians.covariance(g);
      penalty -= borrowed(g) * covariance.logDeterminant() / 2;
      penalty -= covariance.traceOfQuotient(prior(g, groups, covariance.isDiagonal())) / 2;
    }
    return penalty;
  }

  /** Returns whether a covariance has next to no width in some direction. */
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
    double widest = Arrays.stream(floor).max().orElseThrow();
    for (int j = 0; j < floor.length; j++) {
      if (covariance.get(j, j) > 100 * (structure.shape() == Tie.IDENTITY ? widest : floor[j])) {
        return false;
      }
    }
    return true;
  }

  private double borrowed(int group) {
    return loan == null ? 0 : loan.rows()[group];
  }

  private double[] prior(int group, int groups, boolean diagonal) {
    int dimension = floor.length;
    double[] scatter = new double[diagonal ? dimension : dimension * dimension];
    for (int j = 0; j < dimension; j++) {
      scatter[diagonal ? j : j * dimension + j] = floor[j] * summary.weight() / groups;
    }
    for (int k = 0; loan != null && k < scatter.length; k++) {
      scatter[k] += loan.rows()[group] * loan.lender()[diagonal ? k * dimension + k : k];
    }
    return scatter;
  }
}
