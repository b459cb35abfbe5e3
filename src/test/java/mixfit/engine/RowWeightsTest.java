package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.table.ArrayTable;
import mixfit.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowWeightsTest {
  private static final String ADVICE = "-weights SAMPLING";
  private static final double[][] ROWS = Blobs.pair(100, 2, 6, 1);

  private static Table weighted(double[][] rows, IntToDoubleFunction weight) {
    return ArrayTable.of(
        ArrayTable.numbered(rows[0].length),
        rows,
        IntStream.range(0, rows.length).mapToDouble(weight).toArray());
  }

  /** Weights of 1 and 3 in turn have Kish's size 400² / 1000 = 160, at any scale. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0025, 1, 700})
  void samplingWeightsCountAsTheirEffectiveSize(double scale) {
    ModelDocument found =
        Blobs.fit(
            weighted(ROWS, i -> scale * (1 + 2 * (i % 2))),
            "-max-clusters 4 -covariance VVV " + ADVICE);
    ModelDocument rescaled =
        Blobs.fit(weighted(ROWS, i -> 0.4 * (1 + 2 * (i % 2))), "-N 2 -covariance VVV");
    assertThat(found.fit().rows()).isCloseTo(160, within(1e-9));
    assertThat(found.components()).hasSize(2);
    assertThat(found.fit().bic()).isCloseTo(rescaled.fit().bic(), within(1e-4));
    assertThat(found.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 1.5, 700})
  void weightsThatAreNoCountsGetAWarning(double weight) {
    assertThat(Blobs.fit(weighted(ROWS, i -> weight), "-N 1").warnings())
        .anyMatch(it -> it.contains(ADVICE) && it.contains("200 rows"));
  }

  @Test
  void repeatsAndTheCountsOfAHistogramGetNone() {
    double[][] bins =
        IntStream.range(0, 30).mapToObj(i -> new double[] {2.5 * i}).toArray(double[][]::new);
    Table histogram = weighted(bins, i -> Math.ceil(900 * Math.exp(-(i - 15) * (i - 15) / 40.0)));
    assertThat(Blobs.fit(histogram, "-N 1").warnings()).isEmpty();
    assertThat(Blobs.fit(weighted(ROWS, i -> 1 + i % 4), "-N 2 -covariance VVV").warnings())
        .isEmpty();
  }
}
