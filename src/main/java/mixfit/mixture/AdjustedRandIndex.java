package mixfit.mixture;

import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.math.Vectors;

/** The contingency table of two mixtures' MAP partitions, and its adjusted Rand index. */
public record AdjustedRandIndex(Mixture first, Mixture second) implements BlockReducer {

  /** Returns the adjusted Rand index of two mixtures' partitions of the data. */
  public static double between(Dataset data, Mixture first, Mixture second) {
    return index(data.sum(new AdjustedRandIndex(first, second)), second.componentCount());
  }

  /**
   * Returns the adjusted Rand index (Hubert and Arabie 1985) of a table given row by row: (Σ
   * C(n_ij, 2) − E) / ((Σ C(a_i, 2) + Σ C(b_j, 2)) / 2 − E), for margins a and b and the sum's
   * expectation E under chance. It is 1 where the denominator is 0.
   */
  public static double index(double[] table, int columnCount) {
    double[] rows = new double[table.length / columnCount];
    double[] columns = new double[columnCount];
    for (int k = 0; k < table.length; k++) {
      rows[k / columns.length] += table[k];
      columns[k % columns.length] += table[k];
    }
    double chance = pairs(rows) * pairs(columns) / pairs(new double[] {Vectors.sum(table)});
    double range = (pairs(rows) + pairs(columns)) / 2 - chance;
    return Math.abs(range) > 1e-9 * Math.abs(chance) ? (pairs(table) - chance) / range : 1;
  }

  private static double pairs(double[] counts) {
    double pairs = 0;
    for (double count : counts) {
      pairs += count * (count - 1) / 2;
    }
    return pairs;
  }

  @Override
  public int size() {
    return first.componentCount() * second.componentCount();
  }

  @Override
  public void add(Block block, double[] sums) {
    int[] rows = likeliest(first, block);
    int[] columns = likeliest(second, block);
    for (int i = 0; i < rows.length; i++) {
      sums[rows[i] * second.componentCount() + columns[i]] += block.weight(i);
    }
  }

  private static int[] likeliest(Mixture mixture, Block block) {
    double[][] logJoints = mixture.on(block).logJoints();
    int[] labels = new int[block.rows()];
    for (int i = 0; i < labels.length; i++) {
      for (int component = 1; component < mixture.componentCount(); component++) {
        labels[i] = logJoints[component][i] > logJoints[labels[i]][i] ? component : labels[i];
      }
    }
    return labels;
  }
}
