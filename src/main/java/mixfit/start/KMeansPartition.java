package mixfit.start;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.data.Workers;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Partitions of a sample's rows by their nearest centres. Rows of mass 0 take no component, and get
 * label -1.
 */
final class KMeansPartition {

  /** The rows that greedy k-means++ tries for each centre. */
  private static final int CANDIDATES = 3;

  private final StandardisedRows sample;
  private final double[] masses;
  private final Workers workers;

  KMeansPartition(StandardisedRows sample, double[] masses, Workers workers) {
    this.workers = workers;
    this.sample = sample;
    this.masses = masses;
  }

  /** Returns different random rows as centres, as far as there are any. */
  double[][] randomCentres(int count, UniformRandomProvider random) {
    double[][] centres = new double[count][];
    double[] left = masses.clone();
    for (int k = 0; k < count; k++) {
      centres[k] = sample.get(sample.pick(left, random));
      for (int i = 0; i < left.length; i++) {
        left[i] = left[i] > 0 && Arrays.equals(sample.get(i), centres[k]) ? 0 : left[i];
      }
    }
    return centres;
  }

  /** Returns k-means++ centres, each the best of a few draws. */
  double[][] plusPlusCentres(int count, UniformRandomProvider random) {
    double[][] centres = new double[count][];
    double[] costs = masses;
    for (int k = 0; k < count; k++) {
      workers.checkCancelled();
      double[] best = costs;
      for (int draw = 0; draw < (k == 0 ? 1 : CANDIDATES); draw++) {
        double[] centre = sample.get(sample.pick(costs, random));
        double[] lowered = new double[masses.length];
        for (int i = 0; i < lowered.length; i++) {
          double cost = masses[i] > 0 ? masses[i] * sample.squaredDistance(i, centre) : 0;
          lowered[i] = k == 0 ? cost : Math.min(costs[i], cost);
        }
        if (draw == 0 || Vectors.sum(lowered) < Vectors.sum(best)) {
          best = lowered;
          centres[k] = centre;
        }
      }
      costs = best;
    }
    return centres;
  }

  /** Labels the rows, after at most this many of Lloyd's iterations. */
  int[] labels(double[][] start, int iterations) {
    double[][] centres = start.clone();
    int[] labels = nearest(centres);
    for (int iteration = 0; iteration < iterations; iteration++) {
      workers.checkCancelled();
      moveToMeans(centres, labels);
      int[] next = nearest(centres);
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return labels;
  }

  /**
   * Returns the sum of the rows' squared distances from the means of their parts, by their masses.
   */
  double withinSumOfSquares(int[] labels, int parts) {
    double[][] centres = new double[parts][];
    moveToMeans(centres, labels);
    return IntStream.range(0, labels.length)
        .filter(i -> labels[i] >= 0)
        .mapToDouble(i -> masses[i] * sample.squaredDistance(i, centres[labels[i]]))
        .sum();
  }

  private void moveToMeans(double[][] centres, int[] labels) {
    double[][] sums = new double[centres.length][sample.dimension()];
    double[] totals = new double[centres.length];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] >= 0) {
        Vectors.addScaled(sums[labels[i]], masses[i], sample.get(i));
        totals[labels[i]] += masses[i];
      }
    }
    for (int k = 0; k < centres.length; k++) {
      centres[k] = totals[k] > 0 ? Vectors.scaled(1 / totals[k], sums[k]) : centres[k];
    }
  }

  private int[] nearest(double[][] centres) {
    int[] labels = new int[masses.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = -1;
      double minDistance = Double.POSITIVE_INFINITY;
      for (int k = 0; masses[i] > 0 && k < centres.length; k++) {
        double distance = sample.squaredDistance(i, centres[k]);
        // A near tie goes to the first centre, so that rounding does not decide it.
        if (distance < minDistance * (1 - 1e-9)) {
          minDistance = distance;
          labels[i] = k;
        }
      }
    }
    return labels;
  }
}
