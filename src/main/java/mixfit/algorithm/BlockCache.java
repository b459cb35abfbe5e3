package mixfit.algorithm;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.family.BlockTerms;
import mixfit.family.Mixture;
import mixfit.family.Workspace;
import mixfit.kernel.Kernel;

/**
 * One block's terms, weight times density, for every part and row, so that changing one part costs
 * one column. Each row's terms are kept as multiples of a reference, whose logarithm is stored.
 */
final class BlockCache {
  /** A row's total may stray from 1 by this factor before too few digits are left. */
  private static final double RANGE = 1e4;

  /** The product of this many totals stays far from overflow. */
  private static final int ROWS_PER_LOG = 32;

  private final Block block;
  private final int rows;
  private final double[][] terms;
  private final double[] logReference;
  private final double[] total;

  BlockCache(Block block, int parts) {
    this.block = block;
    rows = block.rows();
    terms = new double[parts][Kernel.padded(rows)];
    logReference = new double[rows];
    total = new double[rows];
  }

  /** Computes every term afresh. */
  void fill(Mixture mixture) {
    BlockTerms onBlock = mixture.on(block);
    Arrays.fill(logReference, Double.NEGATIVE_INFINITY);
    for (int g = 0; g < terms.length; g++) {
      double[] term = terms[g];
      onBlock.logTerm(g, term);
      for (int i = 0; i < rows; i++) {
        logReference[i] = Math.max(logReference[i], term[i]);
      }
    }
    for (double[] term : terms) {
      exponentiate(term);
    }
    sumTerms();
  }

  /** Follows a mixture that differs from the last in this part alone. */
  void replace(Mixture mixture, int part) {
    double[] term = terms[part];
    addToTotal(-1, term);
    mixture.on(block).logTerm(part, term);
    exponentiate(term);
    addToTotal(1, term);
    keepInRange(mixture);
  }

  /** Follows a mixture whose weights are the last one's times these factors. */
  void reweigh(Mixture mixture, double[] factors) {
    for (int g = 0; g < terms.length; g++) {
      double[] term = terms[g];
      double factor = factors[g];
      for (int i = 0; i < rows; i++) {
        term[i] *= factor;
      }
    }
    sumTerms();
    keepInRange(mixture);
  }

  /** Returns a part's responsibilities, in this thread's work space. */
  double[] responsibilities(int part) {
    double[] share = Workspace.current().terms(1)[0];
    double[] term = terms[part];
    for (int i = 0; i < rows; i++) {
      share[i] = term[i] / total[i];
    }
    return share;
  }

  /** Returns the sum of a part's responsibilities, each row counted by its weight. */
  double count(int part) {
    double[] share = responsibilities(part);
    double[] weights = block.weights();
    for (int i = 0; weights != null && i < rows; i++) {
      share[i] *= weights[i];
    }
    // Four sums keep the adder busy.
    double[] sums = new double[4];
    int i = 0;
    for (; i + 3 < rows; i += 4) {
      sums[0] += share[i];
      sums[1] += share[i + 1];
      sums[2] += share[i + 2];
      sums[3] += share[i + 3];
    }
    for (; i < rows; i++) {
      sums[0] += share[i];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  double logLikelihood() {
    double[] weights = block.weights();
    double sum = 0;
    if (weights != null) {
      for (int i = 0; i < rows; i++) {
        sum += weights[i] * (logReference[i] + Math.log(total[i]));
      }
      return sum;
    }
    for (int from = 0; from < rows; from += ROWS_PER_LOG) {
      double product = 1;
      double shift = 0;
      for (int i = from; i < Math.min(rows, from + ROWS_PER_LOG); i++) {
        product *= total[i];
        shift += logReference[i];
      }
      sum += shift + Math.log(product);
    }
    return sum;
  }

  /** The odds of a term against the reference come from the kernel's vectorised exponential. */
  private void exponentiate(double[] term) {
    Workspace workspace = Workspace.current();
    double[] other = workspace.terms(1)[0];
    System.arraycopy(logReference, 0, other, 0, rows);
    workspace.kernel().normalise(new double[][] {term, other}, 2, rows, null);
    for (int i = 0; i < rows; i++) {
      term[i] /= other[i];
    }
  }

  private void sumTerms() {
    Arrays.fill(total, 0);
    for (double[] term : terms) {
      addToTotal(1, term);
    }
  }

  private void addToTotal(double sign, double[] term) {
    for (int i = 0; i < rows; i++) {
      total[i] += sign * term[i];
    }
  }

  private void keepInRange(Mixture mixture) {
    for (double sum : total) {
      if (!(sum > 1 / RANGE && sum < RANGE)) {
        fill(mixture);
        return;
      }
    }
  }
}
