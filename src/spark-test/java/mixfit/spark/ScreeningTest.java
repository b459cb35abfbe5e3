package mixfit.spark;

import static mixfit.spark.Fixtures.document;
import static mixfit.spark.Fixtures.frame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import mixfit.document.ModelDocument;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.spark.input.FrameReader;
import mixfit.spark.input.InputRow;
import mixfit.spark.screening.SampleScan;
import mixfit.table.ArrayTable;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs much larger than the screened subset get the warnings and refusals of one machine. */
class ScreeningTest {
  static final int ROWS = 120_000;

  /** The random sample does not take this row. */
  static final int UNSAMPLED = 100_002;

  private static final AtomicInteger SEEN = new AtomicInteger();
  private static final String[] QUICK = {"-N", "1", "-covariance", "VVI"};

  @Test
  void theRowThatTheTestsSpoilIsNotInTheSample() {
    FrameReader reader = new FrameReader(frame(new double[ROWS][1], 2));
    reader.add("features");
    List<InputRow> sample = SampleScan.of(reader.read(Set.of())).sample();
    assertThat(sample.size()).isBetween(ROWS / 5, ROWS / 3);
    assertThat(sample.stream().filter(row -> row.id() == UNSAMPLED)).isEmpty();
  }

  @Test
  void columnsAreJudgedOnAllRows() {
    Random random = new Random(1);
    double[][] rows = new double[ROWS][];
    for (int i = 0; i < ROWS; i++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      boolean odd = i == UNSAMPLED;
      rows[i] =
          new double[] {
            a, b, a + b, a - b + (odd ? 1 : 0), 7, odd ? 1 : 0, Double.NaN, 5 + i, 7L * i % ROWS
          };
    }
    ModelDocument model = document(new FiniteMixture().setOptions(QUICK).fit(frame(rows, 3)));
    ModelDocument alone = Fixtures.local(ArrayTable.of(rows), Family.GAUSSIAN, QUICK);
    assertThat(model.attributes()).contains("x1", "x2", "x4").doesNotContain("x3", "x8", "x9");
    Fixtures.assertSameModel(model, alone);
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, Infinity, 1",
    "GAUSSIAN, -1e200, 1",
    "EXPONENTIAL, -0.5, 1",
    "GAUSSIAN, 1, -2",
    "GAUSSIAN, 1, NaN"
  })
  void aSingleBadRowIsRefusedByItsNumber(Family family, double cell, double weight) {
    Random random = new Random(2);
    double[][] rows = new double[ROWS][];
    Arrays.setAll(rows, i -> new double[] {random.nextDouble()});
    double[] weights = new double[ROWS];
    Arrays.fill(weights, 1);
    rows[UNSAMPLED][0] = cell;
    weights[UNSAMPLED] = weight;
    Throwable alone =
        catchThrowable(
            () -> Fixtures.local(ArrayTable.of(ArrayTable.numbered(1), rows, weights), family));
    FiniteMixture estimator = new FiniteMixture().setFamily(family.name()).setWeightCol("weight");
    assertThatThrownBy(() -> estimator.fit(frame(rows, weights, 3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ow " + (UNSAMPLED + 1))
        .hasMessage(alone.getMessage());
  }

  @Test
  void inputsWithNothingToFitAreRefused() {
    FiniteMixture estimator = new FiniteMixture().setWeightCol("weight");
    double[][] rows = Fixtures.groups(20, 1);
    assertThatThrownBy(() -> estimator.fit(frame(rows, 3).limit(0)))
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> estimator.fit(frame(rows, new double[20], 3)))
        .hasMessageContaining("all have weight 0");
    double[][] twoKinds = {{1}, {2}, {1}, {2}, {2}};
    assertThatThrownBy(() -> estimator.setK(3).fit(frame(twoKinds, 3)))
        .hasMessageContaining("only 2 distinct rows");
  }

  @Test
  void distinctRowsAreCountedBeyondTheSample() {
    double[][] rows = new double[ROWS][];
    Arrays.setAll(rows, i -> new double[] {i == UNSAMPLED ? 0.5 : i % 2});
    assertThatThrownBy(() -> new FiniteMixture().setK(4).fit(frame(rows, 3)))
        .hasMessageContaining("only 3 distinct rows");
  }

  @Test
  void aVectorOfAnotherLengthIsRefusedByItsRow() {
    double[][] rows = Fixtures.groups(20, 1);
    rows[16] = new double[2];
    assertThatThrownBy(() -> new FiniteMixture().fit(frame(rows, 3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("Row 17 has a vector of length 2");
  }

  @Test
  void anInputThatChangesBetweenReadingsIsRefused() {
    Dataset<Row> shrinking =
        frame(Fixtures.groups(100, 1), 1)
            .filter((FilterFunction<Row>) row -> SEEN.incrementAndGet() < 150);
    assertThatThrownBy(() -> new FiniteMixture().fit(shrinking))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("changed between two readings");
  }
}
