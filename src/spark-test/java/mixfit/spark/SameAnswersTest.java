package mixfit.spark;

import static mixfit.spark.Fixtures.assertSameModel;
import static mixfit.spark.Fixtures.document;
import static mixfit.spark.Fixtures.frame;
import static mixfit.spark.Fixtures.groups;
import static mixfit.spark.Fixtures.local;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import mixfit.document.ModelDocument;
import mixfit.settings.Family;
import mixfit.spark.execution.TreeReduction;
import mixfit.table.ArrayTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameAnswersTest {
  private static final double[][] ROWS = groups(3000, 1);

  @TempDir Path folder;

  private String[] fromStart(String options) throws IOException {
    String[] words = ("-start . " + options).split(" ");
    words[1] = Fixtures.start(folder).toString();
    return words;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 2 * TreeReduction.FAN_IN + 1})
  void atAnyPartitioning(int partitions) throws IOException {
    String[] options = fromStart("-covariance VVV -max-iterations 4 -tolerance 0");
    assertSameModel(
        document(new FiniteMixture().setOptions(options).fit(frame(ROWS, partitions))),
        local(ArrayTable.of(ROWS), Family.GAUSSIAN, options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-covariance VVV",
        "-max-iterations 3 -tolerance 0",
        "-covariance VVI -noise -sigma0 0.5 -max-iterations 5",
        "-covariance EEE -algorithm CEM",
        "-covariance VVV -algorithm CAEM -cooling 0.5",
        "-covariance VVV -algorithm SEM_MEAN -no-polish -burn-in 2 -chain-length 4",
        "-covariance VEV -algorithm SEM_MAX -no-polish -burn-in 2 -chain-length 4",
        "-covariance VVV -algorithm MCEM -no-polish -burn-in 2 -chain-length 4",
        "-covariance VVV -algorithm ANNEALED_EM -no-polish -burn-in 2 -chain-length 4",
        "-covariance VVV -algorithm SAEM -no-polish -burn-in 2 -chain-length 4",
        "-covariance VVV -algorithm VB -max-iterations 5"
      })
  void underEveryAlgorithmWithWeightsAndMissingCells(String text) throws IOException {
    Random random = new Random(2);
    double[][] rows = groups(2000, 2);
    double[] weights = random.ints(rows.length, 0, 4).asDoubleStream().toArray();
    for (int holes = 0; holes < 900; holes++) {
      rows[random.nextInt(rows.length)][random.nextInt(3)] = Double.NaN;
    }
    String[] options = fromStart(text);
    FiniteMixture estimator = new FiniteMixture().setWeightCol("weight").setOptions(options);
    assertSameModel(
        document(estimator.fit(frame(rows, weights, 3))),
        local(ArrayTable.of(ArrayTable.numbered(3), rows, weights), Family.GAUSSIAN, options));
  }

  @Test
  void searchOnMoreRowsThanAnySampleFindsTheSameModel() {
    double[][] rows = groups(45_000, 3);
    ModelDocument model =
        document(new FiniteMixture().setOptions("-max-clusters", "4").fit(frame(rows, 3)));
    ModelDocument alone = local(ArrayTable.of(rows), Family.GAUSSIAN, "-max-clusters", "4");
    assertThat(model.components()).hasSize(3);
    assertThat(model.covariance()).isEqualTo(alone.covariance());
    assertThat(model.fit().converged()).isTrue();
    assertThat(model.fit().bic()).isCloseTo(alone.fit().bic(), within(1e-4));
  }

  @Test
  void theAutomaticFamilyWithPowersAndJoinedComponents() {
    Random random = new Random(15);
    double[][] rows = new double[300][];
    Arrays.setAll(
        rows,
        i ->
            DoubleStream.generate(() -> Math.exp(random.nextGaussian() + 3 * (i % 3)))
                .limit(3)
                .toArray());
    String[] options = {"-N", "3", "-merge", "2", "-covariance", "VVV", "-tails", "STUDENT"};
    ModelDocument spread =
        document(new FiniteMixture().setFamily("auto").setOptions(options).fit(frame(rows, 3)));
    ModelDocument alone = local(ArrayTable.of(rows), Family.AUTO, options);
    assertThat(spread.columns()).contains("power").isEqualTo(alone.columns());
    assertThat(spread.clusterCount()).isEqualTo(2);
    assertThat(spread.fit().logLikelihood()).isCloseTo(alone.fit().logLikelihood(), within(1e-3));
  }

  @Test
  void exponentialsAndStandardErrors() throws IOException {
    Random random = new Random(4);
    double[][] rows = new double[2000][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[] {(i % 3 == 0 ? 20 : 1) * random.nextExponential()};
    }
    Path start =
        Files.writeString(
            folder.resolve("waits.json"),
            """
            {"format":1,"family":"exponential",
             "components":[{"weight":0.5,"mean":[2]},{"weight":0.5,"mean":[9]}]}
            """);
    String[] options = {"-start", start.toString(), "-standard-errors"};
    ModelDocument model =
        document(
            new FiniteMixture().setFamily("exponential").setOptions(options).fit(frame(rows, 3)));
    ModelDocument alone = local(ArrayTable.of(rows), Family.EXPONENTIAL, options);
    assertSameModel(model, alone);
    assertThat(model.components().get(0).standardErrors().mean())
        .containsExactly(alone.components().get(0).standardErrors().mean(), within(1e-7));
  }
}
