package mixfit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.examples.registration.Scene;

/** One plain scene, and its points as the text of files. */
public final class PointFiles {
  /** Ten rows about each centre in turn, with a deviation of 0.05. */
  public static final Scene SCENE =
      Scene.of(bracket(), Scene.turn(120, 2), 24, 10, 0.05, new Random(1));

  private static final String ARFF =
      "@relation r\n@attribute x numeric\n@attribute y numeric\n@data\n";

  private PointFiles() {}

  /** Returns 24 centres a unit apart, along three straight arms with no symmetry. */
  public static double[][] bracket() {
    List<double[]> points = new ArrayList<>();
    IntStream.range(0, 12).forEach(k -> points.add(new double[] {k, 0}));
    IntStream.rangeClosed(1, 7).forEach(k -> points.add(new double[] {0, k}));
    IntStream.rangeClosed(1, 5).forEach(k -> points.add(new double[] {0.8 * k, 7 - 0.6 * k}));
    return points.toArray(double[][]::new);
  }

  /** Returns a line for each point of the plane, with this between its coordinates. */
  public static String lines(double[][] points, String separator) {
    return Arrays.stream(points)
        .map(point -> point[0] + separator + point[1] + "\n")
        .collect(Collectors.joining());
  }

  public static Path arff(Path file, double[][] points) throws IOException {
    return Files.writeString(file, ARFF + lines(points, ","));
  }
}
