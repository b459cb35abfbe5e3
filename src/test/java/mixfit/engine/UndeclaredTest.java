package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Table;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With nothing declared, ties and piles make no clusters, and a warning says what to declare. */
class UndeclaredTest {
  private static final Pattern ADVICE = Pattern.compile("-columns \"(.*)\"");
  private static final Settings GAUSSIAN =
      Settings.of(Family.GAUSSIAN).with(Options.MAX_CLUSTERS, 4);

  private static ModelDocument fit(Table table, Settings settings) {
    return Engine.fit(table, settings, Progress.NONE);
  }

  private static List<String> advice(ModelDocument model) {
    return model.warnings().stream()
        .map(ADVICE::matcher)
        .filter(Matcher::find)
        .map(it -> it.group(1))
        .toList();
  }

  private static double[] sizes(ModelDocument model) {
    return model.components().stream()
        .mapToDouble(it -> it.weight() * model.fit().rows())
        .toArray();
  }

  /** The declarations are those by which reference/recorded.py made the columns. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GAUSSIAN    | plain, coded  | coded: missing -999
          GAUSSIAN    | plain, debt   | debt: point 0
          GAUSSIAN    | limited       | limited: floor 9, ceiling 17.5
          GAUSSIAN    | plain, kind   | kind: nominal
          EXPONENTIAL | late_life     | late_life: unit 0.1, from 0.45
          EXPONENTIAL | idle_life     | idle_life: point 0
          """)
  void aWarningGivesTheDeclarationToPaste(Family family, String names, String declaration) {
    Table table = RecordedCase.table(names + ": number", false);
    Settings settings = Settings.of(family).with(Options.MAX_CLUSTERS, 4);
    assertThat(advice(fit(table, settings))).containsExactly(declaration);
    ModelDocument declared = fit(table, settings.with(Options.COLUMNS, declaration));
    assertThat(advice(declared)).isEmpty();
    assertThat(declared.components()).hasSize(2);
  }

  @Test
  void adviceCanBeAddedToWhatIsDeclared() {
    Table table = RecordedCase.table("visits, debt, coded: number", false);
    Settings settings = GAUSSIAN.with(Options.CLUSTERS, 2);
    String columns = "visits: poisson";
    for (int left = 2; left > 0; left--) {
      List<String> advice = advice(fit(table, settings.with(Options.COLUMNS, columns)));
      assertThat(advice).hasSize(left);
      columns += "; " + advice.get(0);
    }
    assertThat(fit(table, settings.with(Options.COLUMNS, columns)).warnings())
        .noneMatch(it -> it.contains("-columns"));
  }

  @Test
  void plainColumnsGetNoAdvice() {
    assertThat(
            advice(
                fit(
                    RecordedCase.table("plain, second, income, whole_second: number", false),
                    GAUSSIAN.with(Options.CLUSTERS, 2))))
        .isEmpty();
    assertThat(
            advice(fit(RecordedCase.table("life: number", false), Settings.of(Family.EXPONENTIAL))))
        .isEmpty();
  }

  @Test
  void nearCopiesAreNamedAndWiderCellsAreOffered() {
    double[][] originals = Blobs.pair(40, 2, 8, 1);
    SplittableRandom random = new SplittableRandom(1);
    Table table =
        ArrayTable.of(
            IntStream.range(0, 400)
                .mapToObj(
                    i ->
                        Arrays.stream(originals[i % 80])
                            .map(x -> random.nextGaussian(x, 0.002))
                            .toArray())
                .toArray(double[][]::new));
    ModelDocument found = fit(table, GAUSSIAN.with(Options.CLUSTERS, 2));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("near copies"));
    ModelDocument declared =
        fit(table, GAUSSIAN.with(Options.CLUSTERS, 2).with(Options.COLUMNS, advice(found).get(0)));
    assertThat(advice(declared)).isEmpty();
    assertThat(sizes(declared)).containsExactly(new double[] {200, 200}, within(0.1));
  }

  /** The groups have 60% and 40% of the rows; "debt" is 0 in 40% and 10% of theirs. */
  @ParameterizedTest
  @ValueSource(strings = {"plain, debt", "plain, coded", "limited, second"})
  void aPileOrACodeMakesNoCluster(String names) {
    Table table = RecordedCase.table(names + ": number", false);
    assertThat(fit(table, GAUSSIAN).components()).hasSize(2);
    assertThat(sizes(fit(table, GAUSSIAN.with(Options.COVARIANCE, Covariance.VVV))))
        .containsExactly(new double[] {185, 115}, within(6.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void wholeNumbersMakeNoSpike(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Table table =
        new Tables(3000)
            .numbers("x", i -> Math.rint(random.nextGaussian(i % 2 == 0 ? 20 : 23.5, 0.9)))
            .table();
    ModelDocument found = fit(table, Settings.of(Family.GAUSSIAN));
    assertThat(Blobs.components(found).stream().mapToDouble(it -> it.mean()[0]).toArray())
        .containsExactly(new double[] {20, 23.5}, within(0.15));
    assertThat(found.components())
        .allSatisfy(it -> assertThat(it.deviation(0)).isBetween(0.8, 1.1));
  }

  @Test
  void aHistogramHasItsPeaksAndNoSpikeOnABin() {
    double[] peaks = {12, 21, 33};
    Table table =
        new Tables(45)
            .numbers("bin", i -> i + 0.5)
            .weights(
                i ->
                    Math.rint(
                        Arrays.stream(peaks)
                            .map(peak -> 2000 * Math.exp(-Math.pow(i + 0.5 - peak, 2) / 12))
                            .sum()))
            .table();
    ModelDocument found = fit(table, GAUSSIAN.with(Options.CLUSTERS, 3));
    assertThat(Blobs.components(found).stream().mapToDouble(it -> it.mean()[0]).toArray())
        .containsExactly(peaks, within(0.05));
  }

  @Test
  void rowsThatCoincideFarFromTheRestAreACluster() {
    double[][] rows = Arrays.copyOf(Blobs.pair(100, 2, 6, 1), 230);
    Arrays.fill(rows, 200, 230, new double[] {25.5, -13.25});
    ModelDocument found = fit(ArrayTable.of(rows), GAUSSIAN);
    assertThat(sizes(found)).containsExactly(new double[] {100, 100, 30}, within(0.5));
    assertThat(found.components().get(2).mean())
        .containsExactly(new double[] {25.5, -13.25}, within(1e-6));
    assertThat(advice(found)).isEmpty();
  }
}
