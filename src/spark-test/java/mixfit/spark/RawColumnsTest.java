package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.table.reading.ReadSettings;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model scores a frame's own columns, with no indexer and no assembler. */
class RawColumnsTest {
  /** The standard normal in x. */
  private static final String NORMAL =
      """
      {"format": 1, "family": "gaussian", "attributes": ["x"],
       "components": [{"weight": 1, "mean": [0], "covariance": [[1]]}]}
      """;

  @TempDir Path folder;

  /** Writes cells as a German spreadsheet would. Later rows have cells that training lacked. */
  private Path file(String name, long seed, boolean later) throws IOException {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(List.of("price;share;day;town;paid;visits;remark"));
    for (int i = 0; i < 150; i++) {
      int group = random.nextInt(2);
      LocalDate day = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(200));
      lines.add(
          String.join(
              ";",
              String.format(
                  Locale.GERMANY, "%,.2f €", 900 + 400 * group + 90 * random.nextGaussian()),
              i % 11 == 0 ? "n/a" : (20 + 10 * group + random.nextInt(30)) + "%",
              day.format(DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT)),
              later && i % 2 == 1
                  ? "Town " + i
                  : List.of("Bern", " Genève ", "NA", "Zug").get(group + random.nextInt(3)),
              List.of("yes", "Yes", "no").get(i == 0 ? 0 : random.nextInt(3)),
              later && i % 40 == 7 ? "-1" : "" + random.nextInt(3 + 4 * group),
              "row " + i));
    }
    return Files.write(folder.resolve(name), lines);
  }

  private static ModelDocument fit(Path file) {
    return Fixtures.local(
        Fixtures.table(file),
        Family.GAUSSIAN,
        "-N",
        "2",
        "-covariance",
        "VVI",
        "-columns",
        "visits: poisson; remark: ignore");
  }

  private static Dataset<Row> read(Path file) {
    return Fixtures.spark().read().option("header", true).option("sep", ";").csv(file.toString());
  }

  private static Dataset<Row> strings(String values) {
    return Fixtures.spark().sql("SELECT * FROM VALUES " + values + " AS t(x)");
  }

  private static List<Double> logDensities(Dataset<Row> scored) {
    return scored.collectAsList().stream().map(row -> row.<Double>getAs("logDensity")).toList();
  }

  private static void assertNormal(Dataset<Row> scored, double... values) {
    List<Double> actual = logDensities(scored);
    assertThat(actual).hasSize(values.length);
    for (int i = 0; i < values.length; i++) {
      double expected = -0.5 * (values[i] * values[i] + Math.log(2 * Math.PI));
      assertThat(actual.get(i)).isCloseTo(Double.isNaN(expected) ? 0 : expected, within(1e-9));
    }
  }

  @Test
  void stringsGiveTheFiguresAndTheAccountOfTheOtherHosts() throws IOException {
    ModelDocument document = fit(file("train.csv", 1, false));
    Path later = file("later.csv", 2, true);
    Path saved = folder.resolve("saved.csv");
    List<String> account = Fixtures.saveOnOneMachine(document, later, ReadSettings.NONE, saved);
    FiniteMixtureModel.fromJson(ModelJson.write(document))
        .setLeftOutCol("marks")
        .save(folder.resolve("model").toString());
    FiniteMixtureModel model = FiniteMixtureModel.load(folder.resolve("model").toString());

    List<Row> expected =
        Fixtures.spark().read().option("header", true).csv(saved.toString()).collectAsList();
    List<Row> actual = model.transform(read(later)).collectAsList();
    assertThat(actual).hasSize(150);
    for (int i = 0; i < actual.size(); i++) {
      Row row = actual.get(i);
      Row other = expected.get(i);
      assertThat(
              List.of(
                  row.<Integer>getAs("prediction").doubleValue(),
                  row.<Vector>getAs("probability").apply(1),
                  row.<Double>getAs("logDensity")))
          .isEqualTo(
              List.of("cluster", "probability_1", "log_density").stream()
                  .map(name -> Double.valueOf(other.<String>getAs(name)))
                  .toList());
      assertThat(row.<String>getAs("marks")).isEqualTo(other.getAs("left_out"));
    }
    assertThat(account).singleElement().asString().contains("'town' has 75 cells", "'visits'");
    Fixtures.spark().conf().set("spark.sql.files.maxPartitionBytes", 250);
    try {
      assertThat(model.warnings(read(later))).isEqualTo(account);
    } finally {
      Fixtures.spark().conf().unset("spark.sql.files.maxPartitionBytes");
    }
  }

  @Test
  void typedColumnsAndAVectorBesideStringsGiveTheSame() throws IOException {
    Path train = file("train.csv", 1, false);
    ModelDocument document = fit(train);
    FiniteMixtureModel model = FiniteMixtureModel.fromJson(ModelJson.write(document));
    List<Double> expected = logDensities(model.transform(read(train)));
    assertThat(expected.stream().mapToDouble(it -> it).sum())
        .isCloseTo(document.fit().logLikelihood(), within(1e-7));
    Dataset<Row> typed =
        read(train)
            .selectExpr(
                "CAST(translate(price, ',. €', '.') AS DOUBLE) AS price",
                "CAST(visits AS INT) AS visits",
                "to_date(day, 'dd/MM/yyyy') AS day",
                "map(1, 2) AS other",
                "share",
                "town",
                "paid");
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"visits", "price"})
            .setOutputCol("features")
            .transform(typed)
            .drop("visits", "price");
    assertThat(logDensities(model.transform(typed))).isEqualTo(expected);
    assertThat(logDensities(model.transform(assembled))).isEqualTo(expected);
    assertThat(model.warnings(typed.drop("town"))).singleElement().asString().contains("'town'");
  }

  @Test
  void aFittedModelScoresTheColumnsFromWhichItsVectorWasMade() {
    Dataset<Row> rows = strings("('1.5'), ('2'), ('4'), ('9')");
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"x"})
            .setOutputCol("features")
            .transform(rows.selectExpr("CAST(x AS DOUBLE) AS x"));
    FiniteMixtureModel model = new FiniteMixture().setK(1).fit(assembled);
    assertThat(logDensities(model.transform(rows)))
        .isEqualTo(logDensities(model.transform(assembled)));
  }

  @Test
  void whatTheCellsLeaveOpenIsRefusedUntilAnOptionSettlesIt() {
    FiniteMixtureModel model = FiniteMixtureModel.fromJson(NORMAL);
    assertThatThrownBy(() -> model.transform(strings("('2'), ('1,500')")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'x'", "'1,500' in row 2", "-decimal-mark");
    model.setReadOptions("-decimal-mark", "comma", "-missing", "none yet");
    assertNormal(
        model.transform(strings("('1,500'), ('none yet'), (NULL)")), 1.5, Double.NaN, Double.NaN);
    assertThatThrownBy(() -> model.setReadOptions("-sheet", "A").transform(strings("('1')")))
        .hasMessageContainingAll("'-sheet'", "-date-order");
  }

  @Test
  void onlySparksOwnNamesAreMatchedByPosition() {
    FiniteMixtureModel model = FiniteMixtureModel.fromJson(NORMAL);
    assertNormal(model.transform(strings("('2')").toDF("_c0")), 2);
    assertNormal(model.transform(strings("('2')").limit(0)));
    assertThatThrownBy(() -> model.transform(strings("(2)").toDF("y")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("share no column", "'features'", "'x'");
    assertThatThrownBy(() -> model.transform(strings("(2)").selectExpr("x", "x")))
        .hasMessageContaining("Several columns");
  }

  @Test
  void aStreamIsScoredUnlessItsStringsWouldHaveToBeRead() {
    FiniteMixtureModel model = FiniteMixtureModel.fromJson(NORMAL);
    assertThat(model.transform(stream("x double, note string")).columns()).contains("logDensity");
    assertThatThrownBy(() -> model.transform(stream("x string")))
        .hasMessageContaining("foreachBatch");
  }

  private Dataset<Row> stream(String schema) {
    return Fixtures.spark().readStream().schema(schema).csv(folder.toString());
  }
}
