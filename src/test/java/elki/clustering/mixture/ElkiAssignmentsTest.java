package elki.clustering.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elki.Algorithm;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.outlier.mixture.MixtureOutlier;
import elki.utilities.ClassGenericsUtil;
import elki.utilities.optionhandling.parameterization.SerializedParameterization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.SavedRows;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Reports;
import mixfit.report.MixturePresentation;
import mixfit.report.text.Schemes;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElkiAssignmentsTest {
  private static final String IRIS = "examples/data/iris.arff";
  private static final String TABLE = "-dbc elki.datasource.mixture.TableFile";

  @TempDir Path folder;

  private SavedRows run(Class<? extends Algorithm> type, Object file, String options)
      throws IOException {
    Path out = folder.resolve("rows.csv");
    List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(
        List.of(
            "-dbc.in",
            file.toString(),
            "-mixture.assignments",
            out.toString(),
            "-mixture.json",
            folder.resolve("a.json").toString()));
    SerializedParameterization config = new SerializedParameterization(arguments);
    Database database = ClassGenericsUtil.parameterizeOrAbort(StaticArrayDatabase.class, config);
    database.initialize();
    ClassGenericsUtil.<Algorithm>parameterizeOrAbort(type, config).autorun(database);
    return SavedRows.read(out);
  }

  private List<Schemes.Command> commands() {
    return Schemes.of(ModelJson.read(folder.resolve("a.json")), new MixturePresentation());
  }

  @Test
  void aFileThatCannotBeWrittenCostsNeitherTheClusteringNorTheRows() throws IOException {
    Path json = folder.resolve("a.json");
    Path out = folder.resolve("rows.csv");
    Settings settings =
        Settings.of(Family.GAUSSIAN)
            .with(Options.CLUSTERS, 1)
            .with(Options.JSON, json)
            .with(Options.ASSIGNMENTS, out);
    AbstractMixture mixture =
        new AbstractMixture(Family.GAUSSIAN, settings, false) {
          @Override
          ModelDocument estimate(RelationTable table, Settings options, Progress progress) {
            assertThat(json.resolve("taken").toFile().mkdirs()).isTrue();
            return super.estimate(table, options, progress);
          }
        };
    Database database =
        new StaticArrayDatabase(
            new ArrayAdapterDatabaseConnection(new double[][] {{1.5}, {2.1}, {4.2}, {7.3}}));
    database.initialize();
    assertThat(mixture.autorun(database).getAllClusters()).hasSize(1);
    assertThat(SavedRows.read(out).rows()).hasSize(4);
  }

  /** The maximum is mclust's; see reference/README.md. */
  @Test
  void theOutlierAlgorithmSavesTheRowsToo() throws IOException {
    SavedRows saved =
        run(
            MixtureOutlier.class,
            "examples/data/faithful.arff",
            TABLE + " -mixture.k 2 -mixture.covariance VVV");
    assertThat(saved.names()).startsWith("eruptions", "waiting", "cluster");
    assertThat(Arrays.stream(saved.numbers("log_density")).sum())
        .isCloseTo(-1130.263960, within(1e-4));
  }

  @Test
  void aFilesOwnCellsComeBackInItsOrderWhateverTheFiltersDid() throws IOException {
    List<String> lines =
        IntStream.rangeClosed(0, 40)
            .mapToObj(
                i ->
                    i == 0
                        ? ",kind,x,class"
                        : "r"
                            + i
                            + ",k"
                            + i % 3
                            + ","
                            + (100 * (i % 2) + i / 8.0)
                            + ","
                            + (i % 2 == 0 ? "=even" : "odd"))
            .toList();
    Path file = Files.write(folder.resolve("a.csv"), lines);
    SavedRows saved =
        run(
            GaussianMixture.class,
            file,
            TABLE
                + " -mixture.k 2 -dbc.filter"
                + " selection.ShuffleObjectsFilter,"
                + "normalization.columnwise.AttributeWiseVarianceNormalization");
    assertThat(saved.names()).startsWith("", "kind", "x", "class", "cluster");
    assertThat(saved.rows().get(1)).startsWith("r2", "k2", "0.25", "'=even");
    assertThat(saved.rows().stream().map(row -> row.subList(3, 5)).distinct()).hasSize(2);
    assertThat(Reports.text(ModelJson.read(folder.resolve("a.json"))).replace('\n', ' '))
        .contains(
            "Data: a.csv (filtered). Left out: 'class' (the class); 'column 1' (by the reader).");
    assertThat(commands().get(0).line()).contains("-t FILE");
    assertThat(commands().get(1).line()).contains("a.csv -table.class class -dbc.filter FILTERS");
  }

  @Test
  void theLabelsOfElkisOwnParsersAreKept() throws IOException {
    SavedRows arff = run(GaussianMixture.class, IRIS, "-dbc.parser ArffParser -mixture.k 1");
    assertThat(arff.names()).containsSequence("Petal.Width", "class", "cluster");
    assertThat(arff.rows().get(0)).startsWith("5.1", "3.5", "1.4", "0.2", "setosa", "0");
    assertThat(commands().get(1).line()).contains("-dbc.in FILE -algorithm");
    Path text =
        Files.writeString(folder.resolve("a.txt"), "1 5 a b\n2 3 c\n4 4\n7 1 @d e\n3 9 f g\n");
    SavedRows plain = run(GaussianMixture.class, text, "-mixture.k 1");
    assertThat(plain.names()).startsWith("column 1", "column 2", "label", "label 2", "cluster");
    assertThat(plain.texts("label")).containsExactly("a", "c", "", "'@d", "f");
  }
}
