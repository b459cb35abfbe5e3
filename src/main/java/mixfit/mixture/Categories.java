package mixfit.mixture;

import java.io.Serializable;
import java.util.Arrays;
import mixfit.data.Block;

/** The components' distributions over the nominal columns, which are independent within each. */
public final class Categories implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[][][] probabilities;
  private final double[][][] logProbabilities;

  /** Takes positive probabilities by component, column and level. */
  public Categories(double[][][] probabilities) {
    this.probabilities = probabilities;
    logProbabilities = new double[probabilities.length][columns()][];
    for (int g = 0; g < probabilities.length; g++) {
      for (int j = 0; j < columns(); j++) {
        logProbabilities[g][j] = Arrays.stream(probabilities[g][j]).map(Math::log).toArray();
      }
    }
  }

  /** Returns the categories of data with no nominal column. */
  public static Categories none(int components) {
    return new Categories(new double[components][0][]);
  }

  public int columns() {
    return probabilities[0].length;
  }

  public double[] probabilities(int component, int column) {
    return probabilities[component][column];
  }

  /** Returns the number of levels of each column. */
  public int[] levelCounts() {
    int[] counts = new int[columns()];
    Arrays.setAll(counts, j -> probabilities[0][j].length);
    return counts;
  }

  double[] logProbabilities(int component, int column) {
    return logProbabilities[component][column];
  }

  Categories select(int[] factor) {
    return new Categories(
        Arrays.stream(factor).mapToObj(g -> probabilities[g]).toArray(double[][][]::new));
  }

  Categories with(int component, double[][] own) {
    double[][][] changed = probabilities.clone();
    changed[component] = own;
    return new Categories(changed);
  }

  double logProbability(int component, int[] levels) {
    double sum = 0;
    for (int j = 0; j < levels.length; j++) {
      sum += levels[j] < 0 ? 0 : logProbabilities[component][j][levels[j]];
    }
    return sum;
  }

  void addLogProbabilities(int component, Block block, double[] out) {
    for (int j = 0; j < columns(); j++) {
      int[] levels = block.levels()[j];
      double[] logs = logProbabilities[component][j];
      for (int i = 0; i < levels.length; i++) {
        out[i] += levels[i] < 0 ? 0 : logs[levels[i]];
      }
    }
  }

  void addCounts(Block block, double[] responsibility, double[] sums, int offset) {
    int start = offset;
    for (int j = 0; j < columns(); j++) {
      int[] levels = block.levels()[j];
      for (int i = 0; i < levels.length; i++) {
        if (levels[i] >= 0) {
          sums[start + levels[i]] += responsibility[i];
        }
      }
      start += probabilities[0][j].length;
    }
  }
}
