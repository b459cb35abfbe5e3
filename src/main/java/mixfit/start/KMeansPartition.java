package mixfit.start;

import java.util.Arrays;
import mixfit.data.Workers;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/** Partitions of points by their nearest centres. Rows of mass 0 take no part, and get label -1. */
final class KMeansPartition {
  private static final int CANDIDATES = 3;

  private final StandardisedRows points;
  private final double[] masses;
  private final Workers workers;

  KMeansPartition(StandardisedRows points, double[] masses, Workers workers) {
    this.workers = workers;
    this.points = points;
    this.masses = masses;
  }

  /** Returns different random rows as centres, as far as there are any. */
  double[][] randomCentres(int count, UniformRandomProvider random) {
    double[][] centres = new double[count][];
    double[] left = masses.clone();
    for (int k = 0; k < count; k++) {
      centres[k] = points.get(points.pick(left, random));
      for (int i = 0; i < left.length; i++) {
        left[i] = left[i] > 0 && Arrays.equals(points.get(i), centres[k]) ? 0 : left[i];
      }
    }
    return centres;
  }

  /** Returns k-means++ centres, each the best of a few draws. */
  double[][] spreadCentres(int count, UniformRandomProvider random) {
    double[][] centres = new double[count][];
    double[] costs = masses;
    for (int k = 0; k < count; k++) {
      workers.checkCancelled();
      double[] best = costs;
      for (int draw = 0; draw < (k == 0 ? 1 : CANDIDATES); draw++) {
        double[] centre = points.get(points.pick(costs, random));
        double[] lowered = new double[masses.length];
        for (int i = 0; i < lowered.length; i++) {
          double cost = masses[i] > 0 ? masses[i] * points.squaredDistance(i, centre) : 0;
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

  /** Labels the rows, after at most this many of Lloyd's moves of the centres. */
  int[] labels(double[][] start, int moves) {
    double[][] centres = start.clone();
    int[] labels = nearest(centres);
    for (int move = 0; move < moves; move++) {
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

  private void moveToMeans(double[][] centres, int[] labels) {
    double[][] sums = new double[centres.length][points.dimension()];
    double[] totals = new double[centres.length];
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] >= 0) {
        Vectors.addScaled(sums[labels[i]], masses[i], points.get(i));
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
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; masses[i] > 0 && k < centres.length; k++) {
        double distance = points.squaredDistance(i, centres[k]);
        // A near tie goes to the first centre, so that rounding does not decide it.
        if (distance < least * (1 - 1e-9)) {
          least = distance;
          labels[i] = k;
        }
      }
    }
    return labels;
  }
}
