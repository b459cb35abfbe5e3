package mixfit.family.exponential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.StatisticsForm;

/**
 * Exponential components with free means. The inverse gamma penalty on a mean m is {@code
 * -(priorCount ln m + priorSum / m)}.
 */
final class ExponentialModel implements FactorModel {
  /** A mean below this fraction of its column's has closed in on the zeros. */
  private static final double COLLAPSED = 1e-14;

  private final double[] scale;
  private final double[] priorSum;
  private final double priorCount;
  private final double logSigma0;
  private final double[] units;
  private final boolean rounded;

  ExponentialModel(
      double[] scale,
      double[] priorSum,
      double priorCount,
      double logSigma0,
      double[] units,
      boolean rounded) {
    this.units = units;
    this.rounded = rounded;
    this.logSigma0 = logSigma0;
    this.scale = scale;
    this.priorSum = priorSum;
    this.priorCount = priorCount;
  }

  @Override
  public OptionalDouble logSigma0() {
    return priorCount > 0 ? OptionalDouble.of(logSigma0) : OptionalDouble.empty();
  }

  @Override
  public StatisticsForm statistics() {
    return Moments.FIRST;
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    double[][] means = new double[statistics.size()][];
    for (int g = 0; g < means.length; g++) {
      double count = statistics.count(g);
      means[g] = Moments.mean(statistics, g);
      for (int j = 0; j < scale.length; j++) {
        means[g][j] = (count * means[g][j] + priorSum[j]) / (count + priorCount);
      }
    }
    return checked(means);
  }

  private Factor checked(double[][] means) {
    for (double[] mean : means) {
      for (int j = 0; j < scale.length; j++) {
        double least = priorCount > 0 ? 0 : COLLAPSED * scale[j];
        if (!(mean[j] > least && Double.isFinite(mean[j]))) {
          throw new CollapseException("a component's mean fell to zero");
        }
      }
    }
    return new ExponentialFactor(means, rounded ? units : new double[0]);
  }

  /** Below one unit, the density at 0 overrates the cell that holds most of a component. */
  @Override
  public boolean isResolved(Factor factor, FactorStatistics statistics) {
    return rounded
        || IntStream.range(0, factor.size())
            .allMatch(
                g -> IntStream.range(0, units.length).allMatch(j -> factor.mean(g)[j] >= units[j]));
  }

  @Override
  public double penalty(Factor factor) {
    double penalty = 0;
    for (int g = 0; priorCount > 0 && g < factor.size(); g++) {
      double[] mean = factor.mean(g);
      for (int j = 0; j < mean.length; j++) {
        penalty -= priorCount * Math.log(mean[j]) + priorSum[j] / mean[j];
      }
    }
    return penalty;
  }

  @Override
  public Optional<ConjugatePrior> conjugate(FactorStatistics start) {
    return Optional.of(priorCount > 0 ? new GammaPrior(priorSum) : GammaPrior.near(start, scale));
  }

  @Override
  public long parameters(int components) {
    return (long) components * scale.length;
  }

  @Override
  public List<NearDegenerate> nearDegenerate(Factor factor, FactorStatistics statistics) {
    List<NearDegenerate> nearDegenerate = new ArrayList<>();
    double[][] means = new double[factor.size()][];
    Arrays.setAll(means, factor::mean);
    double[] pooled = new double[scale.length];
    double total = 0;
    for (int g = 0; g < means.length; g++) {
      Vectors.addScaled(pooled, statistics.count(g), means[g]);
      total += statistics.count(g);
    }
    for (int g = 0; means.length > 1 && g < means.length; g++) {
      double count = statistics.count(g);
      double[][] widened = means.clone();
      widened[g] = means[g].clone();
      double fall = 0;
      for (int j = 0; j < scale.length; j++) {
        double others = (pooled[j] - count * means[g][j]) / (total - count);
        widened[g][j] = (count * means[g][j] + Math.max(others, means[g][j])) / (count + 1);
        double ratio = widened[g][j] / means[g][j];
        fall += count * (Math.log(ratio) + 1 / ratio - 1);
      }
      if (fall > NearDegenerate.MARKED_FALL) {
        nearDegenerate.add(new NearDegenerate(g, new ExponentialFactor(widened)));
      }
    }
    return nearDegenerate;
  }

  @Override
  public Optional<Parameterisation<Factor, FactorStatistics>> parameterisation(
      Factor base, FactorStatistics statistics) {
    return Optional.of(new LogMeans(base, statistics.counts()));
  }

  /** The logarithms of the means. */
  private final class LogMeans implements Parameterisation<Factor, FactorStatistics> {
    private final Factor base;
    private final double[] steps;

    LogMeans(Factor base, double[] counts) {
      this.base = base;
      steps = Arrays.stream(counts).map(count -> 1 / Math.sqrt(count + priorCount)).toArray();
    }

    @Override
    public int size() {
      return base.size() * scale.length;
    }

    @Override
    public Factor at(double[] step, int offset) {
      double[][] means = new double[base.size()][scale.length];
      for (int g = 0, at = offset; g < means.length; g++) {
        for (int j = 0; j < scale.length; j++, at++) {
          means[g][j] = base.mean(g)[j] * Math.exp(steps[g] * step[at]);
        }
      }
      return checked(means);
    }

    @Override
    public void gradient(Factor point, FactorStatistics statistics, double[] out, int offset) {
      for (int g = 0, at = offset; g < point.size(); g++) {
        double[] mean = point.mean(g);
        double[] deviations = Moments.deviations(statistics, g, mean);
        for (int j = 0; j < scale.length; j++, at++) {
          out[at] = steps[g] * ((deviations[j] + priorSum[j]) / mean[j] - priorCount);
        }
      }
    }
  }
}
