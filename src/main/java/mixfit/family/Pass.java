package mixfit.family;

import mixfit.data.Block;
import mixfit.data.Dataset;
import mixfit.data.Sweep;

/** The fused pass: densities, responsibilities, shares and sums, a block at a time. */
public record Pass(Mixture mixture, Sharing sharing, Layout layout) implements Sweep {

  /** Runs a pass over the data. */
  public static Statistics run(Dataset data, Mixture mixture, Sharing sharing, Moments moments) {
    Layout layout = new Layout(mixture, moments);
    return new Statistics(mixture, layout, data.sum(new Pass(mixture, sharing, layout)));
  }

  @Override
  public int size() {
    return layout.size();
  }

  @Override
  public void add(Block block, double[] sums) {
    BlockTerms onBlock = mixture.on(block);
    double[][] shares = onBlock.logTerms();
    sums[Layout.LOG_LIKELIHOOD] += onBlock.normalise(shares);
    sums[Layout.SHARING_TERM] += sharing.share(block, shares, mixture.parts());
    for (int part = 0; part < mixture.parts(); part++) {
      onBlock.addStatistics(part, shares[part], layout, sums);
    }
  }
}
