package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.mixture.Factor;
import mixfit.mixture.Moments;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/** Gaussian densities and moments of one block, through the kernel. */
final class GaussianOnBlock implements Factor.OnBlock {
  private final GaussianFactor gaussians;
  private final Block block;
  private final Workspace workspace = Workspace.current();
  private final @Nullable ConditionalGaussian[] completions;

  GaussianOnBlock(GaussianFactor gaussians, Block block) {
    this.gaussians = gaussians;
    this.block = block;
    completions = new ConditionalGaussian[block.patterns().length == 0 ? 0 : gaussians.size()];
  }

  @Override
  public void logDensity(int component, double constant, double[] out) {
    ConditionalGaussian completion = completion(component);
    double[][] x = completion == null ? block.numbers() : completion.numbers(workspace);
    CovarianceMatrix covariance = gaussians.covariance(component);
    double[] mean = gaussians.mean(component);
    double peak = constant + gaussians.logPeak(component);
    if (covariance.isDiagonal()) {
      workspace
          .kernel()
          .diagonalLogDensity(x, block.rows(), mean, covariance.whitener(), peak, out);
    } else {
      workspace.kernel().fullLogDensity(x, block.rows(), mean, covariance.whitener(), peak, out);
    }
    if (completion != null) {
      completion.marginalise(out);
    }
  }

  @Override
  public void addMoments(
      int component, double[] responsibility, Moments moments, double[] sums, int offset) {
    ConditionalGaussian completion = completion(component);
    double[][] x = completion == null ? block.numbers() : completion.numbers(workspace);
    moments.add(block, x, responsibility, gaussians.mean(component), sums, offset);
    if (completion != null && moments != Moments.FIRST) {
      completion.addUncertainty(responsibility, moments, sums, offset);
    }
  }

  private @Nullable ConditionalGaussian completion(int component) {
    if (completions.length == 0) {
      return null;
    }
    if (completions[component] == null) {
      completions[component] =
          new ConditionalGaussian(
              block, gaussians.mean(component), gaussians.covariance(component));
    }
    return completions[component];
  }
}
