package mixfit.kernel;

import static mixfit.kernel.Platform.fma;

/** Moments one row at a time, because C2 never vectorises a sum of doubles. */
final class ScalarMoments extends MomentSums {
  /** From this many columns on, loops along a row are long enough for C2 to vectorise them. */
  private static final int WIDE = 160;

  private OuterProducts products = new OuterProducts(1);

  ScalarMoments() {
    super(2);
  }

  /** A wide table's moments are those of the vectors (1, z). */
  @Override
  void addFull(
      double[][] x, int rows, double[] responsibility, double[] centre, double[] sums, int offset) {
    int d = x.length;
    if (d < WIDE) {
      super.addFull(x, rows, responsibility, centre, sums, offset);
      return;
    }
    if (products.next().length != d + 1) {
      products = new OuterProducts(d + 1);
    }
    products.clear();
    for (int i = 0; i < rows; i++) {
      if (responsibility[i] != 0) {
        double[] vector = products.next();
        vector[0] = 1;
        for (int j = 0; j < d; j++) {
          vector[j + 1] = x[j][i] - centre[j];
        }
        products.add(responsibility[i]);
      }
    }
    double[][] found = products.sums();
    sums[offset] += found[0][0];
    for (int j = 1, at = offset + 1 + d; j <= d; j++) {
      sums[offset + j] += found[j][0];
      for (int k = 1; k <= j; k++, at++) {
        sums[at] += found[j][k];
      }
    }
  }

  @Override
  void pair(double[] responsibility, int rows) {
    double[] x0 = columns[0], x1 = columns[1];
    double c0 = centres[0], c1 = centres[1];
    double f0 = 0, f1 = 0, s00 = 0, s10 = 0, s11 = 0;
    for (int i = 0; i < rows; i++) {
      double z0 = x0[i] - c0, z1 = x1[i] - c1;
      double u0 = responsibility[i] * z0, u1 = responsibility[i] * z1;
      f0 += u0;
      f1 += u1;
      s00 = fma(u0, z0, s00);
      s10 = fma(u1, z0, s10);
      s11 = fma(u1, z1, s11);
    }
    first[0] = f0;
    first[1] = f1;
    second[0] = s00;
    second[4] = s10;
    second[5] = s11;
  }

  @Override
  void squares(double[] responsibility, int rows) {
    squaresOfPair(0, responsibility, rows);
    squaresOfPair(2, responsibility, rows);
  }

  /** Even and odd rows have sums of their own, so that no addition waits. */
  private void squaresOfPair(int column, double[] responsibility, int rows) {
    double[] x0 = columns[column], x1 = columns[column + 1];
    double c0 = centres[column], c1 = centres[column + 1];
    double f0 = 0, f1 = 0, s0 = 0, s1 = 0, g0 = 0, g1 = 0, t0 = 0, t1 = 0;
    for (int i = 0; i < rows; i += 2) {
      double z = x0[i] - c0, u = responsibility[i] * z;
      f0 += u;
      s0 = fma(u, z, s0);
      z = x1[i] - c1;
      u = responsibility[i] * z;
      f1 += u;
      s1 = fma(u, z, s1);
      z = x0[i + 1] - c0;
      u = responsibility[i + 1] * z;
      g0 += u;
      t0 = fma(u, z, t0);
      z = x1[i + 1] - c1;
      u = responsibility[i + 1] * z;
      g1 += u;
      t1 = fma(u, z, t1);
    }
    first[column] = f0 + g0;
    first[column + 1] = f1 + g1;
    second[5 * column] = s0 + t0;
    second[5 * column + 5] = s1 + t1;
  }

  @Override
  void triangle(double[] responsibility, int rows, double[] z) {
    double[] x0 = columns[0], x1 = columns[1], x2 = columns[2], x3 = columns[3];
    double c0 = centres[0], c1 = centres[1], c2 = centres[2], c3 = centres[3];
    double f0 = 0, f1 = 0, f2 = 0, f3 = 0;
    double s00 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s22 = 0, s30 = 0, s31 = 0, s32 = 0, s33 = 0;
    for (int i = 0; i < rows; i++) {
      double z0 = x0[i] - c0, z1 = x1[i] - c1, z2 = x2[i] - c2, z3 = x3[i] - c3;
      double u0 = responsibility[i] * z0,
          u1 = responsibility[i] * z1,
          u2 = responsibility[i] * z2,
          u3 = responsibility[i] * z3;
      put(z, 4 * i, z0, z1, z2, z3);
      put(weighted, 4 * i, u0, u1, u2, u3);
      f0 += u0;
      f1 += u1;
      f2 += u2;
      f3 += u3;
      s00 = fma(u0, z0, s00);
      s10 = fma(u1, z0, s10);
      s11 = fma(u1, z1, s11);
      s20 = fma(u2, z0, s20);
      s21 = fma(u2, z1, s21);
      s22 = fma(u2, z2, s22);
      s30 = fma(u3, z0, s30);
      s31 = fma(u3, z1, s31);
      s32 = fma(u3, z2, s32);
      s33 = fma(u3, z3, s33);
    }
    put(first, 0, f0, f1, f2, f3);
    put(second, 0, s00, 0, 0, 0);
    put(second, 4, s10, s11, 0, 0);
    put(second, 8, s20, s21, s22, 0);
    put(second, 12, s30, s31, s32, s33);
  }

  @Override
  void cross(int width, int rows, double[] z) {
    for (int column = 0; column < width; column += 2) {
      crossPair(column, rows, z);
    }
  }

  /** Eight sums and their six operands fit the sixteen registers of most processors. */
  private void crossPair(int column, int rows, double[] z) {
    double s00 = 0, s01 = 0, s02 = 0, s03 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0;
    for (int at = 0; at < 4 * rows; at += 4) {
      double u0 = weighted[at + column], u1 = weighted[at + column + 1];
      double z0 = z[at], z1 = z[at + 1], z2 = z[at + 2], z3 = z[at + 3];
      s00 = fma(u0, z0, s00);
      s01 = fma(u0, z1, s01);
      s02 = fma(u0, z2, s02);
      s03 = fma(u0, z3, s03);
      s10 = fma(u1, z0, s10);
      s11 = fma(u1, z1, s11);
      s12 = fma(u1, z2, s12);
      s13 = fma(u1, z3, s13);
    }
    put(second, 4 * column, s00, s01, s02, s03);
    put(second, 4 * column + 4, s10, s11, s12, s13);
  }

  private static void put(double[] to, int at, double a, double b, double c, double d) {
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
}
