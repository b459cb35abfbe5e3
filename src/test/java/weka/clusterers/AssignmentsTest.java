package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.SavedRows;
import mixfit.document.OutputFile;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.clusterers.mixture.ArffAssignments;
import weka.core.Instances;
import weka.core.converters.ConverterUtils.DataSource;

class AssignmentsTest {
  private static final String FAITHFUL = "examples/data/faithful.arff";
  private static final String IRIS = "examples/data/iris.arff";

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void name() {
    out = folder.resolve("rows.csv");
  }

  private SavedRows run(AbstractMixture mixture, Object... options) throws Exception {
    MixtureCommandLine.evaluate(
        mixture,
        Stream.concat(Stream.of(options), Stream.of("-assignments", out))
            .map(Object::toString)
            .toArray(String[]::new));
    return SavedRows.read(out);
  }

  private SavedRows run(Object... options) throws Exception {
    return run(new GaussianMixture(), options);
  }

  private Path file(String name, String head, int rows, IntFunction<String> row)
      throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", head + "\n", "\n")));
  }

  /** Two groups, ten apart, that alternate. */
  private static double value(int row) {
    return 10 * (row % 2) - 5 + new Random(row * 7919L).nextGaussian();
  }

  /** The maximum and the clusters' sizes are mclust's; see reference/README.md. */
  @Test
  void theScoresAreThoseOfTheFit() throws Exception {
    SavedRows saved = run("-t", FAITHFUL, "-N", 2, "-covariance", "VVV", "-x", 2);
    assertThat(saved.names())
        .containsExactly(
            "eruptions",
            "waiting",
            "cluster",
            "probability_0",
            "probability_1",
            "log_density",
            "typicality");
    assertThat(saved.rows().get(2)).startsWith("3.333", "74");
    assertThat(Arrays.stream(saved.numbers("log_density")).sum())
        .isCloseTo(-1130.263960, within(1e-4));
    assertThat(saved.texts("cluster")).filteredOn("0"::equals).hasSize(175);
    for (List<String> row : saved.rows()) {
      assertThat(Double.parseDouble(row.get(3 + Integer.parseInt(row.get(2))))).isBetween(0.5, 1.0);
    }
    // A typicality is uniform under the model: 3 standard errors of the mean are 0.053.
    assertThat(Arrays.stream(saved.numbers("typicality")).average().orElseThrow())
        .isCloseTo(0.5, within(0.053));
  }

  @Test
  void theClassStaysAndTheNoiseComesLast() throws Exception {
    SavedRows saved = run("-t", IRIS, "-c", "last", "-N", 2, "-covariance", "VVV", "-noise");
    assertThat(saved.names())
        .containsSequence("Petal.Width", "class", "cluster")
        .contains("probability_2")
        .doesNotContain("probability_3");
    assertThat(saved.texts("class")).hasSize(150).startsWith("setosa").endsWith("virginica");
  }

  @Test
  void everyColumnOfATextFileComesBackInItsPlace() throws Exception {
    Path csv =
        file(
            "a.csv",
            ";id;x;same;skipped;day",
            40,
            i ->
                "row "
                    + i
                    + ";0012345678901234567"
                    + (100 + i * i)
                    + ";"
                    + ("" + value(i)).replace('.', ',')
                    + ";7;-1,5;"
                    + (13 + i % 9)
                    + ".02.2024");
    SavedRows saved = run("-t", csv, "-ignore", "skipped,id", "-N", 2);
    assertThat(saved.names()).startsWith("", "id", "x", "same", "skipped", "day", "cluster");
    assertThat(saved.rows().get(1))
        .startsWith("row 1", "0012345678901234567101", "" + value(1), "7", "-1.5", "2024-02-14");
    assertThat(saved.numbers("x"))
        .containsExactly(IntStream.range(0, 40).mapToDouble(AssignmentsTest::value).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-t", "-T"})
  void weightedEmptyAndImpossibleRowsAreAllScored(String role) throws Exception {
    String head =
        "@relation r\n"
            + "@attribute x numeric\n"
            + "@attribute note string\n"
            + "@attribute t date \"yyyy-MM-dd HH:mmXXX\"\n"
            + "@data";
    List<String> odd =
        List.of("?,?,?", "-3,'a,\"b\"\\nc','2024-03-01 12:30+01:00',{0}", "2,d,?,{2.5}");
    Path arff = file("a.arff", head, 23, i -> i < 3 ? odd.get(i) : i + ",n" + i + ",?");
    Path plain = file("b.csv", "x", 20, i -> "" + (i * i + 0.5));
    SavedRows saved =
        role.equals("-t")
            ? run(new ExponentialMixture(), "-t", arff, "-N", 1, "-columns", "t: ignore")
            : run(new ExponentialMixture(), "-t", plain, "-T", arff, "-N", 1);
    assertThat(saved.names()).startsWith("x", "note", "t", "row_weight", "cluster");
    assertThat(saved.rows()).hasSize(23);
    assertThat(saved.rows().get(0)).startsWith("", "", "", "1", "0", "1");
    assertThat(Double.parseDouble(saved.rows().get(0).get(6))).isCloseTo(0, within(1e-12));
    assertThat(saved.rows().get(1))
        .startsWith("-3", "a,\"b\"\nc", "2024-03-01 11:30:00", "0", "0", "1")
        .endsWith(saved.rows().get(0).get(6), "1", "x");
    assertThat(saved.names()).endsWith("typicality", "left_out");
    assertThat(saved.rows().get(2)).endsWith("");
    assertThat(saved.rows().get(2)).startsWith("2", "d", "", "2.5", "0");
  }

  @Test
  void formulasStayTextAndTheFileScoresAsItsSourceDid() throws Exception {
    List<String> levels = List.of("=A1", "+", "@b", "-low", "\\tc", "-1", "\\'=d");
    String head =
        levels.stream()
            .collect(
                Collectors.joining(
                    "','", "@relation r\n@attribute =1+1 numeric\n@attribute g {'", "'}\n@data"));
    Path arff = file("a.arff", head, 70, i -> value(i) + ",'" + levels.get(i % 7) + "'");
    Path model = folder.resolve("a.model");
    SavedRows first = run("-t", arff, "-N", 2, "-d", model);
    assertThat(first.names()).startsWith("'=1+1", "g");
    assertThat(first.texts("g")).startsWith("'=A1", "'+", "'@b", "'-low", "'\tc", "-1", "''=d");
    assertThat(first.numbers("'=1+1")[0]).isNegative().isEqualTo(value(0));

    Path again = Files.move(out, folder.resolve("again.csv"));
    SavedRows second = run("-l", model, "-T", again);
    assertThat(second.names())
        .startsWith(first.names().toArray(String[]::new))
        .endsWith(
            "fit2_cluster",
            "fit2_probability_0",
            "fit2_probability_1",
            "fit2_log_density",
            "fit2_typicality");
    assertThat(second.texts("fit2_log_density"))
        .isEqualTo(first.texts("log_density"))
        .isEqualTo(second.texts("log_density"));

    GaussianMixture refit = new GaussianMixture();
    Path third = Files.move(out, folder.resolve("third.csv"));
    assertThat(run(refit, "-t", third, "-N", 1, "-covariance", "VVI").names())
        .endsWith("fit3_typicality")
        .doesNotHaveDuplicates();
    assertThat(refit.document().orElseThrow().warnings())
        .anyMatch(text -> text.contains("leave such scores out"));
  }

  @Test
  void aColumnOfTheUsersKeepsItsName() throws Exception {
    Path csv = file("a.csv", "x,Cluster", 20, i -> value(i) + ",g" + i % 3);
    assertThat(run("-t", csv, "-N", 1).names()).startsWith("x", "Cluster", "fit2_cluster");
  }

  @Test
  void stringsInNewRowsAreMatchedToTheModelsLevels() throws Exception {
    IntFunction<String> row = i -> value(i) + "," + (i % 5 == 0 ? "rare" : "usual");
    Path nominal =
        file(
            "a.arff",
            "@relation r\n@attribute x numeric\n@attribute g {usual,rare}\n@data",
            30,
            row);
    Path strings =
        file("b.arff", "@relation r\n@attribute x numeric\n@attribute g string\n@data", 30, row);
    assertThat(run("-t", nominal, "-N", 1, "-T", strings)).isEqualTo(run("-t", nominal, "-N", 1));
    String text =
        MixtureCommandLine.evaluate(
            new GaussianMixture(),
            new String[] {"-t", nominal.toString(), "-N", "1", "-T", strings.toString()});
    assertThat(text.lines().filter(line -> line.startsWith("Log likelihood:")).distinct())
        .hasSize(1);
  }

  @Test
  void manyCentresGiveOneProbability() throws Exception {
    Random random = new Random(1);
    Path points = file("a.csv", "x,y", 120, i -> random.nextGaussian() + "," + random.nextDouble());
    Path start =
        Files.writeString(
            folder.resolve("map.json"),
            "{\"format\": 1, \"transform\": {\"matrix\": [[1, 0], [0, 1]], \"translation\": [0,"
                + " 0]}}");
    Path rows = file("b.csv", "x,y", 240, i -> near(points, i % 120, random));
    SavedRows saved =
        run(new PointSetRegistration(), "-t", rows, "-centres", points, "-start", start);
    assertThat(saved.names())
        .containsExactly("x", "y", "cluster", "probability", "log_density", "typicality");
    assertThat(saved.numbers("cluster"))
        .containsExactly(IntStream.range(0, 240).mapToDouble(i -> i % 120).toArray());
    assertThat(Arrays.stream(saved.numbers("probability")).min().orElseThrow()).isGreaterThan(0.99);
    assertThat(run("-t", rows, "-N", 1).names()).contains("probability_0");
  }

  private static String near(Path points, int row, Random random) {
    try {
      return SavedRows.read(points).rows().get(row).stream()
          .map(it -> "" + (Double.parseDouble(it) + 1e-4 * random.nextGaussian()))
          .collect(Collectors.joining(","));
    } catch (IOException failure) {
      throw new AssertionError(failure);
    }
  }

  @Test
  void onlyAFileOfSavedRowsIsReplacedAndNeverInPart() throws Exception {
    Files.writeString(out, "cluster,typicality\n1,2\n");
    assertThatThrownBy(() -> run("-t", FAITHFUL)).hasMessageContaining("may be data");
    Files.delete(out);
    SavedRows first = run("-t", FAITHFUL, "-N", 1);
    assertThatThrownBy(() -> run("-t", out)).hasMessageContaining("reads that file");
    assertThatThrownBy(() -> run("-t", FAITHFUL, "-N", 1, "-T", IRIS))
        .hasMessageContaining("eruptions");
    for (String other : List.of("-json", "-report", "-d")) {
      assertThatThrownBy(() -> run("-t", FAITHFUL, other, out)).hasMessageContaining("rows.csv");
    }
    assertThat(SavedRows.read(out)).isEqualTo(first);
    assertThat(run("-t", FAITHFUL, "-N", 2).names()).contains("probability_1");
    assertThat(folder.toFile().list()).containsExactly("rows.csv");
    out = folder.resolve("rows.arff");
    assertThatThrownBy(() -> run("-t", FAITHFUL)).hasMessageContaining("as CSV");
  }

  @Test
  void aProgramsFitWritesItsRowsButNotOverTheirSource() throws Exception {
    GaussianMixture mixture = new GaussianMixture();
    mixture.setNumClusters(1);
    mixture.setAssignments(out.toFile());
    mixture.buildClusterer(DataSource.read(FAITHFUL));
    mixture.buildClusterer(DataSource.read(FAITHFUL));
    assertThat(SavedRows.read(out).rows()).hasSize(272);
    assertThatThrownBy(() -> mixture.buildClusterer(DataSource.read(out.toString())))
        .hasMessageContaining("loaded from it");
  }

  @Test
  void arffKeepsTypesWeightsAndDigits() throws Exception {
    Path arff =
        file(
            "a.arff",
            "@relation r\n@attribute x numeric\n@attribute cluster string\n@data",
            20,
            i -> value(i) + ",'=it\\'s " + i + "',{" + i + ".1234567891}");
    Instances data = DataSource.read(arff.toString());
    GaussianMixture mixture = new GaussianMixture();
    mixture.setNumClusters(2);
    mixture.buildClusterer(data);
    Path saved = folder.resolve("b.arff");
    ArffAssignments.write(
        OutputFile.checked(saved), mixture.document().orElseThrow(), data, rows -> {});
    Instances back = DataSource.read(saved.toString());
    assertThat(back.attributeToDoubleArray(0)).isEqualTo(data.attributeToDoubleArray(0));
    assertThat(back.get(3).stringValue(1)).isEqualTo("=it's 3");
    assertThat(back.get(3).weight()).isEqualTo(3.1234567891);
    assertThat(back.get(3).stringValue(back.attribute("fit2_cluster")))
        .isEqualTo("" + mixture.clusterInstance(data.get(3)));
  }

  @Test
  void theJavaApiSaysWhatToDoInstead() {
    assertThatThrownBy(
            () ->
                MixtureFit.of(
                    new double[][] {{1}, {2}},
                    Settings.of(Family.GAUSSIAN).with(Options.ASSIGNMENTS, out)))
        .hasMessageContainingAll("assignments", "leave it out");
  }
}
