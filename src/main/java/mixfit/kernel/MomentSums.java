package mixfit.kernel;

import java.util.Arrays;

/**
 * Sums Σ τ, Σ τ z and Σ τ z z′ over rows, for z = x − centre and responsibility τ, tile by tile.
 * Subclasses supply the loops over rows, each of which keeps one tile of sums in registers.
 *
 * <p>Columns go in groups of four. A last group that is not full repeats the last column, and the
 * surplus sums are discarded. The loops may run on into the padding, where τ is zero.
 */
abstract class MomentSums {
  /** Where the loops leave Σ τ z for the columns of a group. */
  final double[] first = new double[4];

  /** Where the loops leave Σ τ zⱼ zₖ, at 4 j + k, for j and k counted within their groups. */
  final double[] second = new double[16];

  /** The columns of the current group, and their centres. */
  final double[][] columns = new double[4][];

  final double[] centres = new double[4];

  /** The rows of τ × z for the current group, in a layout of the subclass's choice. */
  final double[] weighted = new double[4 * Kernel.BLOCK_ROWS];

  private final ActiveRows active;
  private double[][] centred = new double[0][];

  /** Takes about how many multiply-adds the loops do in a cycle. */
  MomentSums(int speed) {
    active = new ActiveRows(speed);
  }

  /** Sums all moments of the first two columns of the current group. */
  abstract void pair(double[] responsibility, int rows);

  /** Sums the first moments and the squares of the current group. */
  abstract void squares(double[] responsibility, int rows);

  /** Sums all moments of the current group, and keeps z and τ × z. */
  abstract void triangle(double[] responsibility, int rows, double[] z);

  /** Sums the products of the current group, of that width, with an earlier group's z. */
  abstract void cross(int width, int rows, double[] z);

  final void addDiagonal(
      double[][] x,
      int rows,
      double[] responsibility,
      double[] centre,
      double[] sums,
      int offset,
      boolean withSquares) {
    int d = x.length;
    int kept = active.choose(x, rows, responsibility, 2 * d);
    for (int j = 0; j < d; j += 4) {
      int width = select(centre, j, d);
      if (width <= 2) {
        pair(active.responsibility(), kept);
      } else {
        squares(active.responsibility(), kept);
      }
      for (int a = 0; a < width; a++) {
        sums[offset + 1 + j + a] += first[a];
        if (withSquares) {
          sums[offset + 1 + d + j + a] += second[5 * a];
        }
      }
    }
    sums[offset] += active.totalResponsibility(kept);
  }

  void addFull(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset) {
    int d = x.length;
    reserve((d + 3) / 4);
    int kept = active.choose(x, rows, responsibility, d * (d + 5) / 2);
    for (int j = 0; j < d; j += 4) {
      int width = select(centre, j, d);
      if (d <= 2) {
        pair(active.responsibility(), kept);
      } else {
        triangle(active.responsibility(), kept, centred[j / 4]);
      }
      for (int a = 0; a < width; a++) {
        sums[offset + 1 + j + a] += first[a];
      }
      addTile(sums, offset + 1 + d, j, j, width);
      for (int k = 0; k < j; k += 4) {
        cross(width, kept, centred[k / 4]);
        addTile(sums, offset + 1 + d, j, k, width);
      }
    }
    sums[offset] += active.totalResponsibility(kept);
  }

  final void addLatents(
      double[][] x,
      double[][] f,
      int rows,
      double[] responsibility,
      double[] centre,
      double[] sums,
      int offset) {
    int d = x.length, q = f.length, groups = (d + 3) / 4;
    double[][] all = Arrays.copyOf(x, d + q);
    System.arraycopy(f, 0, all, d, q);
    double[] centreOfAll = Arrays.copyOf(centre, d + q);
    reserve(groups + (q + 3) / 4);
    int kept = active.choose(all, rows, responsibility, (d + q) * (q + 6));
    for (int j = 0; j < d; j += 4) {
      int width = select(centreOfAll, j, d);
      triangle(active.responsibility(), kept, centred[j / 4]);
      for (int a = 0; a < width; a++) {
        sums[offset + 1 + j + a] += first[a];
        sums[offset + 1 + d + j + a] += second[5 * a];
      }
    }
    int latent = offset + 1 + 2 * d;
    for (int k = 0; k < q; k += 4) {
      int width = select(centreOfAll, d + k, d + q);
      triangle(active.responsibility(), kept, centred[groups + k / 4]);
      for (int a = 0; a < width; a++) {
        sums[latent + k + a] += first[a];
      }
      addMirroredTile(sums, latent + q, q, k, k);
      for (int l = 0; l < k; l += 4) {
        cross(width, kept, centred[groups + l / 4]);
        addMirroredTile(sums, latent + q, q, k, l);
      }
      for (int j = 0; j < d; j += 4) {
        cross(width, kept, centred[j / 4]);
        for (int at = 0; at < 4 * width; at++) {
          if (j + at % 4 < d) {
            sums[latent + q + q * q + (k + at / 4) * d + j + at % 4] += second[at];
          }
        }
      }
    }
    sums[offset] += active.totalResponsibility(kept);
  }

  private void addMirroredTile(double[] sums, int start, int order, int row, int column) {
    for (int j = row; j < Math.min(order, row + 4); j++) {
      for (int k = column; k < column + 4 && k <= j; k++) {
        sums[start + j * order + k] += second[4 * (j - row) + k - column];
        sums[start + k * order + j] = sums[start + j * order + k];
      }
    }
  }

  private void reserve(int groups) {
    if (centred.length < groups) {
      centred = new double[groups][weighted.length];
    }
  }

  private int select(double[] centre, int from, int d) {
    int width = Math.min(4, d - from);
    for (int a = 0; a < 4; a++) {
      int j = from + Math.min(a, width - 1);
      columns[a] = active.column(j);
      centres[a] = centre[j];
    }
    return width;
  }

  private void addTile(double[] sums, int start, int row, int column, int height) {
    for (int a = 0; a < height; a++) {
      int j = row + a;
      int at = start + j * (j + 1) / 2 + column;
      for (int b = 0; b < 4 && column + b <= j; b++) {
        sums[at + b] += second[4 * a + b];
      }
    }
  }
}
