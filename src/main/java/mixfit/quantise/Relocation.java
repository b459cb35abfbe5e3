package mixfit.quantise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.math.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Frees the codes of empty or cheaply merged cells, and uses them to split the cells of largest
 * squared error. Merging k and l costs wₖ wₗ |cₖ − cₗ|² / (wₖ + wₗ), as in Ward (1963).
 */
final class Relocation {
  /**
   * The halves of a split cell start, in each column, up to this fraction of the cell's root mean
   * square deviation from its mean.
   */
  private static final double SPLIT_STEP = 0.3;

  private final VoronoiCells cells;
  private final double[][] codes;
  private final boolean[] touched;

  private Relocation(VoronoiCells cells) {
    this.cells = cells;
    this.codes = Codebook.copy(cells.means());
    this.touched = new boolean[codes.length];
  }

  /** Returns the codes that hold no row. */
  static List<Integer> empty(VoronoiCells cells) {
    return IntStream.range(0, cells.count()).filter(k -> cells.weight(k) == 0).boxed().toList();
  }

  /** Returns the means, with the codes of empty cells put to use. */
  static double[][] refill(VoronoiCells cells, UniformRandomProvider random) {
    Relocation relocation = new Relocation(cells);
    relocation.split(empty(cells), random);
    return relocation.codes;
  }

  /** Returns the means after the cheapest merges, each of which frees a code for a split. */
  static double[][] exchange(VoronoiCells cells, int merges, UniformRandomProvider random) {
    Relocation relocation = new Relocation(cells);
    relocation.split(relocation.merge(merges), random);
    return relocation.codes;
  }

  private List<Integer> merge(int max) {
    int[] partner = new int[codes.length];
    double[] cost = new double[codes.length];
    for (int k = 0; k < codes.length; k++) {
      cost[k] = Double.POSITIVE_INFINITY;
      for (int l = 0; l < codes.length; l++) {
        double rise =
            cells.weight(k) * weightFraction(l, k) * Vectors.squaredDistance(codes[k], codes[l]);
        if (l != k && rise < cost[k]) {
          cost[k] = rise;
          partner[k] = l;
        }
      }
    }
    List<Integer> freed = new ArrayList<>();
    for (int k : codesBy(Comparator.comparingDouble(code -> cost[code]))) {
      int kept = partner[k];
      if (freed.size() < max && !touched[k] && !touched[kept]) {
        for (int j = 0; j < codes[k].length; j++) {
          codes[kept][j] += weightFraction(k, kept) * (codes[k][j] - codes[kept][j]);
        }
        touched[k] = true;
        touched[kept] = true;
        freed.add(k);
      }
    }
    return freed;
  }

  private double weightFraction(int code, int other) {
    double both = cells.weight(code) + cells.weight(other);
    return both > 0 ? cells.weight(code) / both : 0;
  }

  private void split(List<Integer> freed, UniformRandomProvider random) {
    int next = 0;
    for (int k : codesBy(Comparator.comparingDouble(code -> -cells.error(code)))) {
      if (next < freed.size() && !touched[k] && cells.error(k) > 0) {
        double[] twin = codes[freed.get(next++)];
        double radius = Math.sqrt(cells.error(k) / cells.weight(k) / twin.length);
        for (int j = 0; j < twin.length; j++) {
          double step = SPLIT_STEP * radius * random.nextDouble(-1, 1);
          twin[j] = codes[k][j] + step;
          codes[k][j] -= step;
        }
      }
    }
  }

  private List<Integer> codesBy(Comparator<Integer> order) {
    return IntStream.range(0, codes.length).boxed().sorted(order).toList();
  }
}
