package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.family.Components;
import mixfit.family.Moments;
import mixfit.family.Workspace;
import org.jspecify.annotations.Nullable;

/** Gaussian densities and moments of one block, through the kernel. */
final class GaussiansOnBlock implements Components.OnBlock {
  private final Gaussians gaussians;
  private final Block block;
  private final Workspace workspace = Workspace.current();
  private final @Nullable Completion[] completions;

  GaussiansOnBlock(Gaussians gaussians, Block block) {
    this.gaussians = gaussians;
    this.block = block;
    completions = new Completion[block.gaps().length == 0 ? 0 : gaussians.size()];
  }

  @Override
  public void logDensity(int component, double constant, double[] out) {
    Completion completion = completion(component);
    double[][] x = completion == null ? block.numbers() : completion.numbers(workspace);
    Spread spread = gaussians.spread(component);
    double[] mean = gaussians.mean(component);
    double peak = constant + gaussians.logPeak(component);
    if (spread.isDiagonal()) {
      workspace.kernel().diagonalLogDensity(x, block.rows(), mean, spread.whitener(), peak, out);
    } else {
      workspace.kernel().fullLogDensity(x, block.rows(), mean, spread.whitener(), peak, out);
    }
    if (completion != null) {
      completion.marginalise(out);
    }
  }

  @Override
  public void addMoments(
      int component, double[] share, Moments moments, double[] sums, int offset) {
    Completion completion = completion(component);
    double[][] x = completion == null ? block.numbers() : completion.numbers(workspace);
    moments.add(block, x, share, gaussians.mean(component), sums, offset);
    if (completion != null && moments != Moments.FIRST) {
      completion.addUncertainty(share, moments, sums, offset);
    }
  }

  private @Nullable Completion completion(int component) {
    if (completions.length == 0) {
      return null;
    }
    if (completions[component] == null) {
      completions[component] =
          new Completion(block, gaussians.mean(component), gaussians.spread(component));
    }
    return completions[component];
  }
}
