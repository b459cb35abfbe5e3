package mixfit.family;

import java.util.Arrays;

/** What a pass found: counts, and sums centred on the means of the mixture that it ran with. */
public final class Statistics {
  private final Mixture source;
  private final Layout layout;
  private final double[] sums;

  /** Takes over the sums, which are centred on the source's means. */
  public Statistics(Mixture source, Layout layout, double[] sums) {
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

  public int clusters() {
    return source.clusters();
  }

  public int width() {
    return source.components().width();
  }

  /** Returns the source's observed log-likelihood, whatever the sharing rule. */
  public double logLikelihood() {
    return sums[Layout.LOG_LIKELIHOOD];
  }

  /** Returns the sum of what the sharing rule returned. */
  public double sharingTerm() {
    return sums[Layout.SHARING_TERM];
  }

  public double count(int part) {
    return sums[layout.offset(part)];
  }

  /** Returns every part's count. */
  public double[] counts() {
    double[] counts = new double[source.parts()];
    for (int part = 0; part < counts.length; part++) {
      counts[part] = count(part);
    }
    return counts;
  }

  public double total() {
    return Vectors.sum(counts());
  }

  /** Returns the mean of a cluster's rows; the source's mean if it has none. */
  public double[] mean(int cluster) {
    double[] mean = source.components().mean(cluster).clone();
    int offset = layout.offset(cluster);
    if (sums[offset] > 0) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += sums[offset + 1 + j] / sums[offset];
      }
    }
    return mean;
  }

  /** Returns the sum of a cluster's deviations from a point. */
  public double[] deviations(int cluster, double[] point) {
    double[] centre = source.components().mean(cluster);
    int offset = layout.offset(cluster);
    double[] deviations = new double[centre.length];
    for (int j = 0; j < centre.length; j++) {
      deviations[j] = sums[offset + 1 + j] - sums[offset] * (point[j] - centre[j]);
    }
    return deviations;
  }

  /** Returns a cluster's scatter about a point: the diagonal, or all of it row by row. */
  public double[] scatter(int cluster, double[] point) {
    int width = width();
    double[] about = recentred(cluster, point);
    if (moments() != Moments.FULL) {
      return Arrays.copyOfRange(about, 1 + width, moments().size(width));
    }
    double[] scatter = new double[width * width];
    int at = 1 + width;
    for (int j = 0; j < width; j++) {
      for (int k = 0; k <= j; k++, at++) {
        scatter[j * width + k] = about[at];
        scatter[k * width + j] = about[at];
      }
    }
    return scatter;
  }

  /** Returns a cluster's count of each level of a nominal column. */
  public double[] levelCounts(int cluster, int column) {
    int offset = layout.offset(cluster);
    return Arrays.copyOfRange(
        sums, offset + layout.levelOffset(column), offset + layout.levelOffset(column + 1));
  }

  /**
   * Returns {@code own * this + theirs * other}, cluster by cluster. The source and the totals stay
   * this one's.
   */
  public Statistics blend(double own, Statistics other, double theirs) {
    double[] blended = sums.clone();
    for (int g = 0; g < clusters(); g++) {
      double[] added = other.recentred(g, source.components().mean(g));
      for (int k = 0, at = layout.offset(g); k < added.length; k++, at++) {
        blended[at] = own * sums[at] + theirs * added[k];
      }
    }
    if (source.noise() != null) {
      blended[layout.offset(clusters())] =
          own * count(clusters()) + theirs * other.count(clusters());
    }
    return new Statistics(source, layout, blended);
  }

  /** Returns the statistics of these clusters, in this order, and of the noise. */
  public Statistics select(int[] clusters) {
    Mixture chosen = source.select(clusters);
    Layout chosenLayout = new Layout(chosen, moments());
    double[] chosenSums = Arrays.copyOf(sums, chosenLayout.size());
    for (int g = 0; g < clusters.length; g++) {
      System.arraycopy(
          sums, layout.offset(clusters[g]), chosenSums, chosenLayout.offset(g), layout.stride());
    }
    if (source.noise() != null) {
      chosenSums[chosenLayout.offset(clusters.length)] = count(clusters());
    }
    return new Statistics(chosen, chosenLayout, chosenSums);
  }

  /**
   * Returns the squared length of these statistics, or of a difference of them, with each sum in
   * units of the source's deviations and each cluster's sums relative to its weight.
   */
  public double squaredLength() {
    int width = width();
    double length = 0;
    double[] precisions = new double[width];
    for (int g = 0; g < clusters(); g++) {
      int offset = layout.offset(g);
      double own = sums[offset] * sums[offset];
      for (int j = 0; j < width; j++) {
        precisions[j] = 1 / source.components().variance(g, j);
        own += sums[offset + 1 + j] * sums[offset + 1 + j] * precisions[j];
        if (moments() != Moments.FIRST) {
          double spread = sums[offset + moments().index(width, j, j)] * precisions[j];
          own += (spread - sums[offset]) * (spread - sums[offset]) / 2;
        }
        for (int k = 0; moments() == Moments.FULL && k < j; k++) {
          double product = sums[offset + moments().index(width, j, k)];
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
  private double[] recentred(int cluster, double[] point) {
    int offset = layout.offset(cluster);
    double[] moved = Arrays.copyOfRange(sums, offset, offset + layout.stride());
    double[] centre = source.components().mean(cluster);
    int width = centre.length;
    int at = 1 + width;
    for (int j = 0; j < width; j++) {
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
