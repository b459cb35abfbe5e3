package mixfit.mixture;

import java.io.Serializable;
import mixfit.data.Block;

/** The rule by which a pass shares a row among the parts. */
@FunctionalInterface
public interface AssignmentRule extends Serializable {

  /** Each part takes its responsibility. */
  AssignmentRule SOFT = (block, responsibilities, componentCount) -> 0;

  /** The likeliest part takes the row. Its term makes the log-likelihood a classification one. */
  AssignmentRule HARD = AssignmentRule::toLikeliest;

  /**
   * Replaces a block's responsibilities by shares, which sum to 1 in each row.
   *
   * @return any term that the rule wants summed over the pass
   */
  double assign(Block block, double[][] responsibilities, int componentCount);

  private static double toLikeliest(Block block, double[][] responsibilities, int componentCount) {
    double sum = 0;
    for (int i = 0; i < block.rows(); i++) {
      int best = 0;
      for (int g = 1; g < componentCount; g++) {
        best = responsibilities[g][i] > responsibilities[best][i] ? g : best;
      }
      sum += block.weight(i) * Math.log(responsibilities[best][i]);
      for (int g = 0; g < componentCount; g++) {
        responsibilities[g][i] = g == best ? 1 : 0;
      }
    }
    return sum;
  }
}
