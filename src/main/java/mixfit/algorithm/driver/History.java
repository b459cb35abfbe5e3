package mixfit.algorithm.driver;

import mixfit.math.Vectors;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Parameter;

/** The last two iterates of a run, and the four stopping measures between them. */
public final class History {
  private final double[] origin;
  private Iterate previous;
  private Iterate current;
  private int iterations;
  private int sinceRestart;
  private double earlierGain = Double.NaN;
  private double earlierLimit = Double.NaN;

  /** The origin was subtracted from the numeric columns, so means are judged with it added. */
  History(Iterate start, double[] origin) {
    this.origin = origin;
    previous = start;
    current = start;
  }

  void add(Iterate next) {
    earlierLimit = aitkenLimit();
    earlierGain = hasMoved() ? gain() : Double.NaN;
    previous = current;
    current = next;
    iterations++;
    sinceRestart++;
  }

  /** Goes on from an iterate that is not to be compared with the earlier ones. */
  void restart(Iterate iterate) {
    previous = iterate;
    current = iterate;
    sinceRestart = 0;
    earlierGain = Double.NaN;
    earlierLimit = Double.NaN;
  }

  /** Returns whether there are two iterates to compare. */
  boolean hasMoved() {
    return sinceRestart > 0;
  }

  public Iterate previous() {
    return previous;
  }

  public Iterate current() {
    return current;
  }

  public int iterations() {
    return iterations;
  }

  public double gain() {
    return current.objective() - previous.objective();
  }

  public double relativeGain() {
    return Math.abs(gain() / previous.objective());
  }

  /** Returns the largest relative change of a free parameter; the last weight is not one. */
  public double parameterChange() {
    Mixture from = previous.mixture();
    Mixture to = current.mixture();
    if (from.componentCount() != to.componentCount()) {
      return Double.NaN;
    }
    double largest = 0;
    for (int g = 0; g < to.componentCount() - 1; g++) {
      largest = Math.max(largest, relative(from.weights()[g], to.weights()[g]));
    }
    for (int g = 0; g < to.size(); g++) {
      for (int k = 0; k < to.factorCount(); k++) {
        double[] before = freeValues(from, k, g);
        double[] after = freeValues(to, k, g);
        if (before.length != after.length) {
          return Double.NaN;
        }
        for (int e = 0; e < after.length; e++) {
          largest = Math.max(largest, relative(before[e], after[e]));
        }
      }
    }
    return largest;
  }

  private double[] freeValues(Mixture mixture, int factor, int component) {
    double[] own = mixture.columns(factor).of(origin);
    double[] values = {};
    for (Parameter parameter : mixture.factor(factor).parameters(component)) {
      values = Vectors.concatenated(values, parameter.translated(1, own).freeValues());
    }
    return values;
  }

  private static double relative(double before, double after) {
    return before == after ? 0 : Math.abs((after - before) / before);
  }

  /** Returns max_g |n_g / (n π_g) − 1|, the distance from 1 of a mean density ratio f_g / f. */
  public double gradient() {
    double total = current.statistics().total();
    double[] weights = current.mixture().weights();
    double largest = 0;
    for (int g = 0; g < weights.length; g++) {
      double count = current.statistics().count(g);
      // A weight that presses on its lower bound is at its maximum, whatever its ratio.
      boolean bound = weights[g] < 2 * MixtureModel.MIN_NOISE && count < weights[g] * total;
      largest = Math.max(largest, bound ? 0 : relative(weights[g] * total, count));
    }
    return largest;
  }

  /** Returns the ratio of the last two gains. */
  double aitkenRatio() {
    return gain() == 0 && sinceRestart > 1 ? 0 : gain() / earlierGain;
  }

  /** Returns Aitken's projected limit ℓ_{s−1} + (ℓ_s − ℓ_{s−1}) / (1 − a), for that ratio a. */
  double aitkenLimit() {
    return previous.objective() + gain() / (1 - aitkenRatio());
  }

  public double aitkenChange() {
    return Math.abs(aitkenLimit() - earlierLimit);
  }
}
