package mixfit.quantise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.Workers;
import mixfit.mixture.Sample;
import mixfit.settings.BadInputException;
import mixfit.table.ArrayTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantiserTest {

  /** Draws rows around the points of a 5 x 5 grid, 10 apart. */
  private static double[][] grid(int rows, double missing) {
    Random random = new Random(1);
    double[][] table = new double[rows][];
    for (int i = 0; i < rows; i++) {
      table[i] = new double[] {i % 5 * 10, i / 5 % 5 * 10, 0};
      for (int j = 0; j < 3; j++) {
        table[i][j] += random.nextDouble() < missing ? Double.NaN : random.nextGaussian();
      }
    }
    return table;
  }

  private static double[][] learn(double[][] rows, int codes, double sigma, int threads) {
    return new Quantiser(codes, sigma, 4, 1, threads).learn(ArrayTable.of(rows)).codes();
  }

  /** One step of k-means over all pairs, by the textbook. */
  private static double[][] step(
      double[][] rows, double[] weights, double[][] codes, double sigma) {
    double[][] sums = new double[codes.length][3];
    double[][] counts = new double[codes.length][3];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      int[] seen = IntStream.range(0, 3).filter(j -> !Double.isNaN(row[j])).toArray();
      double[] distances =
          Arrays.stream(codes)
              .mapToDouble(
                  c -> Arrays.stream(seen).mapToDouble(j -> Math.pow(row[j] - c[j], 2)).sum())
              .toArray();
      double least = Arrays.stream(distances).min().orElseThrow();
      double[] odds =
          Arrays.stream(distances)
              .map(d -> d == least ? 1 : Math.exp((least - d) / (2 * sigma * sigma)))
              .toArray();
      double total = Arrays.stream(odds).sum();
      for (int k = 0; k < codes.length; k++) {
        for (int j : seen) {
          sums[k][j] += weights[i] * odds[k] / total * row[j];
          counts[k][j] += weights[i] * odds[k] / total;
        }
      }
    }
    for (int k = 0; k < codes.length; k++) {
      for (int j = 0; j < 3; j++) {
        sums[k][j] /= counts[k][j];
      }
    }
    return sums;
  }

  private static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual.length).isEqualTo(expected.length);
    for (int k = 0; k < expected.length; k++) {
      assertThat(actual[k]).containsExactly(expected[k], within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 0.2", "1.5, 0", "1.5, 0.2"})
  void thePrunedPassAgreesWithAllPairs(double sigma, double missing) {
    double[][] rows = grid(7001, missing);
    double[] weights = IntStream.range(0, rows.length).mapToDouble(i -> 0.5 + i % 3).toArray();
    double[][] codes = grid(40, 0);
    List<Block> blocks = Sample.of(rows).withWeights(i -> weights[i]).rows().blocks();
    try (Workers workers = new Workers(2)) {
      VoronoiCells cells = Assignment.pass(SpatialOrder.of(blocks, workers), codes, sigma);
      assertClose(cells.means(), step(rows, weights, codes, sigma), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 0.05", "1, 0"})
  void everyGroupGetsItsCode(double sigma, double missing) {
    double[][] codes = learn(grid(10_000, missing), 25, sigma, 0);
    Codebook codebook = new Codebook(codes);
    for (int group = 0; group < 25; group++) {
      double[] centre = {group % 5 * 10, group / 5 * 10, 0};
      assertThat(codes[codebook.nearest(centre)]).containsExactly(centre, within(0.35));
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "4"})
  void theCodesAreAFixedPoint(double sigma) {
    double[][] rows = grid(500, 0.1);
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    double[][] codes = learn(rows, 7, sigma, 1);
    assertClose(step(rows, ones, codes, sigma), codes, 1e-3);
  }

  @Test
  void threadsDoNotChangeTheCodes() {
    double[][] rows = grid(20_000, 0.02);
    assertThat(learn(rows, 40, 0, 3)).isDeepEqualTo(learn(rows, 40, 0, 1));
  }

  @Test
  void weightsCountAsRepeatsAtAnyOffset() {
    double[][] rows = {{1e9}, {1e9 + 1}, {1e9 + 10}, {1e9 + 14}, {5}};
    ArrayTable table = ArrayTable.of(ArrayTable.numbered(1), rows, new double[] {3, 1, 1, 1, 0});
    assertThat(new Quantiser(2, 0, 2, 1, 1).learn(table).codes())
        .isDeepEqualTo(new double[][] {{1e9 + 0.25}, {1e9 + 12}});
  }

  @Test
  void rareRowsThatTheSampleMissesGetTheEmptyCodes() {
    double[][] rows = new double[60_000][1];
    for (int rare = 1; rare <= 5; rare++) {
      rows[rare * 9000][0] = rare;
    }
    assertClose(learn(rows, 6, 0, 0), new double[][] {{0}, {1}, {2}, {3}, {4}, {5}}, 1e-9);
  }

  @Test
  void aWideSigmaDrawsAllCodesToTheMean() {
    assertClose(learn(new double[][] {{0}, {1}, {5}}, 2, 50, 1), new double[][] {{2}, {2}}, 1e-3);
  }

  @Test
  void anEmptyColumnStaysUnknownAndAnEmptyRowHasNoCode() {
    double none = Double.NaN;
    Codebook codebook = new Codebook(learn(new double[][] {{1, none}, {3, none}}, 2, 0, 1));
    assertThat(codebook.codes()[1][1]).isNaN();
    assertThat(codebook.nearest(new double[] {2.5, 99})).isEqualTo(1);
    assertThat(codebook.nearest(new double[] {none, 99})).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"3, 0, distinct", "0, 0, codes", "2, -1, Sigma", "2, NaN, Sigma"})
  void impossibleRequestsAreRefused(int codes, double sigma, String word) {
    assertThatThrownBy(() -> learn(new double[][] {{1}, {2}, {1}}, codes, sigma, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(word);
  }
}
