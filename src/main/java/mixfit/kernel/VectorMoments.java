package mixfit.kernel;

import static mixfit.kernel.VectorApi.LANES;
import static mixfit.kernel.VectorApi.SPECIES;
import static mixfit.kernel.VectorApi.load;

import jdk.incubator.vector.DoubleVector;

/**
 * Moments with the Vector API. Lanes are added up by hand, since the order of reduceLanes changes
 * when the JIT compiles it.
 */
final class VectorMoments extends MomentSums {
  private final double[] firstLanes = new double[4 * LANES];
  private final double[] lanes = new double[16 * LANES];

  VectorMoments() {
    super(LANES);
  }

  @Override
  void pair(double[] responsibility, int rows) {
    double[] x0 = columns[0], x1 = columns[1];
    double c0 = centres[0], c1 = centres[1];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector f0 = zero, f1 = zero;
    DoubleVector s00 = zero, s10 = zero, s11 = zero;
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector r = load(responsibility, i);
      DoubleVector z0 = load(x0, i).sub(c0), u0 = z0.mul(r);
      DoubleVector z1 = load(x1, i).sub(c1), u1 = z1.mul(r);
      f0 = f0.add(u0);
      f1 = f1.add(u1);
      s00 = u0.fma(z0, s00);
      s10 = u1.fma(z0, s10);
      s11 = u1.fma(z1, s11);
    }
    f0.intoArray(firstLanes, 0);
    f1.intoArray(firstLanes, LANES);
    s00.intoArray(lanes, 0);
    s10.intoArray(lanes, 4 * LANES);
    s11.intoArray(lanes, 5 * LANES);
    collectTriangle(2);
  }

  @Override
  void squares(double[] responsibility, int rows) {
    double[] x0 = columns[0], x1 = columns[1], x2 = columns[2], x3 = columns[3];
    double c0 = centres[0], c1 = centres[1], c2 = centres[2], c3 = centres[3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector f0 = zero, f1 = zero, f2 = zero, f3 = zero;
    DoubleVector s00 = zero, s11 = zero, s22 = zero, s33 = zero;
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector r = load(responsibility, i);
      DoubleVector z0 = load(x0, i).sub(c0), u0 = z0.mul(r);
      DoubleVector z1 = load(x1, i).sub(c1), u1 = z1.mul(r);
      DoubleVector z2 = load(x2, i).sub(c2), u2 = z2.mul(r);
      DoubleVector z3 = load(x3, i).sub(c3), u3 = z3.mul(r);
      f0 = f0.add(u0);
      f1 = f1.add(u1);
      f2 = f2.add(u2);
      f3 = f3.add(u3);
      s00 = u0.fma(z0, s00);
      s11 = u1.fma(z1, s11);
      s22 = u2.fma(z2, s22);
      s33 = u3.fma(z3, s33);
    }
    f0.intoArray(firstLanes, 0);
    f1.intoArray(firstLanes, LANES);
    f2.intoArray(firstLanes, 2 * LANES);
    f3.intoArray(firstLanes, 3 * LANES);
    s00.intoArray(lanes, 0);
    s11.intoArray(lanes, 5 * LANES);
    s22.intoArray(lanes, 10 * LANES);
    s33.intoArray(lanes, 15 * LANES);
    for (int a = 0; a < 4; a++) {
      first[a] = total(firstLanes, a);
      second[5 * a] = total(lanes, 5 * a);
    }
  }

  @Override
  void triangle(double[] responsibility, int rows, double[] z) {
    double[] x0 = columns[0], x1 = columns[1], x2 = columns[2], x3 = columns[3];
    double c0 = centres[0], c1 = centres[1], c2 = centres[2], c3 = centres[3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector f0 = zero, f1 = zero, f2 = zero, f3 = zero;
    DoubleVector s00 = zero,
        s10 = zero,
        s11 = zero,
        s20 = zero,
        s21 = zero,
        s22 = zero,
        s30 = zero,
        s31 = zero,
        s32 = zero,
        s33 = zero;
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector r = load(responsibility, i);
      DoubleVector z0 = load(x0, i).sub(c0), u0 = z0.mul(r);
      DoubleVector z1 = load(x1, i).sub(c1), u1 = z1.mul(r);
      DoubleVector z2 = load(x2, i).sub(c2), u2 = z2.mul(r);
      DoubleVector z3 = load(x3, i).sub(c3), u3 = z3.mul(r);
      f0 = f0.add(u0);
      f1 = f1.add(u1);
      f2 = f2.add(u2);
      f3 = f3.add(u3);
      z0.intoArray(z, 4 * i);
      z1.intoArray(z, 4 * i + LANES);
      z2.intoArray(z, 4 * i + 2 * LANES);
      z3.intoArray(z, 4 * i + 3 * LANES);
      u0.intoArray(weighted, 4 * i);
      u1.intoArray(weighted, 4 * i + LANES);
      u2.intoArray(weighted, 4 * i + 2 * LANES);
      u3.intoArray(weighted, 4 * i + 3 * LANES);
      s00 = u0.fma(z0, s00);
      s10 = u1.fma(z0, s10);
      s11 = u1.fma(z1, s11);
      s20 = u2.fma(z0, s20);
      s21 = u2.fma(z1, s21);
      s22 = u2.fma(z2, s22);
      s30 = u3.fma(z0, s30);
      s31 = u3.fma(z1, s31);
      s32 = u3.fma(z2, s32);
      s33 = u3.fma(z3, s33);
    }
    f0.intoArray(firstLanes, 0);
    f1.intoArray(firstLanes, LANES);
    f2.intoArray(firstLanes, 2 * LANES);
    f3.intoArray(firstLanes, 3 * LANES);
    s00.intoArray(lanes, 0);
    s10.intoArray(lanes, 4 * LANES);
    s11.intoArray(lanes, 5 * LANES);
    s20.intoArray(lanes, 8 * LANES);
    s21.intoArray(lanes, 9 * LANES);
    s22.intoArray(lanes, 10 * LANES);
    s30.intoArray(lanes, 12 * LANES);
    s31.intoArray(lanes, 13 * LANES);
    s32.intoArray(lanes, 14 * LANES);
    s33.intoArray(lanes, 15 * LANES);
    collectTriangle(4);
  }

  @Override
  void cross(int width, int rows, double[] z) {
    if (LANES == 8) {
      crossAll(rows, z);
    } else {
      for (int column = 0; column < width; column += 2) {
        crossPair(column, rows, z);
      }
    }
    for (int at = 0; at < 4 * width; at++) {
      second[at] = total(lanes, at);
    }
  }

  /** Eight sums and their six operands fit the sixteen registers of AVX2. */
  private void crossPair(int column, int rows, double[] z) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero,
        s01 = zero,
        s02 = zero,
        s03 = zero,
        s10 = zero,
        s11 = zero,
        s12 = zero,
        s13 = zero;
    int start = column * LANES;
    for (int at = 0; at < 4 * rows; at += 4 * LANES) {
      DoubleVector u0 = load(weighted, at + start), u1 = load(weighted, at + start + LANES);
      DoubleVector z0 = load(z, at);
      s00 = u0.fma(z0, s00);
      s10 = u1.fma(z0, s10);
      DoubleVector z1 = load(z, at + LANES);
      s01 = u0.fma(z1, s01);
      s11 = u1.fma(z1, s11);
      DoubleVector z2 = load(z, at + 2 * LANES);
      s02 = u0.fma(z2, s02);
      s12 = u1.fma(z2, s12);
      DoubleVector z3 = load(z, at + 3 * LANES);
      s03 = u0.fma(z3, s03);
      s13 = u1.fma(z3, s13);
    }
    s00.intoArray(lanes, 4 * start);
    s01.intoArray(lanes, 4 * start + LANES);
    s02.intoArray(lanes, 4 * start + 2 * LANES);
    s03.intoArray(lanes, 4 * start + 3 * LANES);
    s10.intoArray(lanes, 4 * start + 4 * LANES);
    s11.intoArray(lanes, 4 * start + 5 * LANES);
    s12.intoArray(lanes, 4 * start + 6 * LANES);
    s13.intoArray(lanes, 4 * start + 7 * LANES);
  }

  /** Sixteen sums need the 32 registers of AVX-512. */
  private void crossAll(int rows, double[] z) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero,
        s01 = zero,
        s02 = zero,
        s03 = zero,
        s10 = zero,
        s11 = zero,
        s12 = zero,
        s13 = zero;
    DoubleVector s20 = zero,
        s21 = zero,
        s22 = zero,
        s23 = zero,
        s30 = zero,
        s31 = zero,
        s32 = zero,
        s33 = zero;
    for (int at = 0; at < 4 * rows; at += 4 * LANES) {
      DoubleVector z0 = load(z, at), u0 = load(weighted, at);
      DoubleVector z1 = load(z, at + LANES), u1 = load(weighted, at + LANES);
      DoubleVector z2 = load(z, at + 2 * LANES), u2 = load(weighted, at + 2 * LANES);
      DoubleVector z3 = load(z, at + 3 * LANES), u3 = load(weighted, at + 3 * LANES);
      s00 = u0.fma(z0, s00);
      s01 = u0.fma(z1, s01);
      s02 = u0.fma(z2, s02);
      s03 = u0.fma(z3, s03);
      s10 = u1.fma(z0, s10);
      s11 = u1.fma(z1, s11);
      s12 = u1.fma(z2, s12);
      s13 = u1.fma(z3, s13);
      s20 = u2.fma(z0, s20);
      s21 = u2.fma(z1, s21);
      s22 = u2.fma(z2, s22);
      s23 = u2.fma(z3, s23);
      s30 = u3.fma(z0, s30);
      s31 = u3.fma(z1, s31);
      s32 = u3.fma(z2, s32);
      s33 = u3.fma(z3, s33);
    }
    s00.intoArray(lanes, 0);
    s01.intoArray(lanes, LANES);
    s02.intoArray(lanes, 2 * LANES);
    s03.intoArray(lanes, 3 * LANES);
    s10.intoArray(lanes, 4 * LANES);
    s11.intoArray(lanes, 5 * LANES);
    s12.intoArray(lanes, 6 * LANES);
    s13.intoArray(lanes, 7 * LANES);
    s20.intoArray(lanes, 8 * LANES);
    s21.intoArray(lanes, 9 * LANES);
    s22.intoArray(lanes, 10 * LANES);
    s23.intoArray(lanes, 11 * LANES);
    s30.intoArray(lanes, 12 * LANES);
    s31.intoArray(lanes, 13 * LANES);
    s32.intoArray(lanes, 14 * LANES);
    s33.intoArray(lanes, 15 * LANES);
  }

  private void collectTriangle(int width) {
    for (int a = 0; a < width; a++) {
      first[a] = total(firstLanes, a);
      for (int b = 0; b <= a; b++) {
        second[4 * a + b] = total(lanes, 4 * a + b);
      }
    }
  }

  private static double total(double[] vectors, int index) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      sum += vectors[index * LANES + lane] + vectors[index * LANES + lane + 1];
    }
    return sum;
  }
}
