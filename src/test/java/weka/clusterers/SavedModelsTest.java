package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import mixfit.MixtureFit;
import mixfit.engine.RecordedCase;
import mixfit.table.Cursor;
import mixfit.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.core.converters.ConverterUtils.DataSource;
import weka.filters.Filter;

/** What a release saved opens whole, and scores as it did. */
class SavedModelsTest {
  private static final Path FOLDER = Path.of("src/test/resources/saved/format-1");

  private static Object load(String name) throws Exception {
    return SerializationHelper.read(FOLDER.resolve(name + ".model").toString());
  }

  private static Instances rows(String name) throws Exception {
    return DataSource.read("examples/data/" + name + ".arff");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/saved/format-1/scores.csv", numLinesToSkip = 1)
  void bothFormsScoreAsSciPyDoes(
      String name, String data, int number, double logDensity, int cluster) throws Exception {
    Instance row = rows(data).get(number);
    AbstractMixture saved = (AbstractMixture) load(name);
    MixtureFit json = MixtureFit.load(FOLDER.resolve(name + ".json"));

    assertThat(saved.logDensityForInstance(row)).isCloseTo(logDensity, within(1e-9));
    assertThat(saved.clusterInstance(row)).isEqualTo(cluster);
    assertThat(json.logDensity(row.toDoubleArray())).isCloseTo(logDensity, within(1e-9));
    assertThat(json.cluster(row.toDoubleArray())).isEqualTo(cluster);
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, -covariance VVE, Sensitivity to sigma0",
    "exponential, -max-clusters 3, Exponential mixture",
    "registration, -transform SIMILARITY, translation"
  })
  void nothingIsLost(String name, String option, String inPanel) throws Exception {
    Path file = FOLDER.resolve(name + ".json");
    AbstractMixture saved = (AbstractMixture) load(name);

    assertThat(words(MixtureFit.load(file).toJson()))
        .containsSubsequence(words(Files.readString(file)));
    assertThat(String.join(" ", saved.getOptions())).contains(option);
    assertThat(saved.toString()).containsIgnoringCase(inPanel);
  }

  private static String[] words(String json) {
    return json.split("[\\s,]+");
  }

  /** The log-likelihood is SciPy's, from reference/recorded.csv. */
  @Test
  void aModelKeepsItsDeclarations() throws Exception {
    RecordedCase mixed = RecordedCase.mixed();
    Table table = mixed.table();
    Instances rows =
        new Instances(
            "mixed",
            new ArrayList<>(
                table.columns().stream().map(column -> new Attribute(column.name())).toList()),
            0);
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      rows.add(new DenseInstance(cursor.weight(), cursor.cells().clone()));
    }
    GaussianMixture fitted = new GaussianMixture();
    fitted.setOptions(new String[] {"-N", "2", "-covariance", "VVV", "-columns", mixed.columns()});
    fitted.buildClusterer(rows);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SerializationHelper.write(bytes, fitted);
    GaussianMixture saved =
        (GaussianMixture) SerializationHelper.read(new ByteArrayInputStream(bytes.toByteArray()));
    double total = 0;
    for (Instance row : rows) {
      total += row.weight() * saved.logDensityForInstance(row);
    }
    assertThat(total).isCloseTo(mixed.logLikelihood(), within(1e-4));
    assertThat(saved.getColumns()).isEqualTo(mixed.columns());
    assertThat(saved.toString()).isEqualTo(fitted.toString()).contains("concentration");
  }

  @Test
  void aSavedQuantiserKeepsItsCodes() throws Exception {
    Instances faithful = rows("faithful");
    Instances coded =
        Filter.useFilter(faithful, ((FilteredClusterer) load("quantisation")).getFilter());

    // Each code of k-means is the mean of its rows, so coding keeps the columns' means.
    assertThat(coded.numDistinctValues(1)).isEqualTo(4);
    assertThat(coded.meanOrMode(1)).isCloseTo(faithful.meanOrMode(1), within(1e-2));
  }

  @Test
  void aSavedAlignmentKeepsItsMap() throws Exception {
    Instances outline = rows("outline");
    Instances aligned =
        Filter.useFilter(outline, ((FilteredClusterer) load("alignment")).getFilter());
    MixtureFit json = MixtureFit.load(FOLDER.resolve("registration.json"));

    assertThat(aligned.get(7).toDoubleArray())
        .containsExactly(
            json.map().orElseThrow().toCentres(outline.get(7).toDoubleArray()), within(1e-9));
  }

  @Test
  void aNewerFormatIsRefusedInBothForms() throws Exception {
    String json = Files.readString(FOLDER.resolve("exponential.json"));
    byte[] model = Files.readAllBytes(FOLDER.resolve("exponential.model"));
    byte[] newer =
        newer(new String(model, StandardCharsets.ISO_8859_1)).getBytes(StandardCharsets.ISO_8859_1);
    assertThat(Arrays.equals(newer, model)).isFalse();

    assertThatThrownBy(() -> MixtureFit.fromJson(newer(json)))
        .hasMessageContainingAll("9", "newer");
    assertThatThrownBy(() -> SerializationHelper.read(new ByteArrayInputStream(newer)))
        .hasMessageContainingAll("9", "newer");
  }

  private static String newer(String text) {
    return text.replace("\"format\": 1", "\"format\": 9");
  }
}
