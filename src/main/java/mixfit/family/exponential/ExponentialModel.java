package mixfit.family.exponential;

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

/**
 * Exponential components with free means. The inverse gamma penalty on a mean m is {@code
 * -(priorCount ln m + priorSum / m)}.
 */
final class ExponentialModel implements ComponentModel {
  /** A mean below this share of its column's has closed in on the zeros. */
  private static final double COLLAPSED = 1e-14;

  private final double[] scale;
  private final double[] priorSum;
  private final double priorCount;

  ExponentialModel(double[] scale, double[] priorSum, double priorCount) {
    this.scale = scale;
    this.priorSum = priorSum;
    this.priorCount = priorCount;
  }

  @Override
  public Moments moments() {
    return Moments.FIRST;
  }

  @Override
  public Components update(Statistics statistics, Components previous) {
    double[][] means = new double[statistics.clusters()][];
    for (int g = 0; g < means.length; g++) {
      double count = statistics.count(g);
      means[g] = statistics.mean(g);
      for (int j = 0; j < scale.length; j++) {
        means[g][j] = (count * means[g][j] + priorSum[j]) / (count + priorCount);
      }
    }
    return checked(means);
  }

  @Override
  public Components updateOne(Components all, int component, Statistics own) {
    double[][] means = new double[all.size()][];
    Arrays.setAll(means, all::mean);
    means[component] = update(own, own.source().components()).mean(0);
    return new Exponentials(means);
  }

  private Components checked(double[][] means) {
    for (double[] mean : means) {
      for (int j = 0; j < scale.length; j++) {
        double least = priorCount > 0 ? 0 : COLLAPSED * scale[j];
        if (!(mean[j] > least && Double.isFinite(mean[j]))) {
          throw new CollapseException("a component's mean fell to zero");
        }
      }
    }
    return new Exponentials(means);
  }

  @Override
  public double penalty(Components components) {
    double penalty = 0;
    for (int g = 0; priorCount > 0 && g < components.size(); g++) {
      double[] mean = components.mean(g);
      for (int j = 0; j < mean.length; j++) {
        penalty -= priorCount * Math.log(mean[j]) + priorSum[j] / mean[j];
      }
    }
    return penalty;
  }

  @Override
  public ConjugatePrior conjugate(Statistics start) {
    return priorCount > 0 ? new GammaPrior(priorSum) : GammaPrior.near(start, scale);
  }

  @Override
  public long parameters(int clusters) {
    return (long) clusters * scale.length;
  }

  @Override
  public List<Thin> thin(Components components, Statistics statistics) {
    List<Thin> thin = new ArrayList<>();
    double[][] means = new double[components.size()][];
    Arrays.setAll(means, components::mean);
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
      if (fall > Thin.MARKED_FALL) {
        thin.add(new Thin(g, new Exponentials(widened)));
      }
    }
    return thin;
  }

  @Override
  public Chart<Components> chart(Components base, Statistics statistics) {
    return new LogMeans(base, statistics.counts());
  }

  /** The logarithms of the means. */
  private final class LogMeans implements Chart<Components> {
    private final Components base;
    private final double[] units;

    LogMeans(Components base, double[] counts) {
      this.base = base;
      units = Arrays.stream(counts).map(count -> 1 / Math.sqrt(count + priorCount)).toArray();
    }

    @Override
    public int size() {
      return base.size() * scale.length;
    }

    @Override
    public Components at(double[] step, int offset) {
      double[][] means = new double[base.size()][scale.length];
      for (int g = 0, at = offset; g < means.length; g++) {
        for (int j = 0; j < scale.length; j++, at++) {
          means[g][j] = base.mean(g)[j] * Math.exp(units[g] * step[at]);
        }
      }
      return checked(means);
    }

    @Override
    public void gradient(Components point, Statistics statistics, double[] out, int offset) {
      for (int g = 0, at = offset; g < point.size(); g++) {
        double[] mean = point.mean(g);
        double[] deviations = statistics.deviations(g, mean);
        for (int j = 0; j < scale.length; j++, at++) {
          out[at] = units[g] * ((deviations[j] + priorSum[j]) / mean[j] - priorCount);
        }
      }
    }
  }
}
