package mixfit.algorithm.componentwise;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.kernel.Kernel;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.Mixture;
import mixfit.mixture.StatisticsLayout;
import mixfit.mixture.Workspace;

/**
 * One block's joint densities π_g f_g(x_i) as [component][row], so that changing one component
 * recomputes one array. Each row's are divided by a reference, whose logarithm is stored.
 */
final class BlockCache {
  /** A row's total may stray from 1 by this factor before too few digits are left. */
  private static final double RANGE = 1e4;

  /** The product of this many totals stays far from overflow. */
  private static final int ROWS_PER_LOG = 32;

  private final Block block;
  private final int rows;
  private final double[][] joints;
  private final double[] logReference;
  private final double[] total;

  BlockCache(Block block, int componentCount) {
    this.block = block;
    rows = block.rows();
    joints = new double[componentCount][Kernel.padded(rows)];
    logReference = new double[rows];
    total = new double[rows];
  }

  /** Computes every joint density afresh, with each row's largest as its reference. */
  void fill(Mixture mixture) {
    BlockDensities onBlock = mixture.on(block);
    for (int g = 0; g < joints.length; g++) {
      onBlock.logJoint(g, joints[g]);
    }
    largest(logReference);
    Workspace.current().kernel().normalise(joints, joints.length, rows, null);
    largest(total);
    for (int i = 0; i < rows; i++) {
      total[i] = 1 / total[i];
    }
    for (double[] joint : joints) {
      for (int i = 0; i < rows; i++) {
        joint[i] *= total[i];
      }
    }
  }

  private void largest(double[] out) {
    Arrays.fill(out, Double.NEGATIVE_INFINITY);
    for (double[] joint : joints) {
      for (int i = 0; i < rows; i++) {
        out[i] = Math.max(out[i], joint[i]);
      }
    }
  }

  /** Follows a mixture that differs from the last in this component alone. */
  void replace(Mixture mixture, int component) {
    double[] joint = joints[component];
    // Normalising the pair gives their ratio by the kernel's vectorised exponential.
    double[][] pair = Workspace.current().terms(2);
    mixture.on(block).logJoint(component, pair[0]);
    System.arraycopy(logReference, 0, pair[1], 0, rows);
    Workspace.current().kernel().normalise(pair, 2, rows, null);
    exchange(joint, pair[0], pair[1]);
    keepInRange(mixture);
  }

  /** Follows a mixture whose weights are the last one's times these factors. */
  void reweigh(Mixture mixture, double[] factors) {
    Arrays.fill(total, 0);
    for (int g = 0; g < joints.length; g++) {
      double[] joint = joints[g];
      double factor = factors[g];
      for (int i = 0; i < rows; i++) {
        joint[i] *= factor;
        total[i] += joint[i];
      }
    }
    keepInRange(mixture);
  }

  /** Returns a component's responsibilities, in this thread's work space. */
  double[] responsibilities(int component) {
    double[] responsibility = Workspace.current().terms(1)[0];
    double[] joint = joints[component];
    for (int i = 0; i < rows; i++) {
      responsibility[i] = joint[i] / total[i];
    }
    return responsibility;
  }

  /** Adds each component's responsibilities, with each row counted by its weight. */
  void addCounts(StatisticsLayout layout, double[] sums) {
    double[] scale = Workspace.current().terms(1)[0];
    for (int i = 0; i < rows; i++) {
      scale[i] = 1 / total[i];
    }
    double[] weights = block.weights();
    for (int i = 0; weights != null && i < rows; i++) {
      scale[i] *= weights[i];
    }
    for (int g = 0; g < joints.length; g++) {
      sums[layout.offset(g)] += dot(joints[g], scale);
    }
  }

  /** Four sums keep the adder busy. */
  private double dot(double[] joint, double[] scale) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < rows; i += 4) {
      first += joint[i] * scale[i];
      second += joint[i + 1] * scale[i + 1];
      third += joint[i + 2] * scale[i + 2];
      fourth += joint[i + 3] * scale[i + 3];
    }
    for (; i < rows; i++) {
      first += joint[i] * scale[i];
    }
    return (first + second) + (third + fourth);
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

  private void exchange(double[] joint, double[] own, double[] reference) {
    for (int i = 0; i < rows; i++) {
      double odds = own[i] / reference[i];
      total[i] += odds - joint[i];
      joint[i] = odds;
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
