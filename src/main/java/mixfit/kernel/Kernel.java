package mixfit.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of an E-step on one block of at most {@link #BLOCK_ROWS} rows.
 *
 * <p>A block {@code x} is [column][row], with at least one column. Every array that is indexed by
 * row has at least {@link #padded padded(rows)} entries. The padding of {@code x} must be finite;
 * that of the other arrays may hold anything, and may be overwritten.
 *
 * <p>An instance owns scratch space, so it belongs to one thread. Results depend on the arguments
 * and the kind of kernel alone.
 */
public interface Kernel {
  /** The most rows in a block. */
  int BLOCK_ROWS = 512;

  /** Returns a new instance of the fastest kernel that suits this JVM. */
  static Kernel create() {
    return Platform.SUITS_VECTORS ? VectorApi.kernel() : new TiledKernel();
  }

  /** Names the kernel that {@link #create} returns. */
  static String description() {
    return Platform.SUITS_VECTORS ? VectorApi.description() : "portable";
  }

  /** Rounds a row count up to a multiple of 16. */
  static int padded(int rows) {
    return (rows + 15) & -16;
  }

  /**
   * Sets out[i] = constant − |whitener (xᵢ − mean)|² / 2. The whitener is lower triangular, stored
   * by rows in d × d entries.
   */
  void fullLogDensity(
      double[][] x, int rows, double[] mean, double[] whitener, double constant, double[] out);

  /**
   * Adds A (xᵢ − centre) to out, which is [row of A][row of the block] .
   *
   * @param lower whether A is zero above its diagonal
   */
  void project(
      double[][] x, int rows, double[] centre, double[][] a, boolean lower, double[][] out);

  /** Sets out[i] = constant − Σⱼ (inverseDeviation[j] (xᵢⱼ − mean[j]))² / 2. */
  void diagonalLogDensity(
      double[][] x,
      int rows,
      double[] mean,
      double[] inverseDeviation,
      double constant,
      double[] out);

  /** Sets out[i] = constant − Σⱼ rate[j] xᵢⱼ. */
  void exponentialLogDensity(double[][] x, int rows, double[] rate, double constant, double[] out);

  /**
   * Replaces ln(πₖ fₖ(xᵢ)) in logJoint[0..count), as [component][row], by the responsibilities,
   * which sum to 1 in each row. One below 10⁻²⁰ of its row's largest becomes exactly zero. An entry
   * may be −∞, but not all entries of a row.
   *
   * @param weights the rows' weights, or null for 1; they do not enter the responsibilities
   * @return Σᵢ weights[i] ln Σₖ exp(logJoint[k][i])
   */
  double normalise(double[][] logJoint, int count, int rows, double @Nullable [] weights);

  /**
   * With zᵢ = xᵢ − centre and τᵢ = responsibility[i], which includes the row's weight, adds to
   * sums, from offset on: Σ τᵢ, then the d entries of Σ τᵢ zᵢ.
   */
  void addFirstMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset);

  /** Adds the {@linkplain #addFirstMoments first moments}, then the d entries of Σ τᵢ zᵢⱼ². */
  void addDiagonalMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset);

  /**
   * Adds the {@linkplain #addFirstMoments first moments}, then the lower triangle of Σ τᵢ zᵢ zᵢ′,
   * packed by rows in d (d + 1) / 2 entries.
   */
  void addFullMoments(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset);

  /**
   * Adds the {@linkplain #addDiagonalMoments diagonal moments}, and then for q more columns f: the
   * q entries of Σ τᵢ fᵢ, Σ τᵢ fᵢ fᵢ′ by rows, and for each of those columns the d entries of Σ τᵢ
   * fᵢₖ zᵢ.
   */
  void addLatentMoments(
      double[][] x,
      double[][] f,
      int rows,
      double[] responsibility,
      double[] centre,
      double[] sums,
      int offset);
}
