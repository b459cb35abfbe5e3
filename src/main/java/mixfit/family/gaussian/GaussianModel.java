package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.family.Chart;
import mixfit.family.CollapseException;
import mixfit.family.ComponentModel;
import mixfit.family.Components;
import mixfit.family.ConjugatePrior;
import mixfit.family.Moments;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Structure.Tie;

/** Gaussian components under one covariance model and one prior. */
final class GaussianModel implements ComponentModel {
  /** A deviation below this share of the numbers' size is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A column whose variance the others explain to within this share depends on them. */
  private static final double DEPENDENT = 1e-13;

  /** Filling missing cells inverts the covariance, and the rounding stalls a collapse earlier. */
  private static final double DEPENDENT_WITH_GAPS = 1e-9;

  private static final int MOST_INNER_STEPS = 300;

  /** Limits an inner iteration on wide tables, where a step costs as much as a pass. */
  private static final double INNER_WORK = 2e7;

  private final Structure structure;
  private final CovariancePrior prior;
  private final double[] columnVariances;
  private final boolean gaps;
  private final boolean hasty;

  GaussianModel(
      Structure structure,
      CovariancePrior prior,
      double[] columnVariances,
      boolean gaps,
      boolean hasty) {
    this.structure = structure;
    this.prior = prior;
    this.columnVariances = columnVariances;
    this.gaps = gaps;
    this.hasty = hasty;
  }

  @Override
  public Moments moments() {
    return structure.isDiagonal() ? Moments.DIAGONAL : Moments.FULL;
  }

  @Override
  public Components update(Statistics statistics, Components previous) {
    int clusters = statistics.clusters();
    double[][] means = new double[clusters][];
    double[][] scatters = new double[clusters][];
    double[] counts = new double[clusters];
    for (int g = 0; g < clusters; g++) {
      means[g] = statistics.mean(g);
      scatters[g] = prior.addTo(statistics.scatter(g, means[g]));
      counts[g] = statistics.count(g) + prior.count();
    }
    int steps = innerSteps((double) clusters * scatters[0].length * columnVariances.length);
    Spread[] spreads =
        new CovarianceUpdate(structure, counts, scatters, (Gaussians) previous, steps).solve();
    for (int g = 0; g < clusters; g++) {
      requireSpread(means[g], spreads[g]);
    }
    return new Gaussians(means, spreads);
  }

  @Override
  public boolean isSeparate() {
    return structure.isSeparate();
  }

  @Override
  public Components updateOne(Components all, int component, Statistics own) {
    Gaussians moved = ((Gaussians) all).withMean(component, own.mean(0));
    if (!isSeparate()) {
      return moved;
    }
    Gaussians alone = (Gaussians) update(own, own.source().components());
    return moved.withSpread(component, alone.spread(0));
  }

  private int innerSteps(double workPerStep) {
    if (hasty) {
      return 1;
    }
    return structure.isDiagonal()
        ? MOST_INNER_STEPS
        : (int) Math.max(2, Math.min(MOST_INNER_STEPS, INNER_WORK / workPerStep));
  }

  private void requireSpread(double[] mean, Spread spread) {
    // A prior keeps columns apart, but one that is weak enough leaves a variance of rounding error.
    double dependent = !prior.isNone() ? 0 : gaps ? DEPENDENT_WITH_GAPS : DEPENDENT;
    for (int j = 0; j < mean.length; j++) {
      double least = ROUNDING * ROUNDING * (mean[j] * mean[j] + columnVariances[j]);
      if (!(spread.conditionalVariance(j) > Math.max(least, dependent * spread.get(j, j)))) {
        throw new CollapseException(Matrices.SINGULAR);
      }
    }
  }

  @Override
  public double penalty(Components components) {
    double penalty = 0;
    for (int g = 0; !prior.isNone() && g < components.size(); g++) {
      penalty += prior.penalty(((Gaussians) components).spread(g), components.width());
    }
    return penalty;
  }

  @Override
  public ConjugatePrior conjugate(Statistics start) {
    if (!structure.isConjugate()) {
      throw new IllegalStateException(structure + " has no conjugate prior");
    }
    return prior.isNone()
        ? NormalWishart.near(structure, start, columnVariances)
        : NormalWishart.of(structure, prior, start);
  }

  @Override
  public long parameters(int clusters) {
    int width = columnVariances.length;
    return (long) clusters * width + structure.parameters(clusters, width);
  }

  @Override
  public Chart<Components> chart(Components base, Statistics statistics) {
    return new GaussianChart(structure, prior, (Gaussians) base, statistics.counts());
  }

  @Override
  public ComponentModel hasty() {
    return new GaussianModel(structure, prior, columnVariances, gaps, true);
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
    int width = columnVariances.length;
    double spare = Vectors.sum(counts) - counts.length;
    if (structure.isDiagonal() || width == 1) {
      return spare > 0.5;
    }
    // The thinnest shared axis is estimated from the rows that no turn of the axes can absorb.
    spare -= width - 1;
    if (structure.orientation() == Tie.VARIABLE) {
      spare = Arrays.stream(counts).map(count -> Math.max(0, count - width)).sum();
    }
    return spare > (counts.length == 1 ? 0.5 : 2.5);
  }

  @Override
  public List<Thin> thin(Components components, Statistics statistics) {
    List<Thin> thin = new ArrayList<>();
    Gaussians gaussians = (Gaussians) components;
    if (structure.isShared() || gaussians.size() == 1) {
      return thin;
    }
    int width = gaussians.width();
    for (int g = 0; g < gaussians.size(); g++) {
      double count = statistics.count(g);
      Spread own = gaussians.spread(g);
      double[] entries = Vectors.scaled(1 / (count + 1), pooledOthers(gaussians, statistics, g));
      Vectors.addScaled(entries, count / (count + 1), own.entries());
      Spread wide = own.isDiagonal() ? Spread.diagonal(entries) : Spread.full(entries, width);
      double logRatio = wide.logDeterminant() - own.logDeterminant();
      double fall = count * (logRatio + wide.traceOfQuotient(own.entries()) - width) / 2;
      if (fall > Thin.MARKED_FALL) {
        thin.add(new Thin(g, gaussians.withSpread(g, wide)));
      }
    }
    return thin;
  }

  private static double[] pooledOthers(Gaussians gaussians, Statistics statistics, int excluded) {
    double[] pooled = new double[gaussians.spread(excluded).entries().length];
    double total = 0;
    for (int g = 0; g < gaussians.size(); g++) {
      if (g != excluded) {
        Vectors.addScaled(pooled, statistics.count(g), gaussians.spread(g).entries());
        total += statistics.count(g);
      }
    }
    return Vectors.scaled(1 / total, pooled);
  }
}
