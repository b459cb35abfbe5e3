package mixfit.family;

import java.io.Serializable;
import mixfit.data.Block;

/** The rule by which a pass shares a row among the parts. */
@FunctionalInterface
public interface Sharing extends Serializable {

  /** Each part takes its responsibility. */
  Sharing SOFT = (block, shares, parts) -> 0;

  /** The likeliest part takes the row. Its term makes the log-likelihood a classification one. */
  Sharing HARD = Sharing::toLikeliest;

  /**
   * Replaces a block's responsibilities by shares, which sum to 1 in each row.
   *
   * @return any term that the rule wants summed over the pass
   */
  double share(Block block, double[][] shares, int parts);

  private static double toLikeliest(Block block, double[][] shares, int parts) {
    double sum = 0;
    for (int i = 0; i < block.rows(); i++) {
      int best = 0;
      for (int g = 1; g < parts; g++) {
        best = shares[g][i] > shares[best][i] ? g : best;
      }
      sum += block.weight(i) * Math.log(shares[best][i]);
      for (int g = 0; g < parts; g++) {
        shares[g][i] = g == best ? 1 : 0;
      }
    }
    return sum;
  }
}
