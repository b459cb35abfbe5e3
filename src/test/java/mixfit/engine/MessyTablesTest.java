package mixfit.engine;

import static mixfit.engine.Blobs.components;
import static mixfit.engine.Blobs.fit;
import static mixfit.engine.Blobs.map;
import static mixfit.engine.Blobs.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.clusterers.mixture.InstancesTable;
import weka.core.Instances;

/** The right answer for each kind of awkward table. */
class MessyTablesTest {
  private static final double[][] TWO = pair(100, 2, 8, 1);

  private static double mean(double[][] rows, int from, int to, int column) {
    return Arrays.stream(rows, from, to)
        .mapToDouble(row -> row[column])
        .filter(cell -> !Double.isNaN(cell))
        .average()
        .orElseThrow();
  }

  private static List<Integer> halves(int each) {
    return IntStream.range(0, 2 * each).mapToObj(i -> i / each).toList();
  }

  @Test
  void aColumnInLargeUnitsDoesNotHideTheGroups() {
    double[][] rows = Blobs.around(200, 1, new double[] {0, -6}, new double[] {0, 6});
    rows = map(rows, row -> new double[] {row[0] * 1000, row[1] / 2});
    assertThat(Blobs.partition(fit(rows, ""), rows)).isEqualTo(halves(200));
  }

  @Test
  void tightDistantGroupsKeepTheirVariance() {
    double[][] rows = pair(100, 2, 1000, 1e-3);
    double centre = mean(rows, 0, 100, 0);
    double variance =
        mean(map(rows, row -> new double[] {Math.pow(row[0] - centre, 2)}), 0, 100, 0);
    assertThat(components(fit(rows, "-N 2 -covariance VVV")).get(0).covariance(0, 0))
        .isCloseTo(variance, within(1e-12));
  }

  @Test
  void constantAndDependentColumnsLeaveTheFitAsItWas() {
    ModelDocument model =
        fit(map(TWO, row -> new double[] {row[0], row[1], 5, row[0] + row[1]}), "");
    assertThat(model.components()).hasSize(2);
    assertThat(model.fit().bic()).isEqualTo(fit(TWO, "").fit().bic());
    assertThat(String.join(" ", model.warnings())).contains("'x3'", "'x4'");
  }

  @Test
  void candidatesThatCollapseDoNotEndTheSearch() {
    double[][] rows = pair(30, 12, 4, 1);
    assertThat(Blobs.partition(fit(rows, "-max-clusters 20"), rows)).isEqualTo(halves(30));
  }

  @Test
  void ratingsGiveAFiniteFitAndAWarning() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows =
        map(new double[600][], row -> random.ints(3, 1, 5).asDoubleStream().toArray());
    ModelDocument model = fit(rows, "-max-clusters 5");
    assertThat(model.fit().logLikelihood()).isFinite();
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("heavily tied"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-N 2 -covariance VVI", "-N 2 -covariance EII"})
  void manyColumnsDoNotUnderflow(String options) {
    double[][] rows = pair(100, 800, 3, 1);
    ModelDocument model = fit(rows, options);
    assertThat(components(model).get(0).weight()).isCloseTo(0.5, within(1e-9));
    assertThat(components(model).get(1).mean()[799])
        .isCloseTo(mean(rows, 100, 200, 799), within(1e-9));
  }

  @Test
  void theSearchTakesMoreColumnsThanRows() {
    double[][] rows = pair(10, 30, 4, 1);
    assertThat(Blobs.partition(fit(rows, "-max-clusters 3"), rows)).isEqualTo(halves(10));
  }

  @Test
  void missingCellsAreIntegratedOut() throws IOException {
    String arff = Files.readString(Path.of("examples/data/airquality.arff"));
    ModelDocument model =
        fit(new InstancesTable(new Instances(new StringReader(arff))), "-N 1 -covariance VVV");
    // Both were found by direct optimisation with SciPy.
    assertThat(model.fit().logLikelihood()).isCloseTo(-2326.697383, within(1e-4));
    assertThat(model.components().get(0).mean())
        .containsExactly(new double[] {41.8712, 184.8468, 9.9575, 77.8824}, within(2e-3));
  }

  @Test
  void missingCellsDoNotPullAMeanToTheMiddle() {
    double[][] rows = pair(100, 2, 14, 1);
    IntStream.range(0, 67).forEach(i -> rows[3 * i][0] = Double.NaN);
    assertThat(components(fit(rows, "-N 2 -covariance VVI")).get(0).mean()[0])
        .isCloseTo(mean(rows, 0, 100, 0), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"VVV", "EVE", "VVI -prior FRALEY_RAFTERY", "EEE -algorithm CEM"})
  void weightsCountAsRepeats(String model) {
    double[][] rows = pair(100, 2, 4, 1);
    double[] weights = IntStream.range(0, 200).mapToDouble(i -> 1 + i % 3).toArray();
    double[][] repeated =
        IntStream.range(0, 200)
            .boxed()
            .flatMap(i -> Stream.generate(() -> rows[i]).limit(1 + i % 3))
            .toArray(double[][]::new);
    String options = "-N 2 -covariance " + model;
    assertThat(fit(ArrayTable.of(ArrayTable.numbered(2), rows, weights), options).fit().bic())
        .isCloseTo(fit(repeated, options).fit().bic(), within(1e-4));
  }

  @Test
  void nominalColumnsSeparateGroupsAndAnUnseenLevelScoresAsMissing() {
    double[][] numbers = pair(100, 1, 1, 1);
    double[][] rows = new double[200][];
    Arrays.setAll(rows, i -> new double[] {numbers[i][0], i / 100, i / 100, i / 100});
    List<Column> columns =
        Stream.concat(
                Stream.of(Column.numeric("x")),
                Stream.of("p", "q", "r")
                    .map(name -> Column.nominal(name, List.of("a", "b", "new"))))
            .toList();
    ModelDocument model = fit(ArrayTable.of(columns, rows), "-N 2");
    assertThat(components(model).get(0).weight()).isCloseTo(0.5, within(1e-4));
    assertThat(components(model).get(0).mean()[0]).isCloseTo(mean(rows, 0, 100, 0), within(1e-4));
    Scorer.Bound scorer = Scorer.of(model).bind(columns);
    assertThat(scorer.logJoint(new double[] {0, 2, 0, 0}))
        .containsExactly(scorer.logJoint(new double[] {0, Double.NaN, 0, 0}));
    assertThat(Scorer.logDensity(scorer.logJoint(new double[] {0, 0, 1, 1}))).isGreaterThan(-1e3);
  }

  @Test
  void noiseTakesTheClutter() {
    SplittableRandom random = new SplittableRandom(2);
    Stream<double[]> clutter =
        Stream.generate(() -> random.doubles(2, -20, 28).toArray()).limit(40);
    ModelDocument model =
        fit(Stream.concat(Stream.of(TWO), clutter).toArray(double[][]::new), "-noise");
    assertThat(model.components()).hasSize(2);
    assertThat(model.noise().weight()).isCloseTo(1 / 6.0, within(0.03));
  }

  @Test
  void impossibleRequestsAreRefused() {
    double[][] three = {{1, 2}, {3, 5}, {4, 1}, {1, 2}, {3, 5}, {4, 1}};
    assertRefused(three, "-N 5", "3 distinct rows");
    assertRefused(TWO, "-start src/test/resources/reference/iris-start.json", "iris-start.json");
    assertRefused(pair(10, 40_000, 1, 1), "-N 2 -covariance VVV", "diagonal");
  }

  @Test
  void aStartFarFromTheRowsIsNamed() {
    double[][] far = map(TWO, row -> new double[] {row[0] + 1e4, row[1] + 1e4});
    assertRefused(
        far, "-start src/test/resources/reference/faithful-start.json", "began at the start file");
  }

  private static void assertRefused(double[][] rows, String options, String words) {
    assertThatThrownBy(() -> fit(rows, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aVastRangeOfClustersIsSizedByTheRows() {
    Table few = ArrayTable.of(new double[][] {{1}, {2}, {4}, {8}, {9}});
    Settings vast = Settings.of(Family.GAUSSIAN).with(Options.MAX_CLUSTERS, 100_000);
    assertThat(Engine.fit(few, vast, Progress.NONE).candidates()).isNotEmpty().hasSizeLessThan(20);
  }
}
