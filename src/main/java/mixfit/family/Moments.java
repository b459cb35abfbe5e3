package mixfit.family;

import mixfit.data.Block;
import mixfit.kernel.Kernel;

/** Which sums a pass gathers for the numeric columns, besides the count and the first moments. */
public enum Moments {
  FIRST,
  DIAGONAL,
  /** The lower triangle of the scatter, packed by rows. */
  FULL;

  /** Returns the length of a component's sums: count, first moments, then second moments. */
  public int size(int width) {
    return 1
        + width
        + switch (this) {
          case FIRST -> 0;
          case DIAGONAL -> width;
          case FULL -> width * (width + 1) / 2;
        };
  }

  /** Returns where, in a component's sums, the product of two columns lies; row >= column. */
  public int index(int width, int row, int column) {
    return 1 + width + (this == FULL ? row * (row + 1) / 2 + column : row);
  }

  /** Adds the moments about a centre of {@code x}, a block's numbers with its gaps filled. */
  public void add(
      Block block, double[][] x, double[] share, double[] centre, double[] sums, int offset) {
    Kernel kernel = Workspace.current().kernel();
    switch (this) {
      case FIRST -> kernel.addFirstMoments(x, block.rows(), share, centre, sums, offset);
      case DIAGONAL -> kernel.addDiagonalMoments(x, block.rows(), share, centre, sums, offset);
      case FULL -> kernel.addFullMoments(x, block.rows(), share, centre, sums, offset);
    }
  }
}
