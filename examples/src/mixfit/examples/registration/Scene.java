package mixfit.examples.registration;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.settings.Transform;

/** Centres, a known map, and rows scattered about the mapped centres. */
@SuppressWarnings("ArrayRecordComponent")
public record Scene(double[][] centres, double[][] matrix, double[] shift, double[][] rows) {

  /** Returns this many rows about each of the first {@code matched} centres. */
  public static Scene of(
      double[][] centres,
      double[][] matrix,
      int matched,
      int each,
      double deviation,
      Random random) {
    double[] shift = random.doubles(matrix.length, -50, 50).toArray();
    double[][] rows = new double[matched * each][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = moved(centres[i / each], matrix, shift);
      for (int j = 0; j < shift.length; j++) {
        rows[i][j] += deviation * random.nextGaussian();
      }
    }
    return new Scene(centres, matrix, shift, rows);
  }

  /** Adds rows spread evenly over the rows' box, widened on each side by this fraction of it. */
  public Scene withClutter(int count, double margin, Random random) {
    double[][] all = Arrays.copyOf(rows, rows.length + count);
    Arrays.setAll(all, i -> i < rows.length ? rows[i] : new double[shift.length]);
    for (int j = 0; j < shift.length; j++) {
      int column = j;
      var range = Arrays.stream(rows).mapToDouble(row -> row[column]).summaryStatistics();
      double length = range.getMax() - range.getMin();
      for (int i = rows.length; i < all.length; i++) {
        all[i][j] = range.getMin() + length * random.nextDouble(-margin, 1 + margin);
      }
    }
    return new Scene(centres, matrix, shift, all);
  }

  /** Returns how far a map puts a centre from its true place, at worst. */
  public double error(double[][] foundMatrix, double[] foundShift) {
    return Arrays.stream(centres)
        .mapToDouble(y -> distance(moved(y, matrix, shift), moved(y, foundMatrix, foundShift)))
        .max()
        .orElseThrow();
  }

  public static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(j -> one[j] - other[j])
        .reduce(0, Math::hypot);
  }

  public static double[] moved(double[] point, double[][] matrix, double[] shift) {
    double[] image = shift.clone();
    for (int j = 0; j < image.length; j++) {
      for (int k = 0; k < point.length; k++) {
        image[j] += matrix[j][k] * point[k];
      }
    }
    return image;
  }

  /** Returns centres drawn evenly from a cube with a unit of volume each, by first coordinate. */
  public static double[][] cube(int count, int dimension, Random random) {
    double side = Math.pow(count, 1.0 / dimension);
    double[][] points = new double[count][];
    Arrays.setAll(points, a -> random.doubles(dimension, 0, side).toArray());
    Arrays.sort(points, (one, other) -> Double.compare(one[0], other[0]));
    return points;
  }

  /** Returns points along a closed, lopsided curve whose radius is about 10. */
  static double[][] curve(int count, int dimension, long shape) {
    double[] phases = new Random(shape).doubles(3, 0, 2 * Math.PI).toArray();
    double[][] points = new double[count][];
    for (int a = 0; a < count; a++) {
      double angle = 2 * Math.PI * a / count;
      double radius =
          10 + 3 * Math.sin(2 * angle + phases[0]) + 2.5 * Math.sin(3 * angle + phases[1]);
      double height = 4 * Math.sin(2 * angle + phases[2]) + 2 * Math.cos(5 * angle);
      double[] point = {radius * Math.cos(angle), radius * Math.sin(angle), height};
      points[a] = Arrays.copyOf(point, dimension);
    }
    return points;
  }

  /** Returns points drawn on a closed, lopsided surface whose radius is about 10. */
  static double[][] surface(int count, Random random) {
    double[][] points = new double[count][];
    for (int a = 0; a < count; a++) {
      double[] u = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double length = distance(u, new double[3]);
      Arrays.setAll(u, j -> u[j] / length);
      double radius =
          10 + 3 * u[0] * u[1] + 2 * Math.sin(4 * u[2] + 1) * u[0] + Math.cos(5 * u[1] + 2);
      points[a] = Arrays.stream(u).map(x -> radius * x).toArray();
    }
    return points;
  }

  /** Returns a turn of the plane, times a scale. */
  public static double[][] turn(double degrees, double scale) {
    double cosine = scale * Math.cos(Math.toRadians(degrees));
    double sine = scale * Math.sin(Math.toRadians(degrees));
    return new double[][] {{cosine, -sine}, {sine, cosine}};
  }

  /** Returns a random matrix of a kind, which keeps lengths to within a factor of 2. */
  public static double[][] randomMatrix(Transform kind, int dimension, Random random) {
    double[][] matrix = new double[dimension][dimension];
    double scale = kind == Transform.RIGID ? 1 : random.nextDouble(0.8, 1.6);
    for (int j = 0; j < dimension; j++) {
      matrix[j][j] = scale;
    }
    turnAtRandom(matrix, random);
    if (kind == Transform.AFFINE) {
      for (double[] line : matrix) {
        double stretch = random.nextDouble(0.7, 1.3) * (random.nextBoolean() ? 1 : -1);
        Arrays.setAll(line, k -> stretch * line[k]);
      }
      turnAtRandom(matrix, random);
    }
    return matrix;
  }

  private static void turnAtRandom(double[][] matrix, Random random) {
    for (int j = 0; j < matrix.length; j++) {
      for (int i = 0; i < j; i++) {
        double[][] turn = turn(random.nextDouble(360), 1);
        for (int k = 0; k < matrix.length; k++) {
          double[] pair = moved(new double[] {matrix[i][k], matrix[j][k]}, turn, new double[2]);
          matrix[i][k] = pair[0];
          matrix[j][k] = pair[1];
        }
      }
    }
  }
}
