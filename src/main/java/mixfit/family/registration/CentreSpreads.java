package mixfit.family.registration;

import java.util.Arrays;
import mixfit.data.Summary;
import mixfit.family.Moments;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.family.gaussian.CovarianceUpdate;
import mixfit.family.gaussian.Gaussians;
import mixfit.family.gaussian.Spread;
import mixfit.family.gaussian.Structure;
import mixfit.family.gaussian.Structure.Tie;
import mixfit.settings.Covariance;
import org.jspecify.annotations.Nullable;

/**
 * The covariances of the rows about their centres. A floor far below any measurement keeps them
 * positive when the sets match exactly, and a centre with too few rows can borrow some.
 */
public final class CentreSpreads {
  /** The least deviation, as a share of the column's. */
  private static final double FLOOR = 1e-9;

  /** Moving a scatter to a new mean can lose this share of it to rounding. */
  private static final double ROUNDING = 1e-14;

  private static final int INNER_STEPS = 5;

  private final Structure structure;
  private final Summary summary;
  private final double[] floor;
  private final @Nullable Spread shape;
  private final @Nullable Loan loan;

  /** For each centre, how many rows it borrows, all scattered as the lender says. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Loan(double[] rows, double[] lender) {}

  private CentreSpreads(
      Structure structure, Summary summary, @Nullable Spread shape, @Nullable Loan loan) {
    this.structure = structure;
    this.summary = summary;
    this.shape = shape;
    this.loan = loan;
    double[] variances = new double[summary.width()];
    Arrays.setAll(variances, summary::variance);
    double widest = Arrays.stream(variances).max().orElseThrow();
    Arrays.setAll(variances, j -> FLOOR * FLOOR * (variances[j] > 0 ? variances[j] : widest));
    floor = variances;
  }

  /** Returns the covariances of a model, for rows with this summary. */
  public static CentreSpreads of(Covariance model, Summary summary) {
    return new CentreSpreads(Structure.of(model), summary, null, null);
  }

  /** Returns one covariance for all centres, which is a multiple of the given one. */
  public static CentreSpreads multiplesOf(Spread shape, Summary summary) {
    Covariance form = shape.isDiagonal() ? Covariance.EEI : Covariance.EEE;
    return new CentreSpreads(Structure.of(form), summary, shape, null);
  }

  /** Returns these covariances with each centre given extra rows that scatter as the lender. */
  public CentreSpreads borrowing(double[] rows, Spread lender) {
    return new CentreSpreads(structure, summary, shape, new Loan(rows, lender.matrix()));
  }

  Moments moments() {
    return structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL;
  }

  /** Returns the covariances that maximise the objective's expectation, given the means. */
  Spread[] update(Statistics statistics, double[][] means, Gaussians previous) {
    int width = floor.length;
    int groups = structure.isShared() ? 1 : means.length;
    double[] counts = new double[groups];
    double[][] scatters = new double[groups][];
    Arrays.setAll(scatters, g -> prior(g, groups, structure.isDiagonal()));
    Arrays.setAll(counts, this::borrowed);
    int diagonalStep = structure.isDiagonal() ? 1 : width + 1;
    for (int a = 0; a < means.length; a++) {
      int group = a % groups;
      double count = statistics.count(a);
      // An extrapolated count can be negative, which only a sum over centres makes good.
      if (count > 0 || (groups == 1 && count < 0)) {
        double[] scatter = statistics.scatter(a, means[a]);
        double[] before = statistics.source().components().mean(a);
        for (int j = 0; j < width; j++) {
          double moved = means[a][j] - before[j];
          scatter[j * diagonalStep] += ROUNDING * count * moved * moved;
        }
        Vectors.addScaled(scatters[group], 1, scatter);
        counts[group] += count;
      }
    }
    Spread[] solved =
        shape == null
            ? new CovarianceUpdate(structure, counts, scatters, previous, INNER_STEPS).solve()
            : new Spread[] {shape.times(shape.traceOfQuotient(scatters[0]) / width / counts[0])};
    Spread[] spreads = new Spread[means.length];
    Arrays.setAll(spreads, a -> solved[a % groups]);
    return spreads;
  }

  /** Returns what the floor and the borrowed rows add to the log-likelihood. */
  double penalty(Gaussians gaussians) {
    int groups = structure.isShared() ? 1 : gaussians.size();
    double penalty = 0;
    for (int g = 0; g < groups; g++) {
      Spread spread = gaussians.spread(g);
      penalty -= borrowed(g) * spread.logDeterminant() / 2;
      penalty -= spread.traceOfQuotient(prior(g, groups, spread.isDiagonal())) / 2;
    }
    return penalty;
  }

  /** Returns whether a covariance has next to no width in some direction. */
  public boolean isFlat(Spread spread) {
    int width = floor.length;
    double[] precision = spread.precision();
    for (int j = 0; j < width; j++) {
      double conditional = 1 / precision[spread.isDiagonal() ? j : j * width + j];
      if (conditional < Math.max(100 * floor[j], 1e-11 * spread.get(j, j))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a covariance lies at the floor in every direction. */
  public boolean isExact(Spread spread) {
    double widest = Arrays.stream(floor).max().orElseThrow();
    for (int j = 0; j < floor.length; j++) {
      if (spread.get(j, j) > 100 * (structure.shape() == Tie.IDENTITY ? widest : floor[j])) {
        return false;
      }
    }
    return true;
  }

  private double borrowed(int group) {
    return loan == null ? 0 : loan.rows()[group];
  }

  private double[] prior(int group, int groups, boolean diagonal) {
    int width = floor.length;
    double[] scatter = new double[diagonal ? width : width * width];
    for (int j = 0; j < width; j++) {
      scatter[diagonal ? j : j * width + j] = floor[j] * summary.weight() / groups;
    }
    for (int k = 0; loan != null && k < scatter.length; k++) {
      scatter[k] += loan.rows()[group] * loan.lender()[diagonal ? k * width + k : k];
    }
    return scatter;
  }
}
