package mixfit.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A kernel put together from its three stages. A short block always takes the portable loops, so a
 * small table never waits for the JIT to compile the Vector API, which takes longer than its fit.
 */
final class TiledKernel implements Kernel {
  private final Normaliser normaliser = new Normaliser();
  private final Densities densities = new Densities();
  private final MomentSums moments = new ScalarMoments();
  private final Densities wholeBlockDensities;
  private final MomentSums wholeBlockMoments;

  /** Makes the portable kernel. */
  TiledKernel() {
    wholeBlockDensities = densities;
    wholeBlockMoments = moments;
  }

  TiledKernel(Densities wholeBlockDensities, MomentSums wholeBlockMoments) {
    this.wholeBlockDensities = wholeBlockDensities;
    this.wholeBlockMoments = wholeBlockMoments;
  }

  @Override
  public void fullLogDensity(
      double[][] x, int rows, double[] mean, double[] whitener, double constant, double[] out) {
    Densities chosen = rows == BLOCK_ROWS ? wholeBlockDensities : densities;
    chosen.full(x, rows, mean, whitener, constant, out);
  }

  @Override
  public void project(
      double[][] x, int rows, double[] centre, double[][] a, boolean lower, double[][] out) {
    densities.project(x, rows, centre, a, lower, out);
  }

  @Override
  public void diagonalLogDensity(
      double[][] x,
      int rows,
      double[] mean,
      double[] inverseDeviation,
      double constant,
      double[] out) {
    Densities.diagonal(x, rows, mean, inverseDeviation, constant, out);
  }

  @Override
  public void exponentialLogDensity(
      double[][] x, int rows, double[] rate, double constant, double[] out) {
    Densities.exponential(x, rows, rate, constant, out);
  }

  @Override
  public double normalise(double[][] logJoint, int count, int rows, double @Nullable [] weights) {
    return normaliser.normalise(logJoint, count, rows, weights);
  }

  @Override
  public void addFirstMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset) {
    momentsFor(rows).addDiagonal(x, rows, responsibility, centre, sums, offset, false);
  }

  @Override
  public void addDiagonalMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset) {
    momentsFor(rows).addDiagonal(x, rows, responsibility, centre, sums, offset, true);
  }

  @Override
  public void addFullMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset) {
    momentsFor(rows).addFull(x, rows, responsibility, centre, sums, offset);
  }

  @Override
  public void addLatentMoments(
      double[][] x,
      double[][] f,
      int rows,
      double[] responsibility,
      double[] centre,
      double[] sums,
      int offset) {
    momentsFor(rows).addLatents(x, f, rows, responsibility, centre, sums, offset);
  }

  private MomentSums momentsFor(int rows) {
    return rows == BLOCK_ROWS ? wholeBlockMoments : moments;
  }
}
