package mixfit.quantise;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.MissingPattern;
import mixfit.data.Rows;
import mixfit.kernel.Kernel;
import mixfit.mixture.Workspace;

/**
 * The assignment step of k-means. A row's responsibility τₖ is 1 for the nearest code cₖ or, if σ
 * is positive, proportional to exp(−|x − cₖ|² / 2σ²). {@link VoronoiCells} reads the sums.
 */
final class Assignment implements BlockReducer {
  private static final long serialVersionUID = 1L;

  /** A responsibility below exp(−40) of the largest is lost in rounding. */
  private static final double NEGLIGIBLE_LOG = 40;

  private static final double[] ONES = new double[Kernel.BLOCK_ROWS];

  static {
    Arrays.fill(ONES, 1);
  }

  private final double[][] codes;
  private final double sigma;
  private final int dimension;

  private Assignment(double[][] codes, double sigma) {
    this.codes = codes;
    this.sigma = sigma;
    this.dimension = codes[0].length;
  }

  static VoronoiCells pass(Rows rows, double[][] codes, double sigma) {
    return new VoronoiCells(codes, rows.sum(new Assignment(codes, sigma)));
  }

  @Override
  public int size() {
    return VoronoiCells.offset(codes.length, dimension);
  }

  @Override
  public void add(Block block, double[] sums) {
    int[] near = Distances.reaching(block, codes, 2 * NEGLIGIBLE_LOG * sigma * sigma);
    double[] weights = block.weights();
    if (sigma == 0) {
      addHard(block, near, weights == null ? ONES : weights, sums);
    } else {
      addSoft(block, near, weights == null ? ONES : weights, sums);
    }
  }

  private void addHard(Block block, int[] near, double[] weights, double[] sums) {
    Distances distances = new Distances(dimension, 1);
    int rows = block.rows();
    double[][] terms = Workspace.current().terms(2);
    double[] best = terms[0];
    double[] exponents = terms[1];
    int[] winner = Scratch.ofThread().winners();
    Arrays.fill(winner, 0);
    distances.exponents(block, codes[near[0]], best);
    for (int c = 1; c < near.length; c++) {
      distances.exponents(block, codes[near[c]], exponents);
      keepCloser(exponents, rows, c, best, winner);
    }
    int from = 0;
    for (int i = 1; i <= rows; i++) {
      if (i == rows || winner[i] != winner[from]) {
        sums[0] += addRows(block, from, i, weights, near[winner[from]], sums);
        from = i;
      }
    }
  }

  private static void keepCloser(
      double[] exponents, int rows, int code, double[] best, int[] winner) {
    for (int i = 0; i < rows; i++) {
      if (exponents[i] > best[i]) {
        best[i] = exponents[i];
        winner[i] = code;
      }
    }
  }

  private void addSoft(Block block, int[] near, double[] weights, double[] sums) {
    Distances distances = new Distances(dimension, sigma);
    int rows = block.rows();
    Workspace workspace = Workspace.current();
    double[][] responsibilities = workspace.terms(near.length);
    for (int c = 0; c < near.length; c++) {
      distances.exponents(block, codes[near[c]], responsibilities[c]);
    }
    double logLikelihood =
        workspace.kernel().normalise(responsibilities, near.length, rows, block.weights());
    sums[0] -= 2 * sigma * sigma * logLikelihood;
    for (int c = 0; c < near.length; c++) {
      for (int i = 0; i < rows; i++) {
        responsibilities[c][i] *= weights[i];
      }
      addRows(block, 0, rows, responsibilities[c], near[c], sums);
    }
  }

  /**
   * Adds the rows [from, to) to a code's sums, and returns Σ τ |x − c|² over their observed
   * columns.
   */
  private double addRows(
      Block block, int from, int to, double[] responsibilities, int code, double[] sums) {
    double error = 0;
    int row = from;
    for (MissingPattern pattern : block.patterns()) {
      if (pattern.from() >= to) {
        break;
      }
      if (pattern.to() > row) {
        int start = Math.max(row, pattern.from());
        int end = Math.min(to, pattern.to());
        for (int j = 0; j < dimension; j++) {
          boolean missing = Arrays.binarySearch(pattern.missing(), j) >= 0;
          error +=
              addColumn(
                  block.numbers()[j], row, missing ? start : end, responsibilities, code, j, sums);
        }
        row = end;
      }
    }
    for (int j = 0; j < dimension && row < to; j++) {
      error += addColumn(block.numbers()[j], row, to, responsibilities, code, j, sums);
    }
    sums[VoronoiCells.offset(code, dimension)] += error;
    return error;
  }

  private double addColumn(
      double[] values,
      int from,
      int to,
      double[] responsibilities,
      int code,
      int column,
      double[] sums) {
    double centre = codes[code][column];
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double z = values[i] - centre;
      weight += responsibilities[i];
      sum += responsibilities[i] * z;
      squares += responsibilities[i] * z * z;
    }
    int at = VoronoiCells.offset(code, dimension) + 1 + 2 * column;
    sums[at] += weight;
    sums[at + 1] += sum;
    return squares;
  }
}
