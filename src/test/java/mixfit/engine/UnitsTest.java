package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.mixture.Sample;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A change of units shifts the log-likelihood by its Jacobian, and changes nothing else. */
class UnitsTest {
  private static final double[][] ROWS = rows();

  private static double[][] rows() {
    double[][] rows =
        Blobs.around(50, 1, new double[] {0, 0, 0}, new double[] {5, 1, 3}, new double[] {1, 6, 2});
    for (int i = 0; i < rows.length; i++) {
      rows[i][2] = i % 10 == 0 ? Double.NaN : rows[i][2] + rows[i][0] / 2;
    }
    return rows;
  }

  private static void assertSameFit(
      ModelDocument plain, String options, double shift, double... scales) {
    double[][] rows = Blobs.map(ROWS, double[]::clone);
    double jacobian = 0;
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        row[j] = row[j] * scales[j] + shift;
        jacobian += Double.isNaN(row[j]) ? 0 : Math.log(scales[j]);
      }
    }
    ModelDocument changed = Blobs.fit(rows, options);
    String change = shift + " + " + Arrays.toString(scales);
    assertThat(changed.covariance()).as(change).isEqualTo(plain.covariance());
    assertThat(changed.fit().logLikelihood() + jacobian)
        .as(change)
        .isCloseTo(plain.fit().logLikelihood(), within(1e-3));
    assertThat(Blobs.partition(changed, rows)).as(change).isEqualTo(Blobs.partition(plain, ROWS));
  }

  static Stream<String> choices() {
    return Stream.of(
            Stream.of(Covariance.values()).map(model -> "-N 3 -covariance " + model),
            Stream.of(Algorithm.values()).map(name -> "-N 3 -covariance VVV -algorithm " + name),
            Stream.of(
                "-max-clusters 4",
                "-N 3 -covariance VVV -noise",
                "-N 3 -covariance VVI -prior FRALEY_RAFTERY"))
        .flatMap(options -> options);
  }

  @ParameterizedTest
  @MethodSource("choices")
  void anOffsetOrACommonScaleChangesNothing(String options) {
    ModelDocument plain = Blobs.fit(ROWS, options);
    assertSameFit(plain, options, 1e9, 1, 1, 1);
    assertSameFit(plain, options, 0, 1e-8, 1e-8, 1e-8);
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void theLimitsOfMagnitudeAreSafe(Covariance model) {
    String options = "-N 3 -standard-errors -covariance " + model;
    ModelDocument plain = Blobs.fit(ROWS, options);
    assertSameFit(plain, options, 0, 1e98, 1e98, 1e98);
    assertSameFit(plain, options, 0, 1e-99, 1e-99, 1e-99);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EEI", "VEI", "EVI", "VVI", "EEE", "VEE", "EVV", "VVV"})
  void oneColumnsUnitsChangeNothingInAModelClosedUnderThem(String model) {
    String options = "-N 3 -covariance " + model;
    assertSameFit(Blobs.fit(ROWS, options), options, 0, 1e9, 1, 1e-8);
  }

  @Test
  void exponentialsFollowTheirUnits() {
    double[][] waits = Blobs.map(ROWS, row -> new double[] {Math.exp(row[0]), Math.exp(row[1])});
    double[][] scaled = Blobs.map(waits, row -> new double[] {row[0] * 1e-8, row[1] * 1e5});

    ModelDocument plain = Sample.of(waits).fit(Family.EXPONENTIAL, "-N 3");
    ModelDocument changed = Sample.of(scaled).fit(Family.EXPONENTIAL, "-N 3");
    assertThat(changed.fit().logLikelihood() + waits.length * Math.log(1e-3))
        .isCloseTo(plain.fit().logLikelihood(), within(1e-5));
    assertThat(Blobs.partition(changed, scaled)).isEqualTo(Blobs.partition(plain, waits));
  }
}
