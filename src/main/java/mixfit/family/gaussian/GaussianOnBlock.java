package mixfit.family.gaussian;

import mixfit.data.SideColumn;
import mixfit.data.Block;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.Factor;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/** The Gaussian E-step on one block. */
final class GaussianOnBlock implements Factor.OnBlock {
  private final GaussianFactor factor;
  private final Block block;
  private final boolean truncated;
  private final @Nullable GaussianRows[] rows;

  GaussianOnBlock(GaussianFactor factor, Block block) {
    this.factor = factor; this.block = block;
    truncated = block.has(SideColumn.Kind.TRUNCATION);
    rows = new GaussianRows[factor.size()];
  }

  @Override public void logDensity(int component, double constant, double[] out) {
    Truncation truncation = truncation(component);
    double peak = constant + factor.logPeak(component);
    rows(component).exponents(truncation == null ? peak : peak - truncation.logRecorded(), out);
    rows(component).marginalise(out);
  }

  @Override public void addStatistics(int component, double[] responsibilities, StatisticsForm form, double[] sums, int offset) {
    double before = sums[offset];
    rows(component).addMoments(responsibilities, responsibilities, (Moments) form, sums, offset);
    Truncation truncation = truncation(component);
    if (truncation != null) { truncation.addUnrecorded(sums[offset] - before, (Moments) form, sums, offset); }
  }

  private @Nullable Truncation truncation(int component) { return truncated ? Truncation.of(block, factor.mean(component), factor.covariance(component)) : null; }

  private GaussianRows rows(int component) {
    GaussianRows own = rows[component];
    if (own == null) { own = new GaussianRows(factor, component, block, Double.POSITIVE_INFINITY); rows[component] = own; }
    return own;
  }
}
