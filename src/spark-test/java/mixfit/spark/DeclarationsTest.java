package mixfit.spark;

import static mixfit.spark.Fixtures.assertSameModel;
import static mixfit.spark.Fixtures.document;
import static mixfit.spark.Fixtures.frame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import mixfit.MixtureFit;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationsTest {
  private static final String COLUMNS =
      "x1: count; x2: power 0, point 0; x3: ceiling 5, missing -999; x4: periodic 24; x5: nominal";

  @TempDir Path folder;

  /** Returns two groups, recorded as {@link #COLUMNS} says. */
  private static double[][] rows(int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[count][];
    Arrays.setAll(
        rows,
        i -> {
          int group = i % 3 == 0 ? 1 : 0;
          return new double[] {
            Math.floor((2 + 10 * group) * random.nextExponential()),
            random.nextInt(4) == 0 ? 0 : Math.exp(random.nextGaussian(2 * group, 0.5)),
            random.nextInt(10) == 0 ? -999 : Math.min(5, random.nextGaussian(4 * group, 1)),
            random.nextGaussian(47 - 12 * group, 2) % 24,
            random.nextInt(3 + 2 * group)
          };
        });
    return rows;
  }

  private static Settings settings() {
    return Settings.parse(Family.GAUSSIAN, List.of("-N", "2", "-covariance", "VVV"))
        .with(Options.COLUMNS, COLUMNS);
  }

  private static ModelDocument read(MixtureFit fit) {
    return ModelJson.read(fit.toJson(), "the model");
  }

  @Test
  void sparkAndTheJavaApiFitAndScoreAlike() {
    double[][] rows = rows(900);
    double[] weights = new SplittableRandom(2).doubles(rows.length, 100, 900).toArray();
    MixtureFit local =
        MixtureFit.of(rows, weights, settings().withText(Options.WEIGHTS, "SAMPLING"));
    FiniteMixture estimator =
        new FiniteMixture()
            .setK(2)
            .setOptions("-covariance", "VVV")
            .setColumns(COLUMNS)
            .setWeightCol("weight")
            .setWeights("sampling");
    int cached = Fixtures.context().getPersistentRDDs().size();
    FiniteMixtureModel model = estimator.fit(frame(rows, weights, 3));
    // The two runs stop at the same maximum, each within its tolerance.
    assertThat(document(model).fit().bic()).isCloseTo(read(local).fit().bic(), within(1e-6));
    assertThat(document(model).columns()).isEqualTo(COLUMNS);
    assertThat(Fixtures.context().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cached);
    assertThat(estimator.getColumns()).isEqualTo(COLUMNS);
    assertThat(estimator.getWeights()).isEqualTo("SAMPLING");
    List<Row> scores = model.transform(frame(rows, 1)).select("logDensity").collectAsList();
    assertThat(scores.stream().mapToDouble(row -> row.getDouble(0)).toArray())
        .containsExactly(
            Arrays.stream(rows).mapToDouble(local::logDensity).toArray(), within(1e-5));
  }

  @Test
  void undeclaredPilesAreSetApartAlike() {
    double[][] rows =
        Arrays.stream(rows(600)).map(row -> new double[] {row[1], row[2]}).toArray(double[][]::new);
    assertSameModel(
        document(new FiniteMixture().setK(2).setOptions("-covariance", "VVV").fit(frame(rows, 3))),
        read(MixtureFit.of(rows, settings().without(Options.COLUMNS))));
  }

  @Test
  void theCommandLineTellsDeclarationsFromAChoiceOfColumns() throws IOException {
    double[][] rows = rows(400);
    Path csv = Fixtures.csv(folder.resolve("rows.csv"), "x1,x2,x3,x4,x5", rows);
    Path json = folder.resolve("model.json");
    Fixtures.run(
        "-input",
        csv,
        "-json",
        json,
        "-N",
        2,
        "-columns",
        "x1: count; x4: periodic 24",
        "-columns",
        "x1,x4");
    assertSameModel(
        ModelJson.read(json),
        read(
            MixtureFit.of(
                rows,
                Settings.of(Family.GAUSSIAN)
                    .with(Options.CLUSTERS, 2)
                    .with(Options.COLUMNS, "x1: count; x4: periodic 24; x2, x3, x5: ignore"))));
  }

  /** The driver screens about 30,000 rows, so it misses some of these. */
  @Test
  void rareCodesAndFaultsOutsideTheSampleAreFound() {
    double[][] rows = new double[90_000][];
    Arrays.setAll(rows, i -> new double[] {i * 31 % 7, i % 9000 == 4500 ? i : i % 2});
    FiniteMixture estimator = new FiniteMixture().setK(1).setColumns("x1: poisson; x2: nominal");
    assertThat(document(estimator.fit(frame(rows, 3))).nominal().get(0).levels()).hasSize(12);
    rows[77_777][0] = 2.5;
    assertThatThrownBy(() -> estimator.fit(frame(rows, 3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'x1'", "row 77778", "whole number");
  }
}
