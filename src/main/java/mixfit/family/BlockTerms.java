package mixfit.family;

import mixfit.data.Block;

/** A mixture's work on one block, a part at a time. */
public final class BlockTerms {
  private final Mixture mixture;
  private final Block block;
  private final Components.OnBlock components;

  BlockTerms(Mixture mixture, Block block) {
    this.mixture = mixture;
    this.block = block;
    this.components = mixture.components().on(block);
  }

  /** Sets each row's entry to ln(weight x density) for one part. */
  public void logTerm(int part, double[] out) {
    double logWeight = mixture.logWeights()[part];
    Uniform noise = mixture.noise();
    if (noise != null && part == mixture.clusters()) {
      noise.logDensity(block, logWeight, out);
    } else {
      components.logDensity(part, logWeight, out);
      mixture.categories().addLogProbabilities(part, block, out);
    }
  }

  /** Returns every part's log terms, in this thread's work space. */
  public double[][] logTerms() {
    double[][] terms = Workspace.current().terms(mixture.parts());
    for (int part = 0; part < mixture.parts(); part++) {
      logTerm(part, terms[part]);
    }
    return terms;
  }

  /** Turns log terms into responsibilities, and returns the block's log-likelihood. */
  public double normalise(double[][] terms) {
    return Workspace.current()
        .kernel()
        .normalise(terms, mixture.parts(), block.rows(), block.weights());
  }

  /** Adds one part's statistics. The shares are multiplied by the rows' weights, in place. */
  public void addStatistics(int part, double[] share, Layout layout, double[] sums) {
    double[] weights = block.weights();
    if (weights != null) {
      for (int i = 0; i < block.rows(); i++) {
        share[i] *= weights[i];
      }
    }
    int offset = layout.offset(part);
    if (part < mixture.clusters()) {
      components.addMoments(part, share, layout.moments(), sums, offset);
      mixture.categories().addCounts(block, share, sums, offset + layout.levelOffset(0));
    } else {
      for (int i = 0; i < block.rows(); i++) {
        sums[offset] += share[i];
      }
    }
  }
}
