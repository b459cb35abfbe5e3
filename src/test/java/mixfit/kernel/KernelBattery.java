package mixfit.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** What every kernel must do, against the formulas written out one row at a time. */
abstract class KernelBattery {
  private static final int WHOLE = Kernel.BLOCK_ROWS;

  /** One instance serves all tries of a property, so stale scratch space would show. */
  private final Kernel kernel = create();

  abstract Kernel create();

  record Shape(int rows, int columns, long seed) {}

  /** Narrow groups far from the origin, which only centred arithmetic gets right. */
  private static final class Block {
    final Random random;
    final int rows;
    final int d;
    final double[] mean;
    final double[][] x;

    Block(Shape shape) {
      random = new Random(shape.seed());
      rows = shape.rows();
      d = shape.columns();
      mean = random.doubles(d, -1e3, 1e3).toArray();
      x = new double[d][];
      for (int j = 0; j < d; j++) {
        double centre = mean[j];
        x[j] = column(i -> centre + 1e-3 * random.nextGaussian(), 1e200);
      }
    }

    double[] column(IntToDoubleFunction value, double padding) {
      return IntStream.range(0, Kernel.padded(rows))
          .mapToDouble(i -> i < rows ? value.applyAsDouble(i) : padding)
          .toArray();
    }

    double[] garbage() {
      return column(i -> Double.NaN, Double.NaN);
    }

    double centred(int j, int i) {
      return x[j][i] - mean[j];
    }

    void assertRows(double[] actual, IntToDoubleFunction formula) {
      for (int i = 0; i < rows; i++) {
        double expected = formula.applyAsDouble(i);
        assertThat(actual[i]).isCloseTo(expected, within(1e-13 * Math.abs(expected)));
      }
    }
  }

  @Provide
  Arbitrary<Shape> shapes() {
    return Combinators.combine(
            Arbitraries.oneOf(Arbitraries.just(WHOLE), Arbitraries.integers().between(1, WHOLE)),
            Arbitraries.oneOf(
                Arbitraries.integers().between(1, 9), Arbitraries.integers().between(10, 70)),
            Arbitraries.longs())
        .as(Shape::new);
  }

  @Property(tries = 80, seed = "1")
  void fullLogDensity(@ForAll("shapes") Shape shape) {
    Block b = new Block(shape);
    double[] whitener = b.random.doubles((long) b.d * b.d, -1e3, 1e3).toArray();
    double[] out = b.garbage();
    kernel.fullLogDensity(b.x, b.rows, b.mean, whitener, -3, out);
    b.assertRows(
        out,
        i ->
            -3
                - sum(b.d, j -> square(sum(j + 1, k -> whitener[j * b.d + k] * b.centred(k, i))))
                    / 2);
  }

  @Property(tries = 80, seed = "2")
  void diagonalLogDensity(@ForAll("shapes") Shape shape) {
    Block b = new Block(shape);
    double[] scale = b.random.doubles(b.d, 1, 1e3).toArray();
    double[] out = b.garbage();
    kernel.diagonalLogDensity(b.x, b.rows, b.mean, scale, -3, out);
    b.assertRows(out, i -> -3 - sum(b.d, j -> square(scale[j] * b.centred(j, i))) / 2);
  }

  @Property(tries = 40, seed = "3")
  void exponentialLogDensity(@ForAll("shapes") Shape shape) {
    Block b = new Block(shape);
    double[] rate = b.random.doubles(b.d, 0, 1).toArray();
    double[] out = b.garbage();
    kernel.exponentialLogDensity(b.x, b.rows, rate, -1e5, out);
    b.assertRows(out, i -> -1e5 - sum(b.d, j -> rate[j] * b.x[j][i]));
  }

  @Property(tries = 60, seed = "4")
  void normalise(
      @ForAll("shapes") Shape shape,
      @ForAll @IntRange(min = -3, max = 8) int magnitude,
      @ForAll boolean weighted) {
    Block b = new Block(shape);
    double[][] logs = new double[b.d][];
    double[] top = b.column(i -> -5 - Math.pow(10, b.random.nextInt(9)), 0);
    for (int g = 0; g < b.d; g++) {
      int own = g;
      logs[g] =
          b.column(i -> i % b.d == own ? top[i] : top[i] - gap(b.random, magnitude), Double.NaN);
    }
    double[] weights = b.column(i -> weighted ? 3 * b.random.nextDouble() : 1, Double.NaN);
    double[] totals = b.column(i -> sum(b.d, g -> Math.exp(logs[g][i] - top[i])), 0);
    double[][] terms = Arrays.stream(logs).map(double[]::clone).toArray(double[][]::new);

    double actual = kernel.normalise(terms, b.d, b.rows, weighted ? weights : null);

    double expected = sum(b.rows, i -> weights[i] * (top[i] + Math.log(totals[i])));
    assertThat(actual).isCloseTo(expected, within(-1e-14 * expected));
    for (int g = 0; g < b.d; g++) {
      for (int i = 0; i < b.rows; i++) {
        double responsibility = Math.exp(logs[g][i] - top[i]) / totals[i];
        double tolerance =
            logs[g][i] - top[i] < -47 ? responsibility : 2e-20 + 3e-14 * responsibility;
        assertThat(terms[g][i]).isCloseTo(responsibility, within(tolerance));
        assertThat(terms[g][i] == 0 || terms[g][i] > 1e-100).isTrue();
      }
    }
  }

  @Example
  void exponentialErrsNoMoreThanTheRoundingOfItsArgumentWould() {
    for (int whole = 0; whole < 40; whole++) {
      double[][] terms = new double[2][WHOLE];
      double from = whole;
      Arrays.setAll(terms[1], i -> -from - i / (double) WHOLE);
      double[] logs = terms[1].clone();
      kernel.normalise(terms, 2, WHOLE, null);
      for (int i = 0; i < WHOLE; i++) {
        double exact = StrictMath.exp(logs[i]);
        assertThat(terms[1][i] / terms[0][i])
            .isCloseTo(exact, within(2e-20 + 4e-16 * (2 - logs[i]) * exact));
      }
    }
  }

  @Example
  void manyEqualTermsDoNotOverflowTheLikelihood() {
    assertThat(kernel.normalise(new double[100_000][64], 100_000, 64, null))
        .isCloseTo(64 * Math.log(100_000), within(1e-11));
  }

  @Property(tries = 80, seed = "5")
  void moments(@ForAll("shapes") Shape shape, @ForAll @IntRange(max = 4) int density) {
    Block b = new Block(shape);
    double kept = square(density / 4.0);
    double[] responsibility =
        b.column(i -> b.random.nextDouble() < kept ? b.random.nextDouble() : 0, Double.NaN);
    int d = b.d;
    double[] first = new double[3 + d];
    double[] diagonal = new double[3 + 2 * d];
    double[] full = new double[3 + d + d * (d + 1) / 2];
    for (int time = 0; time < 2; time++) {
      kernel.addFirstMoments(b.x, b.rows, responsibility.clone(), b.mean, first, 2);
      kernel.addDiagonalMoments(b.x, b.rows, responsibility.clone(), b.mean, diagonal, 2);
      kernel.addFullMoments(b.x, b.rows, responsibility.clone(), b.mean, full, 2);
    }

    for (double[] sums : new double[][] {first, diagonal, full}) {
      assertThat(sums).startsWith(0, 0);
      assertTwice(sums[2], b.rows, i -> responsibility[i]);
      IntStream.range(0, d)
          .forEach(j -> assertTwice(sums[3 + j], b.rows, i -> responsibility[i] * b.centred(j, i)));
    }
    int at = 3 + d;
    for (int j = 0; j < d; j++) {
      assertTwice(diagonal[3 + d + j], b.rows, product(b, responsibility, j, j));
      for (int k = 0; k <= j; k++) {
        assertTwice(full[at++], b.rows, product(b, responsibility, j, k));
      }
    }
  }

  @Example
  void momentsOfLongRows() {
    moments(new Shape(100, 171, 1), 3);
    moments(new Shape(37, 164, 2), 4);
  }

  @Property(tries = 60, seed = "7")
  void projections(
      @ForAll("shapes") Shape shape,
      @ForAll @IntRange(min = 1, max = 9) int count,
      @ForAll boolean lower) {
    Block b = new Block(shape);
    double[][] a = new double[lower ? b.d : count][];
    Arrays.setAll(
        a,
        j ->
            IntStream.range(0, b.d)
                .mapToDouble(k -> lower && k > j ? 0 : b.random.nextGaussian())
                .toArray());
    double[][] out = new double[a.length][Kernel.padded(b.rows)];
    kernel.project(b.x, b.rows, b.mean, a, lower, out);
    kernel.project(b.x, b.rows, b.mean, a, lower, out);

    int row = b.random.nextInt(b.rows);
    for (int j = 0; j < a.length; j++) {
      double[] coefficients = a[j];
      assertTwice(out[j][row], b.d, k -> coefficients[k] * b.centred(k, row));
    }
  }

  @Property(tries = 60, seed = "8")
  void factorMoments(
      @ForAll("shapes") Shape shape,
      @ForAll @IntRange(min = 1, max = 9) int q,
      @ForAll @IntRange(max = 4) int density) {
    Block b = new Block(shape);
    int d = b.d;
    double[] tau =
        b.column(
            i -> b.random.nextDouble() < square(density / 4.0) ? b.random.nextDouble() : 0,
            Double.NaN);
    double[][] f = new double[q][];
    Arrays.setAll(f, k -> b.column(i -> b.random.nextGaussian(), 0));
    double[] sums = new double[2 + 2 * d + q * (1 + q + d)];
    kernel.addLatentMoments(b.x, f, b.rows, tau.clone(), b.mean, sums, 1);
    kernel.addLatentMoments(b.x, f, b.rows, tau.clone(), b.mean, sums, 1);

    List<IntToDoubleFunction> terms = new ArrayList<>(List.of(i -> 0, i -> tau[i]));
    IntStream.range(0, d).forEach(j -> terms.add(i -> tau[i] * b.centred(j, i)));
    IntStream.range(0, d).forEach(j -> terms.add(product(b, tau, j, j)));
    IntStream.range(0, q).forEach(k -> terms.add(i -> tau[i] * f[k][i]));
    IntStream.range(0, q * q).forEach(e -> terms.add(i -> tau[i] * f[e / q][i] * f[e % q][i]));
    IntStream.range(0, q * d)
        .forEach(e -> terms.add(i -> tau[i] * f[e / d][i] * b.centred(e % d, i)));
    IntStream.range(0, sums.length).forEach(at -> assertTwice(sums[at], b.rows, terms.get(at)));
  }

  @Example
  void resultsStayTheSameWhileTheJitCompiles() {
    Block b = new Block(new Shape(WHOLE, 18, 6));
    double[] whitener = b.random.doubles((long) b.d * b.d, -100, 100).toArray();
    double[] cold = pass(b, whitener);
    for (int run = 0; run < 3000; run++) {
      assertThat(pass(b, whitener)).isEqualTo(cold);
    }
  }

  private double[] pass(Block b, double[] whitener) {
    double[][] terms = new double[2][WHOLE];
    double[] sums = new double[b.d * b.d];
    kernel.fullLogDensity(b.x, WHOLE, b.mean, whitener, 0, terms[0]);
    kernel.diagonalLogDensity(b.x, WHOLE, b.mean, whitener, 0, terms[1]);
    sums[0] = kernel.normalise(terms, 2, WHOLE, null);
    kernel.addDiagonalMoments(b.x, WHOLE, terms[1], b.mean, sums, 1);
    kernel.addFullMoments(b.x, WHOLE, terms[0], b.mean, sums, 2 + 2 * b.d);
    return sums;
  }

  private static double gap(Random random, int magnitude) {
    return switch (random.nextInt(10)) {
      case 0 -> Double.POSITIVE_INFINITY;
      case 1 -> 1e300;
      case 2 -> random.nextDouble(700, 750);
      default -> Math.pow(10, magnitude) * random.nextDouble();
    };
  }

  private static IntToDoubleFunction product(Block b, double[] responsibility, int j, int k) {
    return i -> responsibility[i] * b.centred(j, i) * b.centred(k, i);
  }

  private static void assertTwice(double actual, int rows, IntToDoubleFunction term) {
    double size = sum(rows, i -> Math.abs(term.applyAsDouble(i)));
    assertThat(actual).isCloseTo(2 * sum(rows, term), within(2e-14 * size));
  }

  private static double sum(int count, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
