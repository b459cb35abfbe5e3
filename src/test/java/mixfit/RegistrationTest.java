package mixfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.examples.registration.Scene;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationTest {
  private static final double SPREAD = 0.08;

  private final Random random = new Random(1);

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void findsAnyMapInAnyDimension(
      @ForAll long seed,
      @ForAll Transform kind,
      @ForAll @IntRange(min = 2, max = 4) int dimension) {
    Random draws = new Random(seed);
    double[][] matrix = Scene.randomMatrix(kind, dimension, draws);
    Scene scene = Scene.of(Scene.cube(20, dimension, draws), matrix, 20, 10, SPREAD, draws);
    assertThat(error(scene, "-covariance EII -transform " + kind)).isLessThan(SPREAD);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 45, 90, 135, 180, 270})
  void findsLargeTurnsAmongClutter(double degrees) {
    Scene scene = bracket(Scene.turn(degrees, 1), 24).withClutter(160, 0.2, random);
    MixtureFit fit = register(scene, "-transform RIGID -noise");
    assertThat(error(scene, fit)).isLessThan(SPREAD);
    assertThat(fit.noiseWeight().orElseThrow()).isCloseTo(0.4, within(0.04)); // 160 of 400.
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void aDistantRowIsNamedUnlessNoiseOrACentreCanTakeIt() {
    Scene scene = bracket(Scene.turn(0, 1), 24);
    double[][] rows = scene.rows().clone();
    double[][] centres = scene.centres().clone();
    rows[6] = new double[] {900, 400};
    Settings settings = settings("-transform RIGID -covariance EII");
    assertThat(MixtureFit.register(rows, centres, settings).warnings())
        .anyMatch(warning -> warning.startsWith("Row 7 lies far") && warning.contains("-noise"));
    assertThat(MixtureFit.register(rows, centres, settings("-covariance EII -noise")).warnings())
        .isEmpty();
    centres[0] = rows[6];
    assertThat(MixtureFit.register(rows, centres, settings).warnings())
        .noneMatch(warning -> warning.contains("far from the rest"));
  }

  @Test
  void anAffineMapMayMirrorButARigidOneNeverScalesOrMirrors() {
    Scene scene = bracket(new double[][] {{0.3, 1.5}, {1.2, 0.1}}, 24);
    assertThat(error(scene, "")).isLessThan(SPREAD);
    for (String covariance : List.of("EII", "VVV")) {
      PointMap map =
          register(scene, "-transform RIGID -covariance " + covariance).map().orElseThrow();
      DMatrixRMaj matrix = new DMatrixRMaj(map.matrix());
      assertThat(MatrixFeatures_DDRM.isOrthogonal(matrix, 1e-12)).isTrue();
      assertThat(CommonOps_DDRM.det(matrix)).isCloseTo(1, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "AFFINE, 1e-9, 0, 1e6, 1e12",
    "AFFINE, 1e9, 1e15, 1e-3, 0",
    "SIMILARITY, 1e-6, 1, 1e5, -1e9",
    "RIGID, 1e-7, 0, 1e-7, 3",
    "RIGID, 1, 5e9, 1, -5e9"
  })
  void unitsAndOffsetsDoNotMatter(
      Transform kind, double rowUnit, double rowOffset, double centreUnit, double centreOffset) {
    Scene scene = bracket(Scene.turn(100, 1), 24).withClutter(30, 0.1, random);
    Settings settings = settings("-noise -covariance EEE -transform " + kind);
    MixtureFit plain = MixtureFit.register(scene.rows(), scene.centres(), settings);
    MixtureFit moved =
        MixtureFit.register(
            scaled(scene.rows(), rowUnit, rowOffset),
            scaled(scene.centres(), centreUnit, centreOffset),
            settings);
    assertThat(moved.logLikelihood() + 2 * 270 * Math.log(rowUnit))
        .isCloseTo(plain.logLikelihood(), within(1e-2));
    double[] last = scaled(scene.centres(), centreUnit, centreOffset)[23];
    double[] expected =
        scaled(new double[][] {plain.components().get(23).mean()}, rowUnit, rowOffset)[0];
    assertThat(moved.map().orElseThrow().toRows(last))
        .containsExactly(expected, within(1e-3 * rowUnit));
  }

  @Test
  void anAffineMapTakesColumnsInDifferentUnits() {
    Scene scene = bracket(Scene.turn(200, 1), 24);
    Arrays.stream(scene.rows()).forEach(row -> row[1] *= 1e6);
    MixtureFit fit = register(scene, "");
    assertThat(IntStream.range(0, 240)).allMatch(i -> fit.cluster(scene.rows()[i]) == i / 10);
  }

  @ParameterizedTest
  @EnumSource
  void identicalSetsGiveTheIdentityEvenIfTheyAreSymmetric(Transform kind) {
    double[][] grid = new double[25][];
    Arrays.setAll(grid, a -> new double[] {a % 5, Math.floorDiv(a, 5)});
    for (double[][] points : List.of(grid, Scene.cube(300, 3, random))) {
      for (String noise : List.of("", " -noise")) {
        MixtureFit fit =
            MixtureFit.register(points, points, settings("-transform " + kind + noise));
        for (int a = 0; a < points.length; a++) {
          assertThat(fit.map().orElseThrow().toRows(points[a]))
              .containsExactly(points[a], within(1e-9));
          assertThat(fit.cluster(points[a])).isEqualTo(a);
        }
        assertThat(fit.warnings()).anyMatch(text -> text.contains("exactly on their centres"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void centresThatNoRowMatchesGetNoWeightAndTheirTruePlace(Transform kind) {
    double[][] matrix = Scene.randomMatrix(kind, 2, random);
    Scene scene = Scene.of(Scene.cube(30, 2, random), matrix, 20, 15, 0.04, random);
    MixtureFit fit = register(scene, "-transform " + kind);
    assertThat(error(scene, fit)).isLessThan(0.04);
    assertThat(fit.components().stream().skip(20).mapToDouble(c -> c.weight()).sum())
        .isLessThan(0.01);
  }

  @Test
  void manyCentresAreRegisteredAndScoredThroughTheIndex() {
    double[][] matrix = Scene.randomMatrix(Transform.RIGID, 3, random);
    Scene scene = Scene.of(Scene.cube(3000, 3, random), matrix, 3000, 1, 0.02, random);
    assertThat(error(scene, "-transform RIGID")).isLessThan(0.01);
  }

  /** With each row plainly at one centre, the maximum is the regression of rows on centres. */
  @Test
  void theFiguresAreThoseOfLeastSquaresWhenThePairsAreObvious() {
    Scene scene =
        Scene.of(
            PointFiles.bracket(), new double[][] {{1.2, 0.4}, {-0.2, 0.9}}, 24, 10, 0.02, random);
    DMatrixRMaj design = new DMatrixRMaj(240, 3);
    for (int i = 0; i < 240; i++) {
      design.set(i, 0, scene.centres()[i / 10][0]);
      design.set(i, 1, scene.centres()[i / 10][1]);
      design.set(i, 2, 1);
    }
    DMatrixRMaj rest = new DMatrixRMaj(scene.rows());
    DMatrixRMaj solution = new DMatrixRMaj(3, 2);
    CommonOps_DDRM.solve(design, rest, solution);
    CommonOps_DDRM.multAdd(-1, design, solution, rest);
    double squares = Arrays.stream(rest.data).map(x -> x * x).sum() / 240;
    double logLikelihood = -240 * (Math.log(24) + Math.log(Math.PI * squares) + 1);

    MixtureFit fit = register(scene, "");
    PointMap map = fit.map().orElseThrow();
    assertThat(fit.covariance()).contains(Covariance.EII);
    assertThat(map.matrix()[0][1]).isCloseTo(solution.get(1, 0), within(1e-9));
    assertThat(map.translation()).containsExactly(solution.get2DData()[2], within(1e-9));
    assertThat(map.residual()).isCloseTo(Math.sqrt(squares), within(1e-9));
    assertThat(fit.criterion(Criterion.BIC))
        .isCloseTo(-2 * logLikelihood + (6 + 1 + 23) * Math.log(240), within(1e-6));
    assertThat(map.toCentres(map.toRows(new double[] {3, 4})))
        .containsExactly(new double[] {3, 4}, within(1e-12));
    assertThat(MixtureFit.fromJson(fit.toJson()).map().orElseThrow().matrix())
        .isEqualTo(map.matrix());
  }

  @Test
  void theCriterionFindsEachCentresOwnSpread() {
    Scene scene = Scene.of(PointFiles.bracket(), Scene.turn(70, 3), 24, 40, 0.05, random);
    for (int i = 0; i < 400; i++) {
      scene.rows()[i][0] += 0.3 * random.nextGaussian();
      scene.rows()[i][1] += 0.3 * random.nextGaussian();
    }
    MixtureFit fit = register(scene, "-transform SIMILARITY");
    assertThat(fit.covariance()).contains(Covariance.VII);
    assertThat(Math.sqrt(fit.components().get(0).covariance()[0][0])).isCloseTo(0.3, within(0.08));
    assertThat(Math.sqrt(fit.components().get(23).covariance()[0][0]))
        .isCloseTo(0.05, within(0.015));
  }

  @Test
  void missingCellsAreIntegratedOutAndThreadsChangeNothing() {
    Scene scene = bracket(Scene.turn(160, 1), 24);
    IntStream.range(0, 80).forEach(i -> scene.rows()[3 * i][i % 2] = Double.NaN);
    MixtureFit fit = register(scene, "-num-slots 1");
    assertThat(error(scene, fit)).isLessThan(SPREAD);
    assertThat(Arrays.stream(scene.rows()).mapToDouble(fit::logDensity).sum())
        .isCloseTo(fit.logLikelihood(), within(1e-7));
    assertThat(register(scene, "-num-slots 3").logLikelihood()).isEqualTo(fit.logLikelihood());
  }

  @Test
  void aSymmetricShapeAndAMismatchAreWarnedOf() {
    double[][] square = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
    Scene scene = Scene.of(square, Scene.turn(20, 1), 4, 20, SPREAD, random);
    MixtureFit fit = register(scene, "-transform RIGID");
    assertThat(error(scene, fit)).isLessThan(SPREAD);
    assertThat(fit.warnings()).anyMatch(text -> text.contains("Other maps fit just as well"));
    assertThat(
            MixtureFit.register(Scene.cube(200, 2, random), PointFiles.bracket(), settings(""))
                .warnings())
        .anyMatch(text -> text.contains("look at the plot"));
    Scene swamped =
        Scene.of(square, Scene.turn(20, 1), 4, 20, 0.02, random).withClutter(240, 0.1, random);
    assertThat(register(swamped, "-transform RIGID -noise").warnings())
        .anyMatch(text -> text.matches("The noise takes 7\\d%.*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0; 1 1                      | too few centres
          0 0; 1 1; 0 0; 1 1            | 2 distinct points
          0 0; 1 2; 2 4; 3 6            | collinear
          0 5; 1 5; 2 5; 3 5            | collinear
          0 0 0; 1 0 0; 0 1 0; 0 0 1    | columns do not match
          0 0; 1 NaN; 0 1; 2 2          | missing in row 2
          0 0; 1 Infinity; 0 1; 2 2     | infinite
          """)
  void centresThatCannotFixAMapAreRefused(String centres, String message) {
    double[][] points =
        Arrays.stream(centres.split("; "))
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertThatThrownBy(() -> MixtureFit.register(PointFiles.bracket(), points, settings("")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void coplanarCentresFixATurnButNoAffineMap() {
    double[][] flat =
        Arrays.stream(PointFiles.bracket()).map(y -> Arrays.copyOf(y, 3)).toArray(double[][]::new);
    Scene scene =
        Scene.of(flat, Scene.randomMatrix(Transform.RIGID, 3, random), 24, 10, SPREAD, random);
    assertThat(error(scene, "-transform RIGID -covariance EII")).isLessThan(SPREAD);
    assertThatThrownBy(() -> register(scene, "")).hasMessageContainingAll("coplanar", "RIGID");
    assertThatThrownBy(() -> MixtureFit.of(flat, settings(""))).hasMessageContaining("register");
    assertThatThrownBy(() -> register(scene, "-acceleration NEWTON"))
        .hasMessageContaining("SQUAREM");
  }

  private Scene bracket(double[][] matrix, int matched) {
    return Scene.of(PointFiles.bracket(), matrix, matched, 10, SPREAD, random);
  }

  private static double[][] scaled(double[][] points, double unit, double offset) {
    return Arrays.stream(points)
        .map(point -> Arrays.stream(point).map(x -> unit * x + offset).toArray())
        .toArray(double[][]::new);
  }

  private static Settings settings(String options) {
    return Settings.parse(Family.REGISTRATION, List.of(options.split(" ")));
  }

  private static MixtureFit register(Scene scene, String options) {
    return MixtureFit.register(scene.rows(), scene.centres(), settings(options));
  }

  private static double error(Scene scene, String options) {
    return error(scene, register(scene, options));
  }

  private static double error(Scene scene, MixtureFit fit) {
    PointMap map = fit.map().orElseThrow();
    return scene.error(map.matrix(), map.translation());
  }
}
