package mixfit.mixture;

import java.util.Arrays;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.SideColumn;
import mixfit.kernel.Kernel;
import mixfit.math.Vectors;
import org.jspecify.annotations.Nullable;

/** E-step on one block: ln(π_g f_g(x_i)) as [component][row], then the responsibilities τ_ig. */
public final class BlockDensities {
  private final Mixture mixture;
  private final Block block;
  private final Mixing.OnBlock mixing;
  private final Factor.OnBlock[] factors;
  private final double @Nullable [] labels;
  private final double @Nullable [] logJacobians;

  /** The label of all the rows, if they have one; the other clusters then cost nothing. */
  private final int onlyLabel;

  BlockDensities(Mixture mixture, Block block) {
    this.mixture = mixture;
    this.block = block;
    labels = block.side(SideColumn.LABEL);
    onlyLabel =
        labels != null && labels[0] >= 0 && Arrays.stream(labels).allMatch(it -> it == labels[0])
            ? (int) labels[0]
            : -1;
    logJacobians = block.side(SideColumn.LOG_JACOBIAN);
    mixing = mixture.mixing().on(block);
    factors = new Factor.OnBlock[mixture.factorCount()];
    Arrays.setAll(factors, k -> mixture.factor(k).on(mixture.columns(k).of(block)));
  }

  /** Sets out[i] = ln(π_g f_g(x_i)), or −∞ if row i is labelled with another cluster than g's. */
  public void logJoint(int component, double[] out) {
    if (isRuledOut(component)) {
      Arrays.fill(out, 0, Kernel.padded(block.rows()), Double.NEGATIVE_INFINITY);
      return;
    }
    double logWeight = mixture.logWeights()[component];
    NoiseComponent noise = mixture.noise();
    if (noise != null && component == mixture.size()) {
      noise.logDensity(block, logWeight, out);
    } else {
      factors[0].logDensity(component, logWeight, out);
      for (int k = 1; k < factors.length; k++) {
        factors[k].addLogDensity(component, block.rows(), out);
      }
    }
    mixing.addLogRatios(component, out);
    for (int i = 0; logJacobians != null && i < logJacobians.length; i++) {
      out[i] += logJacobians[i];
    }
    if (labels != null) {
      int cluster = mixture.clusterMap().clusterOf(component);
      for (int i = 0; i < labels.length; i++) {
        if (labels[i] >= 0 && labels[i] != cluster) {
          out[i] = Double.NEGATIVE_INFINITY;
        }
      }
    }
  }

  private boolean isRuledOut(int component) {
    return onlyLabel >= 0 && mixture.clusterMap().clusterOf(component) != onlyLabel;
  }

  /** Returns them for every component, in this thread's work space. */
  public double[][] logJoints() {
    double[][] joints = Workspace.current().terms(mixture.componentCount());
    for (int g = 0; g < mixture.componentCount(); g++) {
      logJoint(g, joints[g]);
    }
    return joints;
  }

  /** Turns them into τ_ig in place, and returns the block's log-likelihood. */
  public double normalise(double[][] logJoints) {
    return Workspace.current()
        .kernel()
        .normalise(logJoints, mixture.componentCount(), block.rows(), block.weights());
  }

  /** Returns each row's likeliest among sets of components; any noise comes after them. */
  public int[] likeliest(List<List<Integer>> sets) {
    double[][] responsibilities = responsibilities();
    double[][] sums = ClusterMap.sums(sets, responsibilities, block.rows());
    int[] best = new int[block.rows()];
    for (int i = 0; i < best.length; i++) {
      for (int k = 1; k < sums.length; k++) {
        best[i] = sums[k][i] > sums[best[i]][i] ? k : best[i];
      }
      if (mixture.noise() != null && responsibilities[mixture.size()][i] > sums[best[i]][i]) {
        best[i] = sums.length;
      }
    }
    return best;
  }

  /** Returns ln f(x_i) of each row. */
  public double[] logDensities() {
    double[][] joints = logJoints();
    double[] ofRow = new double[mixture.componentCount()];
    double[] densities = new double[block.rows()];
    for (int i = 0; i < densities.length; i++) {
      for (int g = 0; g < ofRow.length; g++) {
        ofRow[g] = joints[g][i];
      }
      densities[i] = Vectors.logSumExp(ofRow);
    }
    return densities;
  }

  /** Returns every τ_ig, in this thread's work space. */
  public double[][] responsibilities() {
    double[][] joints = logJoints();
    normalise(joints);
    return joints;
  }

  /** Adds one component's statistics. Its τ_ig are multiplied by the rows' weights, in place. */
  public void addStatistics(
      int component, double[] responsibilities, StatisticsLayout layout, double[] sums) {
    if (isRuledOut(component)) {
      return;
    }
    double[] weights = block.weights();
    if (weights != null) {
      for (int i = 0; i < block.rows(); i++) {
        responsibilities[i] *= weights[i];
      }
    }
    int count = layout.offset(component);
    if (component == mixture.size()) {
      sums[count] += Vectors.sum(responsibilities, block.rows());
      return;
    }
    for (int k = 0; k < factors.length; k++) {
      factors[k].addStatistics(
          component, responsibilities, layout.form(k), sums, layout.offset(component, k));
    }
    if (layout.form(0).beginsWithCount()) {
      sums[count] = sums[layout.offset(component, 0)];
    } else {
      sums[count] += Vectors.sum(responsibilities, block.rows());
    }
  }

  /** Adds the weights' own statistics, from τ_ig times the rows' weights. */
  void addMixingStatistics(double[][] responsibilities, StatisticsLayout layout, double[] sums) {
    mixing.addStatistics(responsibilities, sums, layout.mixingOffset());
  }
}
