package elki.clustering.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elki.clustering.em.EM;
import elki.data.Cluster;
import elki.data.Clustering;
import elki.data.model.EMModel;
import elki.data.model.MeanModel;
import elki.data.model.Model;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.database.ids.DBIDIter;
import elki.database.relation.DoubleRelation;
import elki.database.relation.Relation;
import elki.evaluation.clustering.internal.SquaredErrors;
import elki.outlier.mixture.MixtureOutlier;
import elki.result.EvaluationResult;
import elki.result.ResultUtil;
import elki.utilities.ClassGenericsUtil;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.parameterization.SerializedParameterization;
import elki.utilities.optionhandling.parameterization.TrackParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.warning.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElkiMixtureTest {
  /**
   * mclust's maximum for two VVV components on Old Faithful. The other figures of that fit, and
   * those for coal, are in reference/README.md.
   */
  private static final double MAXIMUM = -1130.263960;

  private static final String TWO = "-mixture.k 2 -mixture.covariance Full";

  @TempDir Path folder;

  @Test
  void givesEllipsesFiguresAndSoftAssignments() throws IOException {
    Clustering<Model> result =
        make(GaussianMixture.class, TWO + " -mixture.soft").autorun(load(faithful(row -> row), ""));
    assertThat(figure(result, "Log-likelihood")).isCloseTo(MAXIMUM, within(1e-4));
    assertThat(figure(result, "BIC")).isCloseTo(2322.192, within(1e-2));
    Cluster<Model> first = result.getAllClusters().get(0);
    assertThat(first.size()).isEqualTo(175);
    assertThat(((EMModel) first.getModel()).getCovarianceMatrix()[1])
        .containsExactly(new double[] {0.941, 36.05}, within(0.01));
    Relation<?> soft = ResultUtil.getRelations(result).get(0);
    assertThat(soft.getDataTypeInformation()).isSameAs(EM.SOFT_TYPE);
    assertThat(((double[]) soft.get(first.getIDs().iter()))[0]).isBetween(0.5, 1.0);
  }

  @Test
  void aColumnSetAsideKeepsItsPlaceInTheModel() throws IOException {
    Clustering<Model> result = cluster(faithful(row -> "7," + row), "");
    assertThat(((EMModel) result.getAllClusters().get(0).getModel()).getMean())
        .containsExactly(new double[] {7, 4.29, 79.97}, within(0.01));
  }

  /** The means are mclust's. The names differ from those in the model, which are normalised. */
  @ParameterizedTest
  @ValueSource(
      strings = {"\uFEFFx;y", "x\u2003;y", "e\u0301;y", "e\u0301;\u00E9", "x;x", "\uFEFFx;x"})
  void theModelFindsItsColumnsHoweverTheyAreSpelt(String header) throws IOException {
    Clustering<Model> result = cluster(header + "\n" + faithful(row -> row), "");
    EMModel first = (EMModel) result.getAllClusters().get(0).getModel();
    assertThat(first.getMean()).containsExactly(new double[] {4.29, 79.97}, within(0.01));
    assertThat(first.getCovarianceMatrix()[0])
        .containsExactly(new double[] {0.170, 0.941}, within(0.01));
  }

  /** Unset, CAEM's chain has ceil(ln 0.002 / ln 0.99) = 619 iterations; 51 more surround it. */
  @ParameterizedTest
  @CsvSource({"' -mixture.chain-length 200', 251", "'', 670"})
  void aDefaultCountsAsGivenOnlyIfItWas(String length, int iterations) throws IOException {
    GaussianMixture algorithm =
        make(
            GaussianMixture.class, TWO + " -mixture.algorithm CAEM -mixture.cooling 0.99" + length);
    assertThat(figure(algorithm.autorun(load(faithful(row -> row), "")), "Iterations"))
        .isEqualTo(iterations);
  }

  @Test
  void numericColumnsOnBothSidesOfANominalOneAreClustered() throws IOException {
    String arff =
        "@relation r\n@attribute x numeric\n@attribute kind {a}\n@attribute y numeric\n@data\n"
            + faithful(row -> row.replace(",", ",a,"));
    Database database = load(arff, "-dbc.parser ArffParser");
    Clustering<Model> result = make(GaussianMixture.class, TWO).autorun(database);
    assertThat(figure(result, "Log-likelihood")).isCloseTo(MAXIMUM, within(1e-4));
    assertThat(RelationTable.of(database).warnings())
        .containsExactly(
            new ParserWarning.LabelsLeftOut(1, List.of("a")), new ParserWarning.SplitRelations(1));
    // In the first column mclust has variances of 0.170 for 175 rows and 0.069 for 97.
    assertThat(
            make(SquaredErrors.class, "")
                .evaluateClustering(database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD), result))
        .isCloseTo(175 * 0.170 + 97 * 0.069, within(1.0));
  }

  @Test
  void aTableFileBringsNominalColumnsClassesAndItsName() throws IOException {
    String text =
        "Height (cm);kind;y;class\n"
            + faithful(
                row ->
                    row.replace(",", row.charAt(0) < '3' ? ";L'Aquila;" : ";Köln;")
                            .replace('.', ',')
                        + ";"
                        + row.charAt(0));
    Database database = load(text, "-dbc mixture.TableFile");
    Path json = folder.resolve("model.json");
    Clustering<Model> result =
        make(GaussianMixture.class, TWO, "-mixture.json", json.toString()).autorun(database);
    ModelDocument model = ModelJson.read(json);
    assertThat(model.attributes()).containsExactly("Height (cm)", "y");
    assertThat(model.nominal())
        .containsExactly(new ModelDocument.NominalAttribute("kind", List.of("Köln", "L'Aquila")));
    assertThat(((EMModel) result.getAllClusters().get(0).getModel()).getMean())
        .containsExactly(new double[] {4.29, 79.97}, within(0.05));
    assertThat(
            database.getRelation(TypeUtil.CLASSLABEL).get(RelationTable.of(database).ids().iter()))
        .hasToString("3");
    String input = RelationTable.of(database).origin().files().get(0).toString();
    assertThatThrownBy(
            () -> make(GaussianMixture.class, TWO, "-mixture.report", input).autorun(database))
        .hasMessageContaining("reads that file");
  }

  @Test
  void aTableFileMayBeAllNominalAndOffersItsOwnSettings() throws IOException {
    Database votes = load("a,b,c\n" + "y,y,y\nn,n,n\n".repeat(20), "-dbc mixture.TableFile");
    assertThat(make(GaussianMixture.class, "-mixture.k 2").autorun(votes).getAllClusters())
        .extracting(Cluster::size)
        .containsExactly(20, 20);
    assertThat(make(MixtureOutlier.class, "-mixture.k 2").autorun(votes).getScores().size())
        .isEqualTo(40);
    assertThatThrownBy(() -> load("a;b\n1,200;1\n", "-dbc mixture.TableFile"))
        .isInstanceOf(AbortException.class)
        .hasMessageContaining("-table.decimal-mark");
    assertThat(
            RelationTable.of(
                    load("a;b\n1,200;1\n", "-dbc mixture.TableFile -table.decimal-mark point"))
                .rows())
        .isEqualTo(1);
  }

  @Test
  void sparseVectorsAreRead() throws IOException {
    String sparse = faithful(row -> "2 0 " + row.replace(",", " 1 "));
    assertThat(
            figure(cluster(sparse, "-dbc.parser SparseNumberVectorLabelParser"), "Log-likelihood"))
        .isCloseTo(MAXIMUM, within(1e-4));
  }

  @Test
  void cellsThatBecameLabelsAreRefusedAndNaIsMissing() throws IOException {
    assertThatThrownBy(() -> cluster(faithful(row -> row + ",a") + "?,70,a\n", ""))
        .isInstanceOf(AbortException.class)
        .hasMessageContainingAll("Row 273", "'?'", "write NA");
    assertThatThrownBy(() -> cluster(faithful(row -> row + ",a") + ",,\n", ""))
        .hasMessageContaining("Row 273 holds no numbers");
    // The added row costs about −ln f(70) = 4.5, under the marginal density of the waiting time.
    assertThat(figure(cluster(faithful(row -> row) + "NA,70\n", ""), "Log-likelihood"))
        .isBetween(MAXIMUM - 6, MAXIMUM - 3);
    String commas =
        faithful(
            row ->
                (row.contains(".") ? row : row.replace(",", ".0,"))
                    .replace(',', ';')
                    .replace('.', ','));
    assertThatThrownBy(() -> cluster(commas, "-parser.colsep ;"))
        .hasMessageContainingAll("'3,6' in row 1", "decimal points");
  }

  @Test
  void numbersSplitAtDecimalCommasOrQuotedGetAWarning() throws IOException {
    assertThat(RelationTable.of(load("1,25;13,5\n2,97;12,9\n4,03;11,0\n", "")).warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("decimal comma");
    assertThat(RelationTable.of(load("1,25\n2,31\n4,3\n", "")).warnings()).isEmpty();
    assertThat(RelationTable.of(load("1,\"2.5\"\n2,\"3.5\"\n", "")).warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("quotes");
    assertThat(RelationTable.of(load("1.5,a,7\n2,b,8\n", "-parser.labelIndices 2")).warnings())
        .containsExactly(new ParserWarning.LabelsLeftOut(2, List.of("a", "7")));
  }

  @Test
  void numbersSplitAtGroupedThousandsGetAWarning() throws IOException {
    assertThat(RelationTable.of(load(amounts(Locale.GERMANY, "%,.1f%n"), "")).warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("decimal comma");
    assertThat(RelationTable.of(load(amounts(Locale.US, "0.5;%,.2f%n"), "")).warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("Column 3", "thousands");
    assertThat(RelationTable.of(load(amounts(Locale.US, "3,%.2f%n"), "")).warnings()).isEmpty();
    // Old Faithful's rows, such as 3.333,74, could each be one German number.
    assertThat(RelationTable.of(load(faithful(row -> row), "")).warnings()).isEmpty();
  }

  @Test
  void numbersWithUnitsAreNotDroppedSilently() throws IOException {
    assertThat(RelationTable.of(load("1.5,18.7%\n2.5,20%\n", "")).warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("'18.7%' in row 1", "not clustered");
  }

  private static String amounts(Locale locale, String line) {
    return new Random(1)
        .doubles(100, 1000, 9000)
        .mapToObj(amount -> String.format(locale, line, amount))
        .collect(Collectors.joining());
  }

  @Test
  void clutterIsANoiseClusterAndScoresHighest() throws IOException {
    Database database = load("12,5\n" + faithful(row -> row), "");
    DBIDIter clutter = RelationTable.of(database).ids().iter();
    Clustering<Model> result =
        make(GaussianMixture.class, TWO + " -mixture.noise").autorun(database);
    assertThat(result.getAllClusters())
        .filteredOn(Cluster::isNoise)
        .singleElement()
        .matches(noise -> noise.getIDs().contains(clutter));
    DoubleRelation scores =
        make(MixtureOutlier.class, TWO + " -mixture.noise").autorun(database).getScores();
    double highest = scores.doubleValue(clutter);
    for (clutter.advance(); clutter.valid(); clutter.advance()) {
      assertThat(scores.doubleValue(clutter)).isLessThan(highest / 10);
    }
  }

  @Test
  void exponentialsMatchDirectOptimisation() throws IOException {
    Database coal =
        load(Files.readString(Path.of("examples/data/coal.arff")), "-dbc.parser ArffParser");
    Clustering<Model> result = make(ExponentialMixture.class, "-mixture.k 2").autorun(coal);
    assertThat(figure(result, "Log-likelihood")).isCloseTo(-1196.257559, within(1e-3));
    assertThat(((MeanModel) result.getAllClusters().get(0).getModel()).getMean()[0])
        .isCloseTo(134.80, within(0.05));
  }

  @Test
  void everyOptionIsOfferedAndFaultsAreReportedBeforeTheRun() {
    TrackParameters config =
        new TrackParameters(
            new SerializedParameterization(
                List.of("-mixture.sigma0", "-1", "-mixture.min-clusters", "20")));
    new GaussianMixture.Par().configure(config);
    assertThat(config.getAllParameters()).hasSize(Options.of(Family.GAUSSIAN).size() + 1);
    assertThat(config.getErrors())
        .map(Throwable::getMessage)
        .anyMatch(text -> text.contains("sigma0"))
        .anyMatch(text -> text.contains("above max-clusters"));
  }

  private Clustering<Model> cluster(String text, String parserOptions) throws IOException {
    return make(GaussianMixture.class, TWO).autorun(load(text, parserOptions));
  }

  private Database load(String text, String options) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "rows", ".txt"), text);
    Database database = make(StaticArrayDatabase.class, options, "-dbc.in", file.toString());
    database.initialize();
    return database;
  }

  private static <T> T make(Class<T> type, String options, String... more) {
    List<String> arguments = new ArrayList<>(List.of(more));
    if (!options.isEmpty()) {
      arguments.addAll(List.of(options.split(" ")));
    }
    SerializedParameterization config = new SerializedParameterization(arguments);
    T made = ClassGenericsUtil.parameterizeOrAbort(type, config);
    assertThat(config.getRemainingParameters()).isEmpty();
    return made;
  }

  private static String faithful(UnaryOperator<String> rewrite) throws IOException {
    return Files.readAllLines(Path.of("examples/data/faithful.arff")).stream()
        .filter(line -> !line.startsWith("@"))
        .map(line -> rewrite.apply(line) + "\n")
        .collect(Collectors.joining());
  }

  private static double figure(Object result, String name) {
    return EvaluationResult.findOrCreate(result, "Mixture Fit")
        .findOrCreateGroup("Mixture")
        .getMeasure(name)
        .getVal();
  }
}
