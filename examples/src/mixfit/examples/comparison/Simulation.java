package mixfit.examples.comparison;

import java.util.Arrays;
import java.util.Random;
import mixfit.math.Vectors;

/**
 * A seeded Gaussian mixture of random size, shape, overlap and balance, with rows drawn from it.
 */
final class Simulation {
  private static final int HELD_OUT = 1000;
  private static final int[] DIMENSIONS = {1, 2, 2, 3, 5, 8};
  private static final int[] SIZES = {100, 250, 600};

  /** The distance between the nearest two means, in typical deviations. */
  private static final double[] SEPARATIONS = {3, 4.5, 7};

  private enum Form {
    SPHERICAL,
    DIAGONAL,
    SHARED,
    FREE
  }

  private final Random random;
  private final double[] weights;
  private final double[][] means;
  private final double[][][] factors;
  private final double[][] training;
  private final int[] labels;
  private final double[][] heldOut;

  Simulation(int number) {
    random = new Random(new Random(number).nextLong() ^ number);
    int dimension = DIMENSIONS[random.nextInt(DIMENSIONS.length)];
    int clusters = 1 + number % 6;
    double decay = random.nextBoolean() ? 1 : 0.6;
    double[] sizes = new double[clusters];
    Arrays.setAll(sizes, g -> Math.pow(decay, g));
    weights = Vectors.normalised(sizes);
    means = means(clusters, dimension, SEPARATIONS[random.nextInt(SEPARATIONS.length)]);
    Form form = Form.values()[random.nextInt(Form.values().length)];
    factors = new double[clusters][][];
    Arrays.setAll(
        factors, g -> g > 0 && form == Form.SHARED ? factors[0] : factor(form, dimension));
    labels = new int[SIZES[random.nextInt(SIZES.length)]];
    Arrays.setAll(labels, i -> label());
    training = Arrays.stream(labels).mapToObj(this::row).toArray(double[][]::new);
    heldOut = new double[HELD_OUT][];
    Arrays.setAll(heldOut, i -> row(label()));
  }

  private double[] normals(int count) {
    double[] normals = new double[count];
    Arrays.setAll(normals, j -> random.nextGaussian());
    return normals;
  }

  /** Each mean lies the separation away from an earlier one, and no nearer to any. */
  private double[][] means(int clusters, int dimension, double separation) {
    double[][] placed = new double[clusters][dimension];
    int g = 1;
    while (g < clusters) {
      double[] direction = normals(dimension);
      double[] mean = Vectors.scaled(separation / Vectors.norm(direction), direction);
      Vectors.addScaled(mean, 1, placed[random.nextInt(g)]);
      if (Arrays.stream(placed, 0, g).allMatch(at -> distance(at, mean) > 0.999 * separation)) {
        placed[g++] = mean;
      }
    }
    return placed;
  }

  private static double distance(double[] from, double[] to) {
    return Math.sqrt(Vectors.squaredDistance(from, to));
  }

  private double[][] factor(Form form, int dimension) {
    double volume = Math.exp(0.25 * random.nextGaussian());
    double[][] factor = new double[dimension][dimension];
    for (int j = 0; j < dimension; j++) {
      if (form == Form.SHARED || form == Form.FREE) {
        factor[j] = Vectors.scaled(0.6 * volume / Math.sqrt(dimension), normals(dimension));
      }
      factor[j][j] = volume * (form == Form.SPHERICAL ? 1 : Math.exp(0.3 * random.nextGaussian()));
    }
    return factor;
  }

  private int label() {
    double left = random.nextDouble();
    int g = 0;
    while (g < weights.length - 1 && left >= weights[g]) {
      left -= weights[g++];
    }
    return g;
  }

  private double[] row(int label) {
    double[] normals = normals(means[label].length);
    double[] row = new double[normals.length];
    Arrays.setAll(row, j -> means[label][j] + Vectors.dot(factors[label][j], normals));
    return row;
  }

  int clusters() {
    return weights.length;
  }

  double[][] training() {
    return training;
  }

  /** Returns the component that drew each training row. */
  int[] labels() {
    return labels;
  }

  double[][] heldOut() {
    return heldOut;
  }
}
