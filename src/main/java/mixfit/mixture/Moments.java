package mixfit.mixture;

import mixfit.data.Block;
import mixfit.kernel.Kernel;

/** Which sums a pass gathers for the numeric columns, besides the count and the first moments. */
public enum Moments {
  FIRST,
  DIAGONAL,
  /** The lower triangle of the scatter, packed by rows. */
  FULL;

  /** Returns the length of a component's sums: count, first moments, then second moments. */
  public int size(int dimension) {
    return 1
        + dimension
        + switch (this) {
          case FIRST -> 0;
          case DIAGONAL -> dimension;
          case FULL -> dimension * (dimension + 1) / 2;
        };
  }

  /** Returns where, in a component's sums, the product of two columns lies; row >= column. */
  public int index(int dimension, int row, int column) {
    return 1 + dimension + (this == FULL ? row * (row + 1) / 2 + column : row);
  }

  /** Adds the moments about a centre of {@code x}, a block's numbers with its gaps filled. */
  public void add(
      Block block,
      double[][] x,
      double[] responsibility,
      double[] centre,
      double[] sums,
      int offset) {
    Kernel kernel = Workspace.current().kernel();
    switch (this) {
      case FIRST -> kernel.addFirstMoments(x, block.rows(), responsibility, centre, sums, offset);
      case DIAGONAL ->
          kernel.addDiagonalMoments(x, block.rows(), responsibility, centre, sums, offset);
      case FULL -> kernel.addFullMoments(x, block.rows(), responsibility, centre, sums, offset);
    }
  }
}
