package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovariancePrior;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.CovarianceStructure.Tie;
import mixfit.family.gaussian.covariance.CovarianceUpdate;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.StatisticsForm;

/** Gaussian components under one covariance model and one prior. */
final class GaussianModel implements FactorModel {
  /** A deviation below this fraction of the numbers' size is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A column whose variance the others explain to within this fraction depends on them. */
  private static final double DEPENDENT = 1e-13;

  /** Filling missing cells inverts the covariance, and the rounding stalls a collapse earlier. */
  private static final double DEPENDENT_IF_INCOMPLETE = 1e-9;

  private static final int MAX_INNER_STEPS = 300;

  /** Limits an inner iteration on wide tables, where a step costs as much as a pass. */
  private static final double INNER_WORK = 2e7;

  private final CovarianceStructure structure;
  private final CovariancePrior prior;
  private final double[] columnVariances;
  private final GaussianColumns columns;
  private final double[] rounding;
  private final boolean partial;

  GaussianModel(
      CovarianceStructure structure,
      CovariancePrior prior,
      GaussianColumns columns,
      double[] rounding,
      boolean partial) {
    this.structure = structure;
    this.prior = prior;
    this.columns = columns;
    this.rounding = rounding;
    columnVariances = columns.variances();
    this.partial = partial;
  }

  @Override
  public OptionalDouble logSigma0() {
    return prior.findLogSigma0();
  }

  @Override
  public Factor adopt(Factor start) {
    return GaussianFactor.of(NormalBased.of(start), !structure.isDiagonal());
  }

  @Override
  public StatisticsForm statistics() {
    return columns.form(structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL);
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    int components = statistics.size();
    double[][] means = new double[components][];
    double[][] scatters = new double[components][];
    double[] counts = new double[components];
    for (int g = 0; g < components; g++) {
      means[g] = Moments.mean(statistics, g);
      scatters[g] = prior.addTo(scatter(statistics, g, means[g]));
      counts[g] = count(statistics, g) + prior.count();
    }
    int steps = innerSteps((double) components * scatters[0].length * columnVariances.length);
    CovarianceMatrix[] covariances =
        new CovarianceUpdate(
                structure, counts, scatters, ((GaussianFactor) previous).covariances(), steps)
            .solve();
    for (int g = 0; g < components; g++) {
      requireNonSingular(means[g], covariances[g]);
    }
    return new GaussianFactor(means, covariances, rounding);
  }

  /** Returns W_g + n_g H. An E-step adds the H of its own factor, and a start has none. */
  private double[] scatter(FactorStatistics statistics, int component, double[] mean) {
    double[] scatter = Moments.scatter(statistics, component, mean);
    if (((GaussianFactor) statistics.source()).rounding().length == 0) {
      int stride = scatter.length == mean.length ? 1 : mean.length + 1;
      for (int j = 0; j < rounding.length; j++) {
        scatter[j * stride] += statistics.count(component) * rounding[j];
      }
    }
    return scatter;
  }

  /** Returns the rows behind a scatter, with any that truncation left unrecorded. */
  private double count(FactorStatistics statistics, int component) {
    return columns.truncated() ? statistics.get(component, 0) : statistics.count(component);
  }

  @Override
  public boolean isSeparate() {
    return structure.isSeparate();
  }

  @Override
  public StatisticsForm statisticsOfOne() {
    return isSeparate() ? statistics() : columns.form(Moments.FIRST);
  }

  /** Only the mean is a component's own, unless the covariances are separate. */
  @Override
  public Factor mStepOne(Factor all, int component, FactorStatistics own) {
    return isSeparate()
        ? FactorModel.super.mStepOne(all, component, own)
        : ((GaussianFactor) all).withMean(component, Moments.mean(own, 0));
  }

  private int innerSteps(double workPerStep) {
    if (partial) {
      return 1;
    }
    return structure.isDiagonal()
        ? MAX_INNER_STEPS
        : (int) Math.max(2, Math.min(MAX_INNER_STEPS, INNER_WORK / workPerStep));
  }

  private void requireNonSingular(double[] mean, CovarianceMatrix covariance) {
    // A prior keeps columns apart, but one that is weak enough leaves a variance of rounding error.
    double dependent =
        !prior.isNone() ? 0 : columns.incomplete() ? DEPENDENT_IF_INCOMPLETE : DEPENDENT;
    for (int j = 0; j < mean.length; j++) {
      double least = ROUNDING * ROUNDING * (mean[j] * mean[j] + columnVariances[j]);
      if (!(covariance.conditionalVariance(j)
          > Math.max(least, dependent * covariance.get(j, j)))) {
        throw new CollapseException(CovarianceMatrix.SINGULAR);
      }
    }
  }

  @Override
  public double penalty(Factor factor) {
    double penalty = 0;
    for (int g = 0; !prior.isNone() && g < factor.size(); g++) {
      penalty += prior.penalty(((GaussianFactor) factor).covariance(g), factor.dimension());
    }
    return penalty;
  }

  @Override
  public Optional<ConjugatePrior> conjugate(FactorStatistics start) {
    if (!structure.isConjugate()) {
      return Optional.empty();
    }
    return Optional.of(
        prior.isNone()
            ? NormalWishart.near(structure, start, columnVariances)
            : NormalWishart.of(structure, prior, start));
  }

  @Override
  public long parameters(int components) {
    int dimension = columnVariances.length;
    return (long) components * dimension + structure.parameters(components, dimension);
  }

  @Override
  public Optional<Parameterisation<Factor, FactorStatistics>> parameterisation(
      Factor base, FactorStatistics statistics) {
    return Optional.of(
        new GaussianParameterisation(
            structure, prior, (GaussianFactor) base, statistics, this::count));
  }

  @Override
  public FactorModel withPartialMStep() {
    return new GaussianModel(structure, prior, columns, rounding, true);
  }

  @Override
  public boolean isResolved(Factor factor, FactorStatistics statistics) {
    return rounding.length > 0 || columns.isResolved((NormalFactor) factor, statistics);
  }

  @Override
  public int rowsNeeded() {
    // With a free orientation, n ≤ d rows give a singular scatter, so d + 1 are needed.
    if ((!structure.isDiagonal() && structure.shape() == Tie.VARIABLE)
        || structure.orientation() == Tie.VARIABLE) {
      return columnVariances.length + 1;
    }
    return structure.volume() == Tie.VARIABLE || structure.shape() == Tie.VARIABLE ? 2 : 1;
  }

  @Override
  public boolean isDetermined(double[] counts) {
    int dimension = columnVariances.length;
    double spare = Vectors.sum(counts) - counts.length;
    if (structure.isDiagonal() || dimension == 1) {
      return spare > 0.5;
    }
    // The thinnest shared axis is estimated from the rows that no turn of the axes can absorb.
    spare -= dimension - 1;
    if (structure.orientation() == Tie.VARIABLE) {
      spare = Arrays.stream(counts).map(count -> Math.max(0, count - dimension)).sum();
    }
    return spare > (counts.length == 1 ? 0.5 : 2.5);
  }

  @Override
  public List<NearDegenerate> nearDegenerate(Factor factor, FactorStatistics statistics) {
    List<NearDegenerate> nearDegenerate = new ArrayList<>();
    GaussianFactor gaussians = (GaussianFactor) factor;
    if (structure.isShared() || gaussians.size() == 1) {
      return nearDegenerate;
    }
    int dimension = gaussians.dimension();
    for (int g = 0; g < gaussians.size(); g++) {
      double count = statistics.count(g);
      CovarianceMatrix own = gaussians.covariance(g);
      double[] entries = Vectors.scaled(1 / (count + 1), pooledOthers(gaussians, statistics, g));
      Vectors.addScaled(entries, count / (count + 1), own.entries());
      CovarianceMatrix wide =
          own.isDiagonal()
              ? CovarianceMatrix.diagonal(entries)
              : CovarianceMatrix.full(entries, dimension);
      double logRatio = wide.logDeterminant() - own.logDeterminant();
      double fall = count * (logRatio + wide.traceOfQuotient(own.entries()) - dimension) / 2;
      if (fall > NearDegenerate.MARKED_FALL) {
        nearDegenerate.add(new NearDegenerate(g, gaussians.withCovariance(g, wide)));
      }
    }
    return nearDegenerate;
  }

  private static double[] pooledOthers(
      GaussianFactor gaussians, FactorStatistics statistics, int excluded) {
    double[] pooled = new double[gaussians.covariance(excluded).entries().length];
    double total = 0;
    for (int g = 0; g < gaussians.size(); g++) {
      if (g != excluded) {
        Vectors.addScaled(pooled, statistics.count(g), gaussians.covariance(g).entries());
        total += statistics.count(g);
      }
    }
    return Vectors.scaled(1 / total, pooled);
  }
}
