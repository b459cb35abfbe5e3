package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.Factor;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/** Gaussian densities and moments of one block, through the kernel. */
final class GaussianOnBlock implements Factor.OnBlock {
  private final GaussianFactor gaussians;
  private final Block block;
  private final Workspace workspace = Workspace.current();
  private final @Nullable ConditionalGaussian[] conditionals;

  GaussianOnBlock(GaussianFactor gaussians, Block block) {
    this.gaussians = gaussians;
    this.block = block;
    conditionals = new ConditionalGaussian[block.patterns().length == 0 ? 0 : gaussians.size()];
  }

  @Override
  public void logDensity(int component, double constant, double[] out) {
    ConditionalGaussian conditional = conditional(component);
    double[][] x = conditional == null ? block.numbers() : conditional.numbers(workspace);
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
    if (conditional != null) {
      conditional.marginalise(out);
    }
  }

  @Override
  public void addStatistics(
      int component, double[] responsibility, StatisticsForm form, double[] sums, int offset) {
    Moments moments = (Moments) form;
    ConditionalGaussian conditional = conditional(component);
    double[][] x = conditional == null ? block.numbers() : conditional.numbers(workspace);
    moments.add(block, x, responsibility, gaussians.mean(component), sums, offset);
    if (conditional != null && moments != Moments.FIRST) {
      conditional.addUncertainty(responsibility, moments, sums, offset);
    }
  }

  private @Nullable ConditionalGaussian conditional(int component) {
    if (conditionals.length == 0) {
      return null;
    }
    if (conditionals[component] == null) {
      conditionals[component] =
          new ConditionalGaussian(
              block, gaussians.mean(component), gaussians.covariance(component));
    }
    return conditionals[component];
  }
}
