package mixfit.registration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.math.Vectors;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.PointTree;

/**
 * Local modes of the rows' nearest-neighbour density, called clumps. Each may be the image of one
 * centre.
 */
final class Clumps {
  private static final int MAX_PER_CLUMP = 40;

  private Clumps() {}

  /**
   * Returns the clumps, as [clump][coordinate], for neighbourhoods of 0.6, 1.2 and 1.8 times the
   * rows per centre. With fewer than 3 rows per centre, the rows themselves are one such set.
   */
  static List<double[][]> atLikelySizes(double[][] rows, int centres) {
    double perCentre = (double) rows.length / centres;
    List<double[][]> clumpings = new ArrayList<>();
    if (perCentre >= 2) {
      PointTree tree = new PointTree(rows);
      IntStream.of((int) (0.6 * perCentre), (int) (1.2 * perCentre), (int) (1.8 * perCentre))
          .map(size -> Math.max(2, Math.min(size, MAX_PER_CLUMP)))
          .distinct()
          .forEach(size -> clumpings.add(clumps(rows, tree, size, centres)));
    }
    if (perCentre < 3) {
      clumpings.add(rows);
    }
    return clumpings;
  }

  /** Returns the means around the rows that lie denser than all their neighbours. */
  private static double[][] clumps(double[][] rows, PointTree tree, int size, int centres) {
    int[][] near = new int[rows.length][];
    double[] radii = new double[rows.length];
    Arrays.setAll(near, i -> tree.nearest(rows[i], size));
    Arrays.setAll(radii, i -> Vectors.squaredDistance(rows[i], rows[near[i][near[i].length - 1]]));
    Comparator<Integer> denser =
        Comparator.<Integer>comparingDouble(i -> radii[i]).thenComparing(i -> i);
    PointCloud all = PointCloud.of(rows);
    return IntStream.range(0, rows.length)
        .filter(i -> Arrays.stream(near[i]).allMatch(other -> denser.compare(i, other) <= 0))
        .boxed()
        .sorted(denser)
        .limit(centres)
        .map(i -> all.select(near[i]).mean())
        .toArray(double[][]::new);
  }
}
