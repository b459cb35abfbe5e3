package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.scoring.Scorer;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A model with declarations is saved, scores, draws and starts a fit as it was fitted. */
class DeclaredModelTest {
  private static final String CASES = "mixfit.engine.RecordedCase#all";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(CASES)
  void formatTwoReadsBackAndScoresTheReferenceLikelihood(RecordedCase reference) {
    String json = ModelJson.write(reference.fit("-N 2 -standard-errors"));
    ModelDocument saved = ModelJson.read(json, "test");
    assertThat(saved.format()).isEqualTo(2);
    assertThat(ModelJson.write(saved)).isEqualTo(json);
    assertThat(RecordedCase.score(saved, reference.table()))
        .isCloseTo(reference.logLikelihood(), within(1e-4));
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void aStartFileBringsItsDeclarations(RecordedCase reference) throws IOException {
    Path file =
        Files.writeString(folder.resolve("start.json"), ModelJson.write(reference.fit("-N 2")));
    Settings start = Settings.of(reference.family()).with(Options.START, file);
    for (Settings settings :
        List.of(
            start.with(Options.MAX_ITERATIONS, 0),
            reference.settings("-S 1").with(Options.START, file))) {
      ModelDocument found = Engine.fit(reference.table(), settings, Progress.NONE);
      assertThat(found.fit().logLikelihood()).isCloseTo(reference.logLikelihood(), within(1e-4));
      assertThat(found.fit().parameters()).isEqualTo(Math.round(reference.figures().get(1)));
    }
  }

  /** Twice the gain of a refit is about χ² on the parameters, if the model made the draws. */
  @ParameterizedTest
  @MethodSource(CASES)
  void drawsAreRecordedAsDeclaredAndFollowTheModel(RecordedCase reference) throws IOException {
    ModelDocument model = reference.fit("-N 2");
    Scorer scorer = Scorer.of(model);
    Table draws = ArrayTable.of(scorer.columns(), scorer.sample(4000, 1));
    Path file = Files.writeString(folder.resolve("start.json"), ModelJson.write(model));
    ModelDocument refit =
        Engine.fit(draws, reference.settings("-S 1").with(Options.START, file), Progress.NONE);
    double gain = refit.fit().logLikelihood() - RecordedCase.score(model, draws);
    long parameters = model.fit().parameters();
    assertThat(2 * gain).isBetween(0.0, parameters + 5 * Math.sqrt(2.0 * parameters));
  }

  /** Each sum is over every value that can be recorded. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "visits: poisson | 0 | 25",
        "whole: unit 1 | 0 | 25",
        "whole_hour: periodic 24, unit 1 | 0 | 23"
      })
  void theNoiseHasProbabilityOneOverItsCells(String columns, int first, int last) {
    ModelDocument model = RecordedCase.fit(Family.GAUSSIAN, columns, "-N 1 -noise");
    Scorer scorer = Scorer.of(model);
    Scorer.Bound bound = scorer.bind(scorer.columns());
    ModelDocument.Noise noise = model.noise();
    double mass =
        IntStream.rangeClosed(first, last)
            .filter(x -> x >= noise.lower()[0] && x <= noise.upper()[0])
            .mapToDouble(x -> Math.exp(bound.logJoint(new double[] {x})[1]))
            .sum();
    assertThat(mass / noise.weight()).isCloseTo(1, within(1e-9));
    assertThat(List.of(scorer.sample(300, 1))).allMatch(row -> row[0] == Math.rint(row[0]));
  }

  @Test
  void roundedDrawsAreTheNumbersThatWouldBeTyped() {
    ModelDocument model =
        RecordedCase.fit(Family.EXPONENTIAL, "late_life: unit 0.1, from 0.45", "-N 2");
    assertThat(Stream.of(Scorer.of(model).sample(500, 1)).map(row -> Double.toString(row[0])))
        .allMatch(text -> text.matches("\\d+\\.\\d"))
        .contains("0.5")
        .doesNotContain("0.4");
  }

  /** ln(0.6 × lognormal(3000; 8.1, 0.5) × nbinom(2; mean 3.2, size 2.4)) is from SciPy. */
  @Test
  void theManualsExampleScoresAsItSays() throws IOException {
    String manual = Files.readString(Path.of("docs/model-format.md"));
    int start = manual.lastIndexOf('{', manual.indexOf("\"format\": 2"));
    MixtureFit fit = MixtureFit.fromJson(manual.substring(start, manual.indexOf("```", start)));
    assertThat(fit.logDensity(new double[] {3000, 2})).isCloseTo(-10.8449746191, within(1e-9));
  }

  @Test
  void aStartOfAnotherKindIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("start.json"),
            ModelJson.write(RecordedCase.fit(Family.GAUSSIAN, "visits: poisson", "-N 2")));
    Settings settings =
        Settings.of(Family.GAUSSIAN)
            .with(Options.START, file)
            .with(Options.COLUMNS, "visits: count");
    assertThatThrownBy(
            () -> Engine.fit(RecordedCase.table("visits: count", false), settings, Progress.NONE))
        .hasMessageContainingAll("start.json", "'visits'", "another kind");
  }

  @Test
  void wordsThatLeaveScoringAsItIsKeepFormatOne() {
    ModelDocument found =
        RecordedCase.fit(Family.GAUSSIAN, "plain: number; second: ignore; kind: nominal", "-N 2");
    assertThat(found.format()).isEqualTo(1);
    assertThat(found.setAside()).containsExactly("second");
    assertThat(RecordedCase.score(found, RecordedCase.table("kind: number; plain: number", false)))
        .isCloseTo(found.fit().logLikelihood(), within(1e-6));
  }

  @Test
  void aNominalColumnsMissingLevelIsMissingInScoringToo() {
    double[] kind = RecordedCase.column("kind");
    Table table =
        new Tables(300)
            .numbers("plain", RecordedCase.column("plain"))
            .words(
                "kind", Column.Kind.NOMINAL, i -> Double.isNaN(kind[i]) ? "unknown" : "k" + kind[i])
            .table();
    ModelDocument found =
        Engine.fit(
            table,
            Settings.of(Family.GAUSSIAN)
                .with(Options.CLUSTERS, 2)
                .with(Options.COLUMNS, "kind: missing unknown"),
            Progress.NONE);
    double blank =
        RecordedCase.fit(Family.GAUSSIAN, "plain: number; kind: nominal", "-N 2")
            .fit()
            .logLikelihood();
    assertThat(found.fit().logLikelihood()).isCloseTo(blank, within(1e-5));
    assertThat(RecordedCase.score(found, table)).isCloseTo(blank, within(1e-5));
  }

  /** The model puts the Gaussian column first, and the rows have it last. */
  @Test
  void theJavaApiScoresRowsInTheOrderOfTheRowsThatItFitted() {
    double[] visits = RecordedCase.column("visits");
    double[] plain = RecordedCase.column("plain");
    double[] kind = RecordedCase.column("kind");
    double[][] rows =
        IntStream.range(0, 300)
            .mapToObj(i -> new double[] {3 + 4 * kind[i], visits[i], plain[i]})
            .toArray(double[][]::new);
    MixtureFit fit =
        MixtureFit.of(
            rows,
            Settings.of(Family.GAUSSIAN)
                .with(Options.CLUSTERS, 2)
                .with(Options.COLUMNS, "x1: nominal; x2: poisson"));
    MixtureFit loaded = MixtureFit.fromJson(fit.toJson());
    assertThat(Stream.of(rows).mapToDouble(loaded::logDensity).sum())
        .isCloseTo(fit.logLikelihood(), within(1e-6));
    assertThat(loaded.columns()).containsExactly("x1", "x2", "x3");
    assertThat(loaded.components().get(0).mean())
        .containsExactly(new double[] {2, 10}, within(0.2));
    assertThat(loaded.components().get(0).covariance()[0][0])
        .isEqualTo(loaded.components().get(0).mean()[0]);
    assertThat(List.of(loaded.sample(200, 1)))
        .allSatisfy(
            row -> {
              assertThat(row[0]).isIn(3.0, 7.0);
              assertThat(row[1]).isEqualTo(Math.rint(row[1]));
            });
  }

  @Test
  void aValueThatTheModelCannotGiveIsLeftOutInScoring() {
    Scorer scorer = Scorer.of(RecordedCase.fit(Family.GAUSSIAN, "visits: poisson", "-N 2"));
    Scorer.Bound bound = scorer.bind(scorer.columns());
    assertThat(bound.logJoint(new double[] {2.5}))
        .containsExactly(scorer.logWeights(), within(1e-12));
    assertThat(bound.leftOut(new double[] {2.5}))
        .singleElement()
        .satisfies(it -> assertThat(it.text()).contains("'visits'", "2.5"));
  }
}
