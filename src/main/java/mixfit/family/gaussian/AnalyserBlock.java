package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.function.IntFunction;
import mixfit.data.Block;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Projects one block on each analyser's latent factors. Multiples of one analyser share the work.
 */
final class AnalyserBlock implements IntFunction<NormalRows> {
  /** A mean that lies more unique deviations than this from the first would lose digits. */
  private static final double MAX_OFFSET = 1e4;

  private final AnalyserFactor factor;
  private final Block block;
  private @Nullable LatentPosteriors posteriors;
  private double @Nullable [][] first;

  AnalyserBlock(AnalyserFactor factor, Block block) {
    this.factor = factor;
    this.block = block;
  }

  @Override
  public NormalRows apply(int component) {
    if (posteriors == null || !factor.isProportional()) {
      posteriors =
          new LatentPosteriors(
              block, factor.covariance(factor.isProportional() ? 0 : component), factor.rounding());
    }
    return new AnalyserRows(factor, component, block, posteriors, projected(component));
  }

  /** Returns B (x − μ) as [latent][row], with 0 for a missing cell's deviation. */
  private double[][] projected(int component) {
    LowRankCovariance shape = factor.covariance(0);
    if (!factor.isProportional()
        || factor.size() == 1
        || block.patterns().length > 0
        || !(shape.unique().squaredDistance(factor.mean(0), factor.mean(component))
            < MAX_OFFSET * MAX_OFFSET)) {
      return project(component);
    }
    if (first == null) {
      first = project(0);
    }
    double[] offset = factor.mean(component).clone();
    Vectors.addScaled(offset, -1, factor.mean(0));
    double scale =
        Math.sqrt(shape.uniquenesses()[0] / factor.covariance(component).uniquenesses()[0]);
    double[][] projected = Matrices.zeros(first.length, block.rows());
    for (int k = 0; k < first.length; k++) {
      Arrays.fill(projected[k], -scale * Vectors.dot(shape.scores()[k], offset));
      Vectors.addScaled(projected[k], scale, first[k]);
    }
    return projected;
  }

  private double[][] project(int component) {
    double[][] scores = factor.covariance(component).scores();
    double[][] projected = Matrices.zeros(scores.length, block.rows());
    double[] mean = factor.mean(component);
    Workspace workspace = Workspace.current();
    workspace
        .kernel()
        .project(workspace.filled(block, mean), block.rows(), mean, scores, false, projected);
    return projected;
  }
}
