package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.kernel.Kernel;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The work on one block that serves all components whose covariances are multiples of one matrix.
 */
final class SharedShape {
  /** In fewer columns, whitening a row again costs about as little as reading it whitened. */
  private static final int MIN_COLUMNS = 12;

  /** A mean that lies more deviations than this from the first would lose digits. */
  private static final double MAX_OFFSET = 1e3;

  private final GaussianFactor factor;
  private final Block block;
  private double @Nullable [][] whitened;
  private @Nullable PatternRoots patterns;

  SharedShape(GaussianFactor factor, Block block) {
    this.factor = factor;
    this.block = block;
  }

  /** Returns the roots for the block's missing patterns under a component's shape. */
  PatternRoots patterns(int component) {
    CovarianceMatrix shape = factor.covariance(component).shape();
    if (patterns == null || patterns.covariance() != shape) {
      patterns = new PatternRoots(block, shape);
    }
    return patterns;
  }

  /** Sets out[i] = constant − δ_i / 2 for complete rows, unless sharing would not serve. */
  boolean exponents(int component, double constant, double[] out) {
    int dimension = factor.dimension();
    CovarianceMatrix shape = factor.covariance(0).shape();
    CovarianceMatrix own = factor.covariance(component);
    if (dimension < MIN_COLUMNS
        || factor.size() == 1
        || factor.covariance(1).shape() != shape
        || own.shape() != shape) {
      return false;
    }
    double[] offset = factor.mean(component).clone();
    Vectors.addScaled(offset, -1, factor.mean(0));
    offset = Matrices.apply(shape.whitener(), offset);
    double scale = 1 / Math.sqrt(own.multiple());
    if (!(scale * Vectors.norm(offset) < MAX_OFFSET)) {
      return false;
    }
    Workspace workspace = Workspace.current();
    if (whitened == null) {
      whitened = Matrices.zeros(dimension, Kernel.padded(block.rows()));
      workspace
          .kernel()
          .project(
              block.numbers(),
              block.rows(),
              factor.mean(0),
              Matrices.rows(shape.whitener(), dimension),
              true,
              whitened);
    }
    double[] scales = new double[dimension];
    Arrays.fill(scales, scale);
    workspace.kernel().diagonalLogDensity(whitened, block.rows(), offset, scales, constant, out);
    return true;
  }
}
