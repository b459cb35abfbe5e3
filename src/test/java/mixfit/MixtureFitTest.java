package mixfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Executable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.mixture.Sample;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixtureFitTest {
  /**
   * mclust's maximum for two VVV components on Old Faithful. The other figures of that fit are in
   * reference/README.md.
   */
  private static final double MAXIMUM = -1130.263960;

  private static final Settings TWO =
      Settings.of(Family.GAUSSIAN)
          .with(Options.CLUSTERS, 2)
          .with(Options.COVARIANCE, Covariance.VVV);

  private static double[][] faithful;
  private static MixtureFit fit;

  @BeforeAll
  static void fitOldFaithful() {
    faithful = Sample.read("faithful").numbers();
    fit = MixtureFit.of(faithful, TWO);
  }

  @Test
  void figuresAndScoresMatchMclust() {
    assertThat(fit.logLikelihood()).isCloseTo(MAXIMUM, within(1e-4));
    assertThat(Arrays.stream(faithful).mapToDouble(fit::logDensity).sum())
        .isCloseTo(MAXIMUM, within(1e-4));
    assertThat(fit.criterion(Criterion.BIC)).isCloseTo(2322.19, within(0.01));
    assertThat(fit.criterion(Criterion.ICL)).isCloseTo(2322.70, within(0.01));
    assertThat(fit.criterion(Criterion.AIC)).isCloseTo(2282.53, within(0.01));
    assertThat(fit.parameters()).isEqualTo(11);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.covariance()).contains(Covariance.VVV);
    assertThat(fit.components().get(0).covariance()[1])
        .containsExactly(new double[] {0.941, 36.05}, within(0.01));
    assertThat(Arrays.stream(faithful).mapToInt(fit::cluster).sum()).isEqualTo(97);
    assertThat(
            Arrays.stream(faithful)
                .mapToDouble(row -> fit.memberships(row)[0])
                .average()
                .orElseThrow())
        .isCloseTo(0.644, within(1e-3));
  }

  @Test
  void weightsCountAsRepeats() {
    double[] weights = new double[faithful.length];
    Arrays.fill(weights, 3);
    assertThat(MixtureFit.of(faithful, weights, TWO).logLikelihood())
        .isCloseTo(3 * MAXIMUM, within(1e-3));
  }

  @Test
  void samplesRepeatAndGiveTheModelBack() {
    double[][] rows = fit.sample(20_000, 5);
    assertThat(fit.sample(20_000, 5)).isDeepEqualTo(rows);
    MixtureFit.Component refitted = MixtureFit.of(rows, TWO).components().get(0);
    assertThat(refitted.weight()).isCloseTo(0.644, within(0.015));
    assertThat(refitted.mean()).containsExactly(new double[] {4.29, 79.97}, within(0.2));
  }

  @Test
  void aSavedFitScoresTheSame(@TempDir Path folder) {
    fit.save(folder.resolve("fit.json"));
    MixtureFit loaded = MixtureFit.load(folder.resolve("fit.json"));
    assertThat(loaded.logDensity(faithful[0])).isEqualTo(fit.logDensity(faithful[0]));
    assertThat(MixtureFit.fromJson(loaded.toJson()).toJson()).isEqualTo(fit.toJson());
  }

  @Test
  void aHandWrittenModelGivesTheTextbookDensity() {
    MixtureFit model =
        MixtureFit.fromJson(
            """
            {"format": 1, "family": "exponential", "components": [{"weight": 1, "mean": [2]}]}
            """);
    assertThat(model.logDensity(new double[] {3})).isCloseTo(-1.5 - Math.log(2), within(1e-12));
    assertThat(model.components().get(0).covariance()).isDeepEqualTo(new double[][] {{4}});
    assertThatThrownBy(model::logLikelihood).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anotherProgramsNameForTheCovarianceDoesNoHarm() {
    MixtureFit model = MixtureFit.fromJson(fit.toJson().replace("VVV", "unstructured"));
    assertThat(model.covariance()).isEmpty();
    assertThat(model).hasToString("MixtureFit[GAUSSIAN, 2 components]");
  }

  @Test
  void trainingRowsScoreAfterAColumnIsSetAside() {
    double[][] padded =
        Arrays.stream(faithful)
            .map(row -> new double[] {row[0], 7, row[1]})
            .toArray(double[][]::new);
    MixtureFit narrower = MixtureFit.of(padded, TWO);
    assertThat(narrower.columns()).containsExactly("x1", "x3");
    assertThat(narrower.warnings()).anyMatch(text -> text.contains("x2"));
    assertThat(narrower.logDensity(padded[0]))
        .isEqualTo(narrower.logDensity(faithful[0]))
        .isCloseTo(fit.logDensity(faithful[0]), within(1e-6));
    assertThatThrownBy(() -> narrower.logDensity(new double[4])).hasMessageContaining("4 values");
  }

  @Test
  void aFileOfTheFirstReleaseStillKnowsWhatWasSetAside() {
    double[][] padded =
        Arrays.stream(faithful)
            .map(row -> new double[] {5, row[0], 7, row[1], 9, 2 * row[0]})
            .toArray(double[][]::new);
    MixtureFit narrower = MixtureFit.of(padded, TWO);
    String old = narrower.toJson().replaceFirst("\"setAside\": .*", "");
    assertThat(old).doesNotContain("setAside");
    assertThat(MixtureFit.fromJson(old).logDensity(padded[0]))
        .isEqualTo(narrower.logDensity(padded[0]));
    assertThatThrownBy(() -> MixtureFit.fromJson(old).logDensity(new double[7]))
        .hasMessageContaining("7 values");
    String reworded = narrower.toJson().replace("set aside", "left out");
    assertThat(MixtureFit.fromJson(reworded).logDensity(padded[0]))
        .isEqualTo(narrower.logDensity(padded[0]));
  }

  @Test
  void cannotBeChangedThroughItsArrays() {
    fit.components().get(0).mean()[0] = 0;
    assertThat(fit.components().get(0).mean()[0]).isCloseTo(4.29, within(0.01));
  }

  @Test
  void refusesArraysOfTheWrongShape() {
    assertThatThrownBy(() -> MixtureFit.of(new double[][] {{1, 2}, {3}}, TWO))
        .hasMessageContaining("Row 2");
    assertThatThrownBy(() -> MixtureFit.of(faithful, new double[3], TWO))
        .hasMessageContaining("3 weights");
    assertThatThrownBy(() -> MixtureFit.of(new double[0][], TWO))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> fit.logDensity(new double[1])).hasMessageContaining("[x1, x2]");
    assertThatThrownBy(() -> fit.logDensity(new double[3])).hasMessageContaining("3 values");
  }

  @Test
  void signaturesNameNoInternalType() {
    for (Class<?> type : List.of(MixtureFit.class, MixtureFit.Component.class, PointMap.class)) {
      assertThat(
              Stream.<Executable>concat(
                  Stream.of(type.getMethods()), Stream.of(type.getConstructors())))
          .extracting(Executable::toGenericString)
          .noneMatch(text -> text.matches(".*mixfit\\.(?!settings\\.[A-Z])[a-z].*"));
    }
  }
}
