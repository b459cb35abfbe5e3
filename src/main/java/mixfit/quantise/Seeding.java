package mixfit.quantise;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.kernel.Kernel;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii 2007): each code is the best of a few rows, drawn in
 * proportion to their weighted squared distance from the codes so far.
 */
final class Seeding {
  private final Rows rows;
  private final List<Block> blocks;
  private final UniformRandomProvider random;
  private final Distances distances;
  private final double[] exponents = new double[Kernel.BLOCK_ROWS];

  /** By block and row: the weighted half squared distance to the nearest code. */
  private final double[][] costs;

  private final double[] blockCosts;

  private Seeding(Rows rows, UniformRandomProvider random) {
    this.rows = rows;
    this.blocks = rows.blocks();
    this.random = random;
    this.distances = new Distances(rows.summary().dimension(), 1);
    this.costs = new double[blocks.size()][];
    this.blockCosts = new double[blocks.size()];
    for (int b = 0; b < costs.length; b++) {
      costs[b] = new double[blocks.get(b).rows()];
      Arrays.setAll(costs[b], blocks.get(b)::weight);
      blockCosts[b] = Arrays.stream(costs[b]).sum();
    }
  }

  static double[][] codes(Rows rows, int count, UniformRandomProvider random) {
    return new Seeding(rows, random).choose(count);
  }

  private double[][] choose(int count) {
    double[][] codes = new double[count][];
    codes[0] = draw();
    for (double[] block : costs) {
      Arrays.fill(block, Double.POSITIVE_INFINITY);
    }
    accept(codes[0]);
    int trials = 2 + (int) Math.log(count);
    for (int k = 1; k < count; k++) {
      rows.workers().checkCancelled();
      double maxGain = -1;
      for (int trial = 0; trial < trials; trial++) {
        double[] candidate = draw();
        double gain = gain(candidate);
        if (gain > maxGain) {
          maxGain = gain;
          codes[k] = candidate;
        }
      }
      accept(codes[k]);
    }
    return codes;
  }

  /** Draws a row by its cost, with its missing cells at their columns' means. */
  private double[] draw() {
    int b = pick(blockCosts);
    double[] code = rows.summary().means();
    double[] row = new double[code.length];
    blocks.get(b).read(pick(costs[b]), row, new int[0]);
    Arrays.setAll(code, j -> Double.isNaN(row[j]) ? code[j] : row[j]);
    return code;
  }

  private int pick(double[] odds) {
    double left = random.nextDouble() * Arrays.stream(odds).sum();
    int picked = 0;
    for (int i = 0; i < odds.length && left >= 0; i++) {
      picked = odds[i] > 0 ? i : picked;
      left -= odds[i];
    }
    return picked;
  }

  private double gain(double[] code) {
    double gain = 0;
    for (int b = 0; b < costs.length; b++) {
      Block block = blocks.get(b);
      double[] cost = costs[b];
      distances.exponents(block, code, exponents);
      for (int i = 0; i < cost.length; i++) {
        double saved = cost[i] + block.weight(i) * exponents[i];
        if (saved > 0) {
          gain += saved;
        }
      }
    }
    return gain;
  }

  private void accept(double[] code) {
    for (int b = 0; b < costs.length; b++) {
      Block block = blocks.get(b);
      double[] cost = costs[b];
      distances.exponents(block, code, exponents);
      double total = 0;
      for (int i = 0; i < cost.length; i++) {
        cost[i] = Math.min(cost[i], -block.weight(i) * exponents[i]);
        total += cost[i];
      }
      blockCosts[b] = total;
    }
  }
}
