package mixfit.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.mixture.Sample;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final int ROWS = 50_000;
  private static final Sample COUNTING =
      Sample.of(IntStream.range(0, ROWS).mapToObj(i -> new double[] {i}).toArray(double[][]::new));

  @Test
  void aWeightedSampleHasTheWeightedMean() {
    Summary drawn = COUNTING.withWeights(i -> i + 0.5).rows().sample(4000, 1).summary();
    assertThat(drawn.weight()).isCloseTo(4000, within(250.0));
    assertThat(drawn.means()[0]).isCloseTo(ROWS * 2.0 / 3, within(0.015 * ROWS));
  }

  @Test
  void favouredRowsAreAllDrawnAndWeighNoMoreInAll() {
    Sampler.ImportanceWeights firstHundred =
        (block, out) -> Arrays.setAll(out, i -> block.id(i) < 100 ? Double.POSITIVE_INFINITY : 1);
    Rows drawn = COUNTING.rows().sample(new Sampler(ROWS, 1000, 1, firstHundred));
    Block first = drawn.blocks().get(0);

    for (int i = 0; i < 100; i++) {
      assertThat(first.id(i)).isEqualTo(i);
      assertThat(first.weight(i)).isCloseTo(1000.0 / ROWS, within(1e-15));
    }
    assertThat(first.weight(100)).isEqualTo(1);
  }
}
