package mixfit.family.gaussian;

import java.util.Arrays;
import mixfit.family.Vectors;

/** Axes shared by all components, improved by plane rotations that each have a closed form. */
final class CommonAxes {
  /** An eigenvalue below this share of the largest has few correct digits. */
  private static final double GRADED = 1e-10;

  private static final int MOST_SWEEPS = 30;

  private final int width;
  private final double[] axes;

  /** The scatters in the axes' coordinates. */
  private final double[][] turned;

  CommonAxes(Gaussians previous, double[] counts, double[][] scatters) {
    this(startingAxes(previous, counts), previous.width(), scatters);
  }

  private CommonAxes(double[] axes, int width, double[]... scatters) {
    this.width = width;
    this.axes = axes;
    turned = new double[scatters.length][];
    Arrays.setAll(turned, g -> Matrices.sandwich(axes, scatters[g], width));
  }

  /**
   * Returns one scatter's own axes as rows, and writes its falling eigenvalues. The usual method
   * loses the small ones where the columns differ vastly in scale; plane rotations keep them.
   */
  static double[] ofOne(double[] scatter, double[] values) {
    int width = values.length;
    double[] axes = Matrices.eigenvectors(scatter, values);
    if (values[width - 1] > GRADED * values[0]) {
      return axes;
    }
    CommonAxes own = new CommonAxes(Matrices.identity(width), width, scatter);
    double[][] falling = new double[1][width];
    Arrays.setAll(falling[0], j -> width - j);
    int sweeps = 0;
    while (sweeps < MOST_SWEEPS && own.sweep(falling) > GRADED) {
      sweeps++;
    }
    System.arraycopy(own.scatterAlong()[0], 0, values, 0, width);
    return own.axes;
  }

  /** Returns the previous components' common axes if they have any, as nested models do. */
  private static double[] startingAxes(Gaussians previous, double[] counts) {
    int width = previous.width();
    Spread first = previous.spread(0);
    double[] known = first.axes();
    if (known != null && Arrays.equals(known, previous.spread(counts.length - 1).axes())) {
      return known.clone();
    }
    if (first.isDiagonal()) {
      return Matrices.identity(width);
    }
    double[] pooled = new double[width * width];
    for (int g = 0; g < counts.length; g++) {
      Vectors.addScaled(pooled, counts[g], previous.spread(g).matrix());
    }
    return ofOne(pooled, new double[width]);
  }

  /** Returns the axes, as rows. */
  double[] axes() {
    return axes;
  }

  double[][] scatterAlong() {
    double[][] along = new double[turned.length][];
    for (int g = 0; g < along.length; g++) {
      along[g] = Matrices.diagonal(turned[g], width);
    }
    return along;
  }

  /** Gives each pair of axes its best turn for these variances; returns the largest sine. */
  double sweep(double[][] variances) {
    double[][] precisions = new double[turned.length][width];
    for (int g = 0; g < turned.length; g++) {
      for (int j = 0; j < width; j++) {
        precisions[g][j] = 1 / variances[g][j];
      }
    }
    double largest = 0;
    for (int j = 1; j < width; j++) {
      for (int k = 0; k < j; k++) {
        largest = Math.max(largest, turn(j, k, precisions));
      }
    }
    return largest;
  }

  private double turn(int j, int k, double[][] precisions) {
    // Turning by t changes the objective by -(p cos 2t + q sin 2t), plus a constant.
    double p = 0;
    double q = 0;
    for (int g = 0; g < turned.length; g++) {
      double contrast = precisions[g][k] - precisions[g][j];
      p += contrast * (turned[g][j * width + j] - turned[g][k * width + k]) / 2;
      q += contrast * turned[g][j * width + k];
    }
    double length = Math.sqrt(p * p + q * q);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return 0;
    }
    double larger = Math.sqrt((1 + Math.abs(p) / length) / 2);
    double smaller = q / (2 * length * larger);
    double cos = p >= 0 ? larger : smaller;
    double sin = p >= 0 ? smaller : larger;
    turnRows(axes, j, k, cos, sin);
    for (double[] scatter : turned) {
      turnRows(scatter, j, k, cos, sin);
      double jj = cos * scatter[j * width + j] + sin * scatter[j * width + k];
      double jk = cos * scatter[j * width + k] - sin * scatter[j * width + j];
      double kk = cos * scatter[k * width + k] - sin * scatter[k * width + j];
      scatter[j * width + j] = jj;
      scatter[j * width + k] = jk;
      scatter[k * width + j] = jk;
      scatter[k * width + k] = kk;
      for (int i = 0; i < width; i++) {
        scatter[i * width + j] = scatter[j * width + i];
        scatter[i * width + k] = scatter[k * width + i];
      }
    }
    return Math.abs(sin);
  }

  private void turnRows(double[] matrix, int j, int k, double cos, double sin) {
    for (int i = 0; i < width; i++) {
      double first = matrix[j * width + i];
      double second = matrix[k * width + i];
      matrix[j * width + i] = cos * first + sin * second;
      matrix[k * width + i] = cos * second - sin * first;
    }
  }
}
