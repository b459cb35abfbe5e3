package mixfit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import mixfit.examples.registration.Scene;

/** One plain scene, and its points as the text of files. */
public final class PointFiles {
  /** Ten rows about each centre in turn, with a deviation of 0.05. */
  public static final Scene SCENE =
      Scene.of(Scene.bracket(), Scene.turn(120, 2), 24, 10, 0.05, new Random(1));

  private static final String ARFF =
      "@relation r\n@attribute x numeric\n@attribute y numeric\n@data\n";

  private PointFiles() {}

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
