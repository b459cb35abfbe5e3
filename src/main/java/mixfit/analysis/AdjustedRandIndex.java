package mixfit.analysis;

import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Dataset;
import mixfit.math.Vectors;
import mixfit.mixture.Mixture;

/** Counts rows by their likeliest part under each of two mixtures. */
public record AdjustedRandIndex(Mixture first, Mixture second) implements BlockReducer {

  /** Returns the adjusted Rand index of two mixtures' partitions of the data. */
  static double between(Dataset data, Mixture first, Mixture second) {
    return index(data.sum(new AdjustedRandIndex(first, second)), second.componentCount());
  }

  /** Returns the adjusted Rand index (Hubert and Arabie 1985) of a table given row by row. */
  public static double index(double[] table, int dimension) {
    double[] rows = new double[table.length / dimension];
    double[] columns = new double[dimension];
    for (int k = 0; k < table.length; k++) {
      rows[k / columns.length] += table[k];
      columns[k % columns.length] += table[k];
    }
    double chance = pairs(rows) * pairs(columns) / pairs(new double[] {Vectors.sum(table)});
    double room = (pairs(rows) + pairs(columns)) / 2 - chance;
    return Math.abs(room) > 1e-9 * Math.abs(chance) ? (pairs(table) - chance) / room : 1;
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
    double[][] terms = mixture.on(block).logJoints();
    int[] labels = new int[block.rows()];
    for (int i = 0; i < labels.length; i++) {
      for (int component = 1; component < mixture.componentCount(); component++) {
        labels[i] = terms[component][i] > terms[labels[i]][i] ? component : labels[i];
      }
    }
    return labels;
  }
}
