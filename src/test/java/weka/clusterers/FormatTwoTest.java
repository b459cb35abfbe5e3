package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import mixfit.MixtureFit;
import mixfit.document.ModelDocument;
import mixfit.host.RowScores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Classifier;
import weka.clusterers.mixture.InstanceRows;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.SerializationHelper;
import weka.core.converters.ConverterUtils.DataSource;
import weka.filters.Filter;

/** What release 1.1.0 saved opens whole, and scores as SciPy does. */
class FormatTwoTest {
  private static final Path FOLDER = Path.of("src/test/resources/saved/format-2");

  private static Object load(String name) throws Exception {
    return SerializationHelper.read(FOLDER.resolve(name + ".model").toString());
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/saved/format-2/scores.csv", numLinesToSkip = 1)
  void bothFormsScoreAsSciPyDoes(
      String name, String data, int number, double logDensity, int cluster) throws Exception {
    Instances rows = DataSource.read("examples/data/" + data + ".arff");
    Instance row = rows.get(number);
    MixtureFit json = MixtureFit.load(FOLDER.resolve(name + ".json"));
    double[] cells =
        json.columns().stream().mapToDouble(column -> row.value(rows.attribute(column))).toArray();

    assertThat(json.logDensity(cells)).isCloseTo(logDensity, within(1e-9));
    assertThat(json.cluster(cells)).isEqualTo(cluster);
    if (load(name) instanceof AbstractMixture saved) {
      assertThat(saved.logDensityForInstance(row)).isCloseTo(logDensity, within(1e-9));
      assertThat(saved.clusterInstance(row)).isEqualTo(cluster);
    } else {
      rows.setClassIndex(rows.numAttributes() - 1);
      assertThat(rows.classAttribute().value((int) ((Classifier) load(name)).classifyInstance(row)))
          .isEqualTo(json.classes().get(cluster));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "auto, -max-clusters 3, power -0.5",
    "classifier, -N 2, How the model was chosen",
    "common, waiting: common, common",
    "factors, -merge 2, Hierarchy",
    "kinds, periodic 60, concentration",
    "recorded, point 0, Exponential",
    "student, -tails STUDENT, Student"
  })
  void nothingIsLost(String name, String option, String inPanel) throws Exception {
    Path file = FOLDER.resolve(name + ".json");

    assertThat(MixtureFit.load(file).toJson().split("[\\s,]+"))
        .containsSubsequence(Files.readString(file).split("[\\s,]+"));
    assertThat(String.join(" ", ((OptionHandler) load(name)).getOptions())).contains(option);
    assertThat(load(name).toString()).contains(inPanel);
  }

  /** One Gaussian fills by least squares: R's lm(eruptions ~ waiting) is −1.874016 + 0.075628 x. */
  @Test
  void aSavedImputationKeepsItsModel() throws Exception {
    Instances row = new Instances(DataSource.read("examples/data/faithful.arff"), 0, 1);
    row.get(0).setMissing(0);

    assertThat(Filter.useFilter(row, (Filter) load("imputation")).get(0).value(0))
        .isCloseTo(-1.874016 + 0.075628 * 79, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"powers, airquality", "declared, diabetes"})
  void releasedPowersGiveTheLikelihoodThatWasSavedAndATypicality(String name, String data)
      throws Exception {
    Path file = FOLDER.resolveSibling("release-1.1.0").resolve(name + ".model");
    ModelDocument model =
        ((AbstractMixture) SerializationHelper.read(file.toString())).document().orElseThrow();
    InstanceRows rows = InstanceRows.of(DataSource.read("examples/data/" + data + ".arff"));
    RowScores scores = new RowScores(model, rows.columns());
    double[] sum = {0};
    rows.forEach(
        (texts, weight, cells) -> {
          double[] own = scores.next(cells);
          sum[0] += own[own.length - 2];
          assertThat(own[own.length - 1]).isBetween(0.0, 1.0);
        });
    assertThat(sum[0]).isCloseTo(model.fit().logLikelihood(), within(1e-6));
  }
}
