package mixfit.mixture;

import java.util.Arrays;
import mixfit.math.Vectors;

/** What a pass found: counts, and sums centred on the means of the mixture that it ran with. */
public final class SufficientStatistics {
  private final Mixture source;
  private final StatisticsLayout layout;
  private final double[] sums;

  /** Takes over the sums, which are centred on the source's means. */
  public SufficientStatistics(Mixture source, StatisticsLayout layout, double[] sums) {
    this.source = source;
    this.layout = layout;
    this.sums = sums;
  }

  /** Returns the mixture that the pass ran with. */
  public Mixture source() {
    return source;
  }

  public Moments moments() {
    return layout.moments();
  }

  public int size() {
    return source.size();
  }

  public int dimension() {
    return source.factor().dimension();
  }

  /** Returns the source's observed log-likelihood, whatever the sharing rule. */
  public double logLikelihood() {
    return sums[StatisticsLayout.LOG_LIKELIHOOD];
  }

  /** Returns the sum of what the sharing rule returned. */
  public double assignmentTerm() {
    return sums[StatisticsLayout.ASSIGNMENT_TERM];
  }

  public double count(int component) {
    return sums[layout.offset(component)];
  }

  /** Returns every part's count. */
  public double[] counts() {
    double[] counts = new double[source.componentCount()];
    for (int component = 0; component < counts.length; component++) {
      counts[component] = count(component);
    }
    return counts;
  }

  public double total() {
    return Vectors.sum(counts());
  }

  /** Returns the mean of a cluster's rows; the source's mean if it has none. */
  public double[] mean(int component) {
    double[] mean = source.factor().mean(component).clone();
    int offset = layout.offset(component);
    if (sums[offset] > 0) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += sums[offset + 1 + j] / sums[offset];
      }
    }
    return mean;
  }

  /** Returns the sum of a cluster's deviations from a point. */
  public double[] deviations(int component, double[] point) {
    double[] centre = source.factor().mean(component);
    int offset = layout.offset(component);
    double[] deviations = new double[centre.length];
    for (int j = 0; j < centre.length; j++) {
      deviations[j] = sums[offset + 1 + j] - sums[offset] * (point[j] - centre[j]);
    }
    return deviations;
  }

  /** Returns a cluster's scatter about a point: the diagonal, or all of it row by row. */
  public double[] scatter(int component, double[] point) {
    int dimension = dimension();
    double[] about = recentred(component, point);
    if (moments() != Moments.FULL) {
      return Arrays.copyOfRange(about, 1 + dimension, moments().size(dimension));
    }
    double[] scatter = new double[dimension * dimension];
    int at = 1 + dimension;
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; k <= j; k++, at++) {
        scatter[j * dimension + k] = about[at];
        scatter[k * dimension + j] = about[at];
      }
    }
    return scatter;
  }

  /** Returns a cluster's count of each level of a nominal column. */
  public double[] levelCounts(int component, int column) {
    int offset = layout.offset(component);
    return Arrays.copyOfRange(
        sums, offset + layout.levelOffset(column), offset + layout.levelOffset(column + 1));
  }

  /**
   * Returns {@code own * this + theirs * other}, cluster by cluster. The source and the totals stay
   * this one's.
   */
  public SufficientStatistics blend(double own, SufficientStatistics other, double theirs) {
    double[] blended = sums.clone();
    for (int g = 0; g < size(); g++) {
      double[] added = other.recentred(g, source.factor().mean(g));
      for (int k = 0, at = layout.offset(g); k < added.length; k++, at++) {
        blended[at] = own * sums[at] + theirs * added[k];
      }
    }
    if (source.noise() != null) {
      blended[layout.offset(size())] = own * count(size()) + theirs * other.count(size());
    }
    return new SufficientStatistics(source, layout, blended);
  }

  /** Returns the statistics of these clusters, in this order, and of the noise. */
  public SufficientStatistics select(int[] components) {
    Mixture chosen = source.select(components);
    StatisticsLayout chosenLayout = new StatisticsLayout(chosen, moments());
    double[] chosenSums = Arrays.copyOf(sums, chosenLayout.size());
    for (int g = 0; g < components.length; g++) {
      System.arraycopy(
          sums, layout.offset(components[g]), chosenSums, chosenLayout.offset(g), layout.stride());
    }
    if (source.noise() != null) {
      chosenSums[chosenLayout.offset(components.length)] = count(size());
    }
    return new SufficientStatistics(chosen, chosenLayout, chosenSums);
  }

  /**
   * Returns the squared length of these statistics, or of a difference of them, with each sum in
   * units of the source's deviations and each cluster's sums relative to its weight.
   */
  public double squaredLength() {
    int dimension = dimension();
    double length = 0;
    double[] precisions = new double[dimension];
    for (int g = 0; g < size(); g++) {
      int offset = layout.offset(g);
      double own = sums[offset] * sums[offset];
      for (int j = 0; j < dimension; j++) {
        precisions[j] = 1 / source.factor().variance(g, j);
        own += sums[offset + 1 + j] * sums[offset + 1 + j] * precisions[j];
        if (moments() != Moments.FIRST) {
          double spread = sums[offset + moments().index(dimension, j, j)] * precisions[j];
          own += (spread - sums[offset]) * (spread - sums[offset]) / 2;
        }
        for (int k = 0; moments() == Moments.FULL && k < j; k++) {
          double product = sums[offset + moments().index(dimension, j, k)];
          own += product * precisions[j] * product * precisions[k];
        }
      }
      for (int k = layout.levelOffset(0); k < layout.stride(); k++) {
        own += sums[offset + k] * sums[offset + k];
      }
      length += own / source.weights()[g];
    }
    return length;
  }

  /** Returns a copy of a cluster's sums, centred on another point. */
  private double[] recentred(int component, double[] point) {
    int offset = layout.offset(component);
    double[] moved = Arrays.copyOfRange(sums, offset, offset + layout.stride());
    double[] centre = source.factor().mean(component);
    int dimension = centre.length;
    int at = 1 + dimension;
    for (int j = 0; j < dimension; j++) {
      double shift = point[j] - centre[j];
      moved[1 + j] -= sums[offset] * shift;
      if (moments() != Moments.FIRST) {
        for (int k = moments() == Moments.FULL ? 0 : j; k <= j; k++, at++) {
          moved[at] -= shift * moved[1 + k] + (point[k] - centre[k]) * sums[offset + 1 + j];
        }
      }
    }
    return moved;
  }
}
