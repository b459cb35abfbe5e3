package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.family.gaussian.CovarianceStructure.Tie;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.Moments;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;

/** Gaussian components under one covariance model and one prior. */
final class GaussianModel implements FactorModel {
  /** A deviation below this share of the numbers' size is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A column whose variance the others explain to within this share depends on them. */
  private static final double DEPENDENT = 1e-13;

  /** Filling missing cells inverts the covariance, and the rounding stalls a collapse earlier. */
  private static final double DEPENDENT_WITH_GAPS = 1e-9;

  private static final int MAX_INNER_STEPS = 300;

  /** Limits an inner iteration on wide tables, where a step costs as much as a pass. */
  private static final double INNER_WORK = 2e7;

  private final CovarianceStructure structure;
  private final CovariancePrior prior;
  private final double[] columnVariances;
  private final boolean patterns;
  private final boolean withPartialMStep;

  GaussianModel(
      CovarianceStructure structure,
      CovariancePrior prior,
      double[] columnVariances,
      boolean patterns,
      boolean withPartialMStep) {
    this.structure = structure;
    this.prior = prior;
    this.columnVariances = columnVariances;
    this.patterns = patterns;
    this.withPartialMStep = withPartialMStep;
  }

  @Override
  public Moments moments() {
    return structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL;
  }

  @Override
  public Factor mStep(SufficientStatistics statistics, Factor previous) {
    int components = statistics.size();
    double[][] means = new double[components][];
    double[][] scatters = new double[components][];
    double[] counts = new double[components];
    for (int g = 0; g < components; g++) {
      means[g] = statistics.mean(g);
      scatters[g] = prior.addTo(statistics.scatter(g, means[g]));
      counts[g] = statistics.count(g) + prior.count();
    }
    int steps = innerSteps((double) components * scatters[0].length * columnVariances.length);
    CovarianceMatrix[] covariances =
        new CovarianceUpdate(structure, counts, scatters, (GaussianFactor) previous, steps).solve();
    for (int g = 0; g < components; g++) {
      requireSpread(means[g], covariances[g]);
    }
    return new GaussianFactor(means, covariances);
  }

  @Override
  public boolean isSeparate() {
    return structure.isSeparate();
  }

  @Override
  public Factor mStepOne(Factor all, int component, SufficientStatistics own) {
    GaussianFactor moved = ((GaussianFactor) all).withMean(component, own.mean(0));
    if (!isSeparate()) {
      return moved;
    }
    GaussianFactor alone = (GaussianFactor) mStep(own, own.source().factor());
    return moved.withCovariance(component, alone.covariance(0));
  }

  private int innerSteps(double workPerStep) {
    if (withPartialMStep) {
      return 1;
    }
    return structure.isDiagonal()
        ? MAX_INNER_STEPS
        : (int) Math.max(2, Math.min(MAX_INNER_STEPS, INNER_WORK / workPerStep));
  }

  private void requireSpread(double[] mean, CovarianceMatrix covariance) {
    // A prior keeps columns apart, but one that is weak enough leaves a variance of rounding error.
    double dependent = !prior.isNone() ? 0 : patterns ? DEPENDENT_WITH_GAPS : DEPENDENT;
    for (int j = 0; j < mean.length; j++) {
      double least = ROUNDING * ROUNDING * (mean[j] * mean[j] + columnVariances[j]);
      if (!(covariance.conditionalVariance(j)
          > Math.max(least, dependent * covariance.get(j, j)))) {
        throw new CollapseException(Matrices.SINGULAR);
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
  public ConjugatePrior conjugate(SufficientStatistics start) {
    if (!structure.isConjugate()) {
      throw new IllegalStateException(structure + " has no conjugate prior");
    }
    return prior.isNone()
        ? NormalWishart.near(structure, start, columnVariances)
        : NormalWishart.of(structure, prior, start);
  }

  @Override
  public long parameters(int components) {
    int dimension = columnVariances.length;
    return (long) components * dimension + structure.parameters(components, dimension);
  }

  @Override
  public Parameterisation<Factor> parameterisation(Factor base, SufficientStatistics statistics) {
    return new GaussianParameterisation(
        structure, prior, (GaussianFactor) base, statistics.counts());
  }

  @Override
  public FactorModel withPartialMStep() {
    return new GaussianModel(structure, prior, columnVariances, patterns, true);
  }

  @Override
  public int rowsNeeded() {
    // Axes that can turn to fit a component find a flat side in any fewer rows.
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
  public List<NearDegenerate> thin(Factor factor, SufficientStatistics statistics) {
    List<NearDegenerate> thin = new ArrayList<>();
    GaussianFactor gaussians = (GaussianFactor) factor;
    if (structure.isShared() || gaussians.size() == 1) {
      return thin;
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
        thin.add(new NearDegenerate(g, gaussians.withCovariance(g, wide)));
      }
    }
    return thin;
  }

  private static double[] pooledOthers(
      GaussianFactor gaussians, SufficientStatistics statistics, int excluded) {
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
