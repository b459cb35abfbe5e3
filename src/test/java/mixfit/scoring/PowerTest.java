package mixfit.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A power keeps its column's digits, and nothing is drawn from beyond its range. */
class PowerTest {
  private static MixtureFit fit(double unit, String columns) {
    Random random = new Random(1);
    double[][] rows = new double[120][];
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              unit * (20 + 8 * (i % 2) + random.nextGaussian()), i % 2 + random.nextGaussian()
            });
    return MixtureFit.of(
        rows,
        Settings.of(Family.GAUSSIAN)
            .with(Options.CLUSTERS, 2)
            .with(Options.COVARIANCE, Covariance.VVV)
            .with(Options.COLUMNS, columns));
  }

  @ParameterizedTest
  @CsvSource({"-2, 1e8, 3", "3, 1e-9, 3", "3, 1e40, 3", "-2, 10, 2", "0, 1e9, 2", "0.5, 1e9, 2"})
  void aChangeOfUnitCostsOnlyItsJacobian(double power, double unit, int format) {
    MixtureFit plain = fit(1, "x1: power " + power);
    MixtureFit scaled = MixtureFit.fromJson(fit(unit, "x1: power " + power).toJson());
    assertThat(scaled.toJson()).contains("\"format\": " + format);
    assertThat(scaled.logLikelihood())
        .isCloseTo(plain.logLikelihood() - 120 * Math.log(unit), within(1e-5));
    assertThat(scaled.logDensity(new double[] {23 * unit, 0}))
        .isCloseTo(plain.logDensity(new double[] {23, 0}) - Math.log(unit), within(1e-4));
  }

  @Test
  void aReferenceNeedsAPower() {
    assertThatThrownBy(() -> fit(1, "x1: reference 10")).hasMessageContainingAll("'x1'", "power");
  }

  /** Returns a model whose columns each lie one deviation inside the bound of their power. */
  private static MixtureFit nearTheBound(double power, int columns) {
    return MixtureFit.fromJson(
        """
        {"format": 2, "family": "gaussian", "attributes": %s, "columns": "%s",
         "components": [{"weight": 1, "mean": %s, "variances": %s}]}
        """
            .formatted(
                IntStream.rangeClosed(1, columns).mapToObj(j -> "\"x" + j + "\"").toList(),
                IntStream.rangeClosed(1, columns)
                    .mapToObj(j -> "x" + j + ": power " + power)
                    .collect(Collectors.joining("; ")),
                Collections.nCopies(columns, 0),
                Collections.nCopies(columns, 1 / (power * power))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, -0.5, 0.5, 3})
  void drawsFollowTheTruncatedNormal(double power) {
    MixtureFit fit = nearTheBound(power, 1);
    double[] drawn = Stream.of(fit.sample(20_000, 1)).mapToDouble(row -> row[0]).toArray();
    assertThat(Arrays.stream(drawn)).allMatch(x -> x > 0 && Double.isFinite(x));
    // x^L − 1 is standard normal above −1, so its mean is φ(1) / Φ(1).
    assertThat(Arrays.stream(drawn).map(x -> Math.pow(x, power) - 1).average().orElseThrow())
        .isCloseTo(0.2876, within(0.02));
    assertThat(Arrays.stream(drawn).filter(x -> fit.typicality(new double[] {x}) < 0.1).count())
        .isBetween(1800L, 2200L);
    assertThat(fit.conditionalMean(new double[] {Double.NaN})[0]).isStrictlyBetween(0.0, 100.0);
  }

  @Test
  void aWideRowIsDrawnThoughSomeCellAlwaysLeavesTheRange() {
    assertThat(Stream.of(nearTheBound(-1, 300).sample(20, 1)).flatMapToDouble(Arrays::stream))
        .allMatch(x -> x > 0 && Double.isFinite(x));
  }
}
