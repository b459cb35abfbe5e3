package mixfit.mixture;

import mixfit.data.Block;

/** A mixture's work on one block, a part at a time. */
public final class BlockDensities {
  private final Mixture mixture;
  private final Block block;
  private final Factor.OnBlock factor;

  BlockDensities(Mixture mixture, Block block) {
    this.mixture = mixture;
    this.block = block;
    this.factor = mixture.factor().on(block);
  }

  /** Sets each row's entry to ln(weight x density) for one part. */
  public void logJoint(int component, double[] out) {
    double logWeight = mixture.logWeights()[component];
    UniformNoise noise = mixture.noise();
    if (noise != null && component == mixture.size()) {
      noise.logDensity(block, logWeight, out);
    } else {
      factor.logDensity(component, logWeight, out);
      mixture.categories().addLogProbabilities(component, block, out);
    }
  }

  /** Returns every part's log terms, in this thread's work space. */
  public double[][] logJoints() {
    double[][] terms = Workspace.current().terms(mixture.componentCount());
    for (int component = 0; component < mixture.componentCount(); component++) {
      logJoint(component, terms[component]);
    }
    return terms;
  }

  /** Turns log terms into responsibilities, and returns the block's log-likelihood. */
  public double normalise(double[][] terms) {
    return Workspace.current()
        .kernel()
        .normalise(terms, mixture.componentCount(), block.rows(), block.weights());
  }

  /** Adds one part's statistics. The shares are multiplied by the rows' weights, in place. */
  public void addStatistics(
      int component, double[] responsibility, StatisticsLayout layout, double[] sums) {
    double[] weights = block.weights();
    if (weights != null) {
      for (int i = 0; i < block.rows(); i++) {
        responsibility[i] *= weights[i];
      }
    }
    int offset = layout.offset(component);
    if (component < mixture.size()) {
      factor.addMoments(component, responsibility, layout.moments(), sums, offset);
      mixture.categories().addCounts(block, responsibility, sums, offset + layout.levelOffset(0));
    } else {
      for (int i = 0; i < block.rows(); i++) {
        sums[offset] += responsibility[i];
      }
    }
  }
}
