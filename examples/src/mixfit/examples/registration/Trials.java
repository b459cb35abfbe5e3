package mixfit.examples.registration;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import mixfit.MixtureFit;
import mixfit.PointMap;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;

/** Counts how often the search finds the true map, over random scenes of several kinds. */
final class Trials {
  private static final int USUAL_COUNT = 10;
  private static final double DEVIATION = 0.08;

  /**
   * Makes a scene from the map's matrix. A map is found if no centre is further out than allowed.
   */
  private record Kind(
      String name,
      int dimension,
      boolean cluttered,
      double allowed,
      BiFunction<double[][], Random, Scene> maker) {}

  private static final List<Kind> KINDS =
      List.of(
          cloud("cloud", 2, 30, 1, 10, 0),
          cloud("cloud", 3, 40, 1, 10, 0),
          cloud("cloud", 5, 40, 1, 10, 0),
          cloud("cloud, half clutter", 2, 30, 1, 10, 1),
          cloud("cloud, half clutter", 3, 40, 1, 10, 1),
          cloud("cloud, half unmatched", 2, 40, 0.5, 10, 0),
          cloud("cloud, half unmatched", 3, 60, 0.5, 10, 0),
          cloud("cloud, 30% unmatched, 30% clutter", 2, 40, 0.7, 10, 3.0 / 7),
          cloud("cloud, 30% unmatched, 30% clutter", 3, 60, 0.7, 10, 3.0 / 7),
          cloud("one row a centre", 2, 100, 1, 1, 0),
          cloud("one row a centre", 3, 100, 1, 1, 0),
          cloud("one row a centre, 30% unmatched, 20% clutter", 2, 100, 0.7, 1, 0.25),
          cloud("one row a centre, 30% unmatched, 20% clutter", 3, 100, 0.7, 1, 0.25),
          outline("outline", 2, 1, 0),
          outline("outline", 3, 1, 0),
          outline("outline, 30% hidden, 30% clutter", 2, 0.7, 3.0 / 7),
          outline("outline, 30% hidden, 30% clutter", 3, 0.7, 3.0 / 7));

  private Trials() {}

  /** The unmatched centres are those at one end, which misleads a start by moments most. */
  private static Kind cloud(
      String name, int dimension, int centres, double matched, int each, double clutter) {
    int seen = (int) (matched * centres);
    return new Kind(
        name,
        dimension,
        clutter > 0,
        0.25,
        (matrix, random) ->
            Scene.of(Scene.cube(centres, dimension, random), matrix, seen, each, DEVIATION, random)
                .withClutter((int) (clutter * seen * each), 0.1, random));
  }

  /** The rows run all along a curve, on which every tenth point is a centre. */
  private static Kind outline(String name, int dimension, double visible, double clutter) {
    int seen = (int) (visible * 500);
    return new Kind(
        name,
        dimension,
        clutter > 0,
        1,
        (matrix, random) -> {
          long shape = random.nextLong();
          Scene dense = Scene.of(Scene.curve(500, dimension, shape), matrix, seen, 1, 0.15, random);
          return new Scene(Scene.curve(50, dimension, shape), matrix, dense.shift(), dense.rows())
              .withClutter((int) (clutter * seen), 0.1, random);
        });
  }

  /** Takes the number of scenes for each cell, and then the lines to run, from 1, if not all. */
  static void run(List<String> arguments, PrintStream out) {
    if (!arguments.isEmpty() && !arguments.get(0).matches("[1-9]\\d{0,5}")) {
      throw new BadInputException("Give the number of scenes, such as: register trials 20");
    }
    int count = arguments.isEmpty() ? USUAL_COUNT : Integer.parseInt(arguments.get(0));
    out.println(
        "| Scene | Dimensions | RIGID | SIMILARITY | AFFINE | Losses with a warning | Finds with a"
            + " warning |");
    out.println("|---|---|---|---|---|---|---|");
    List<String> wanted = arguments.stream().skip(1).toList();
    for (int k = 0; k < KINDS.size(); k++) {
      if (wanted.isEmpty() || wanted.contains(Integer.toString(k + 1))) {
        out.println(line(KINDS.get(k), count));
      }
    }
  }

  private static String line(Kind kind, int count) {
    List<Object> cells = new ArrayList<>(List.of(kind.name(), kind.dimension()));
    List<Result> all = new ArrayList<>();
    for (Transform transform : List.of(Transform.RIGID, Transform.SIMILARITY, Transform.AFFINE)) {
      List<Result> results =
          new Random((kind.name() + kind.dimension() + transform).hashCode())
              .longs(count)
              .mapToObj(seed -> attempt(kind, transform, new Random(seed)))
              .toList();
      cells.add(results.stream().filter(Result::found).count());
      all.addAll(results);
    }
    long lost = all.stream().filter(result -> !result.found()).count();
    cells.add(Collections.frequency(all, new Result(false, true)) + " of " + lost);
    cells.add(Collections.frequency(all, new Result(true, true)));
    return cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private record Result(boolean found, boolean warned) {}

  private static Result attempt(Kind kind, Transform transform, Random random) {
    Scene scene =
        kind.maker().apply(Scene.randomMatrix(transform, kind.dimension(), random), random);
    Settings settings =
        Settings.of(Family.REGISTRATION)
            .with(Options.TRANSFORM, transform)
            .with(Options.COVARIANCE, Covariance.EII)
            .with(Options.NOISE, kind.cluttered());
    MixtureFit fit;
    try {
      fit = MixtureFit.register(scene.rows(), scene.centres(), settings);
    } catch (BadInputException refused) {
      return new Result(false, true);
    }
    PointMap map = fit.map().orElseThrow();
    return new Result(
        scene.error(map.matrix(), map.translation()) <= kind.allowed(), !fit.warnings().isEmpty());
  }
}
