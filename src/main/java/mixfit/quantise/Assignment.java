package mixfit.quantise;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.Rows;
import mixfit.kernel.Kernel;
import mixfit.mixture.Workspace;

/**
 * The pass of k-means. It shares each row among the codes: wholly to the nearest, or, if sigma is
 * positive, in proportion to exp(−distance² / 2 sigma²). {@link Cells} reads its sums.
 */
final class Assignment implements BlockReducer {
  private static final long serialVersionUID = 1L;

  /** A share below exp(−40) of the largest is lost in rounding. */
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

  static Cells pass(Rows rows, double[][] codes, double sigma) {
    return new Cells(codes, rows.sum(new Assignment(codes, sigma)));
  }

  @Override
  public int size() {
    return Cells.offset(codes.length, dimension);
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
    double[] closeness = terms[1];
    int[] winner = Scratch.ofThread().winners();
    Arrays.fill(winner, 0);
    distances.closeness(block, codes[near[0]], best);
    for (int c = 1; c < near.length; c++) {
      distances.closeness(block, codes[near[c]], closeness);
      keepCloser(closeness, rows, c, best, winner);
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
      double[] closeness, int rows, int code, double[] best, int[] winner) {
    for (int i = 0; i < rows; i++) {
      if (closeness[i] > best[i]) {
        best[i] = closeness[i];
        winner[i] = code;
      }
    }
  }

  private void addSoft(Block block, int[] near, double[] weights, double[] sums) {
    Distances distances = new Distances(dimension, sigma);
    int rows = block.rows();
    Workspace workspace = Workspace.current();
    double[][] shares = workspace.terms(near.length);
    for (int c = 0; c < near.length; c++) {
      distances.closeness(block, codes[near[c]], shares[c]);
    }
    double logLikelihood = workspace.kernel().normalise(shares, near.length, rows, block.weights());
    sums[0] -= 2 * sigma * sigma * logLikelihood;
    for (int c = 0; c < near.length; c++) {
      for (int i = 0; i < rows; i++) {
        shares[c][i] *= weights[i];
      }
      addRows(block, 0, rows, shares[c], near[c], sums);
    }
  }

  /** Adds a run of rows to a code's cell, and returns their squared error. */
  private double addRows(Block block, int from, int to, double[] shares, int code, double[] sums) {
    double error = 0;
    int row = from;
    for (Block.MissingPattern gap : block.patterns()) {
      if (gap.from() >= to) {
        break;
      }
      if (gap.to() > row) {
        int start = Math.max(row, gap.from());
        int end = Math.min(to, gap.to());
        for (int j = 0; j < dimension; j++) {
          boolean missing = Arrays.binarySearch(gap.missing(), j) >= 0;
          error += addCells(block.numbers()[j], row, missing ? start : end, shares, code, j, sums);
        }
        row = end;
      }
    }
    for (int j = 0; j < dimension && row < to; j++) {
      error += addCells(block.numbers()[j], row, to, shares, code, j, sums);
    }
    sums[Cells.offset(code, dimension)] += error;
    return error;
  }

  private double addCells(
      double[] cells, int from, int to, double[] shares, int code, int column, double[] sums) {
    double centre = codes[code][column];
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double gap = cells[i] - centre;
      weight += shares[i];
      sum += shares[i] * gap;
      squares += shares[i] * gap * gap;
    }
    int at = Cells.offset(code, dimension) + 1 + 2 * column;
    sums[at] += weight;
    sums[at + 1] += sum;
    return squares;
  }
}
