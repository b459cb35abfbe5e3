package weka.clusterers;

import static mixfit.PointFiles.SCENE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import mixfit.PointFiles;
import mixfit.document.ModelDocument;
import mixfit.examples.registration.Scene;
import mixfit.settings.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.ConverterUtils.DataSource;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.AddCluster;

class PointSetRegistrationTest {
  @TempDir Path folder;

  private Instances rows;
  private Path centres;

  @BeforeEach
  void writeTheScene() throws Exception {
    rows = load(SCENE.rows());
    centres = PointFiles.arff(folder.resolve("the centres.arff"), SCENE.centres());
  }

  @Test
  void aRowsClusterIsItsCentreAlsoInASavedCopyWithoutTheFile() throws Exception {
    Path page = folder.resolve("report.html");
    PointSetRegistration clusterer = fitted(rows, "-transform", "similarity", "-report", page);
    assertThat(clusterer.toString())
        .contains("matrix * y + translation", "Residual", "Log-likelihood", "BIC")
        .containsPattern("Rotation +(119\\.9|120\\.0)");
    assertThat(Files.readString(page)).contains("Before registration", "After registration");
    AddCluster filter = new AddCluster();
    filter.setClusterer(clusterer);
    filter.setInputFormat(rows);
    Instances labelled = Filter.useFilter(rows, filter);
    Files.delete(centres);
    Clusterer copy = AbstractClusterer.makeCopy(clusterer);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(copy.clusterInstance(rows.get(i))).isEqualTo(i / 10);
      assertThat((int) labelled.get(i).value(2)).isEqualTo(i / 10);
    }
    assertThat(copy.toString()).isEqualTo(clusterer.toString());
  }

  @Test
  void scoringThroughTheIndexAgreesWithEveryCentresDensity() throws Exception {
    Random random = new Random(2);
    Scene scene =
        Scene.of(Scene.cube(150, 2, random), Scene.turn(0, 1), 150, 2, 0.1, random)
            .withClutter(30, 1, random);
    PointFiles.arff(centres, scene.centres());
    Instances data = load(scene.rows());
    PointSetRegistration clusterer =
        fitted(data, "-transform", "rigid", "-noise", "-covariance", "EII");
    data.get(0).setMissing(1);
    data.get(1).setValue(0, 1e200);
    for (Instance row : data) {
      double[] joint = clusterer.logJointDensitiesForInstance(row);
      double top = joint[Utils.maxIndex(joint)];
      double density = top + Math.log(Arrays.stream(joint).map(t -> Math.exp(t - top)).sum());
      assertThat(clusterer.clusterInstance(row)).isEqualTo(Utils.maxIndex(joint));
      assertThat(clusterer.logDensityForInstance(row)).isCloseTo(density, within(1e-10));
    }
  }

  @Test
  void weightsCountAsRepeats() throws Exception {
    Instances repeated = new Instances(rows);
    for (int i = 0; i < 100; i++) {
      repeated.add(rows.get(i));
      repeated.add(rows.get(i));
      rows.get(i).setWeight(3);
    }
    assertThat(logLikelihood(fitted(rows, "-covariance", "EEE")))
        .isCloseTo(logLikelihood(fitted(repeated, "-covariance", "EEE")), within(1e-6));
  }

  @Test
  void aSavedModelIsAStartAndCanBeAppliedAsItIs() throws Exception {
    Path json = folder.resolve("fit.json");
    PointSetRegistration first = fitted(rows, "-transform", "similarity", "-noise", "-json", json);
    assertThat(logLikelihood(fitted(rows, "-start", json))).isGreaterThan(logLikelihood(first));

    Instances half = new Instances(rows, 0, 120);
    PointSetRegistration applied = fitted(half, "-start", json, "-max-iterations", 0);
    assertThat(logLikelihood(applied))
        .isCloseTo(half.stream().mapToDouble(first::logDensityForInstance).sum(), within(1e-8));
    assertThat(map(applied).kind()).isEqualTo("SIMILARITY");
    assertThatThrownBy(
            () -> fitted(rows, "-start", json, "-max-iterations", 0, "-transform", "rigid"))
        .hasMessageContaining("not a map of the kind RIGID");
    PointFiles.arff(centres, Arrays.copyOf(SCENE.centres(), 20));
    assertThatThrownBy(() -> fitted(rows, "-start", json))
        .hasMessageContaining("24 components, but there are 20 centres");
  }

  @Test
  void aRoughMapSettlesWhichWayASymmetricShapeLies() throws Exception {
    double[][] square = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    Scene scene = Scene.of(square, Scene.turn(170, 1), 4, 20, 0.05, new Random(3));
    PointFiles.arff(centres, square);
    String text =
        "{\"format\": 1, \"transform\": {\"matrix\": [[-1, 0], [0, -1]], \"translation\": "
            + Arrays.toString(scene.shift())
            + "}}";
    Path start = Files.writeString(folder.resolve("start.json"), text);
    ModelDocument.Registration map = map(fitted(load(scene.rows()), "-start", start));
    assertThat(scene.error(map.matrix(), map.translation())).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "a.csv, UTF-8, 'x,y', ','",
    "a.CSV, UTF-16, 'x;y', ';'",
    "a.tsv, UTF-8, '\uFEFFx\ty', '\t'",
    "a.xyz, UTF-8, 'x  y', '   '"
  })
  void readsCentresAsPeopleSaveThem(String name, Charset charset, String header, String separator)
      throws Exception {
    String text = header + "\n" + PointFiles.lines(SCENE.centres(), separator) + "\n";
    centres = Files.writeString(folder.resolve(name), text.replace("\n", "\r\n"), charset);
    assertThat(map(fitted(rows, "-covariance", "EII")).centres()).isEqualTo(SCENE.centres());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0,1/2,3/4,9/7,1.5", "x;y/0;1/2;3/4;9/7;1,5", "Table 1/x,y/0,1/2,3/4,9/7,1.5"})
  void centresNeedNoHeaderAndMayHaveATitleOrDecimalCommas(String text) throws Exception {
    centres = write(text);
    assertThat(map(fitted(rows, "-covariance", "EII")).centres())
        .isEqualTo(new double[][] {{0, 1}, {2, 3}, {4, 9}, {7, 1.5}});
  }

  @Test
  void columnsAreMatchedByNameAndLabelsAreSetAside() throws Exception {
    centres = write("name,Y,X/a,1,0,/b,2,5,/,,,/c,7,3");
    PointSetRegistration clusterer = fitted(rows, "-covariance", "EII");
    assertThat(map(clusterer).centres()[1]).containsExactly(5, 2);
    assertThat(clusterer.document().orElseThrow().warnings().get(0))
        .contains("'name' is set aside");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y/0,1.5/2,NA/4,9/7,1     | missing in row 2
          x,y/0,1/2,?/4,9/7,1        | missing in row 2
          x;y/1,500;1/2;3/4;9        | -decimal-mark
          x,y/0,1/2,3,4/4,9          | has 3 cells
          a,b/0,1/2,3/4,9            | columns do not match
          x,y                        | no rows
          /                          | is empty
          """)
  void aMisreadFileIsRefusedByName(String text, String message) throws IOException {
    centres = write(text);
    assertThatThrownBy(() -> fitted(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(message, centres.toString());
  }

  @Test
  void offersOnlyItsOwnOptionsAndNeedsItsFile() {
    PointSetRegistration clusterer = new PointSetRegistration();
    assertThat(Collections.list(clusterer.listOptions()))
        .map(weka.core.Option::name)
        .contains("centres", "transform", "covariance", "noise", "start")
        .doesNotContain("N", "algorithm", "init", "prior");
    assertThatThrownBy(() -> clusterer.buildClusterer(rows)).hasMessageContaining("option centres");
    centres = folder.resolve("absent.csv");
    assertThatThrownBy(() -> fitted(rows)).hasMessageContaining("absent.csv does not exist");
  }

  private Path write(String slashed) throws IOException {
    return Files.writeString(folder.resolve("centres.csv"), slashed.replace('/', '\n'));
  }

  private Instances load(double[][] points) throws Exception {
    return DataSource.read(PointFiles.arff(folder.resolve("rows.arff"), points).toString());
  }

  private PointSetRegistration fitted(Instances data, Object... options) throws Exception {
    PointSetRegistration clusterer = new PointSetRegistration();
    clusterer.setOptions(
        Stream.concat(Stream.of("-centres", centres), Arrays.stream(options))
            .map(Object::toString)
            .toArray(String[]::new));
    clusterer.buildClusterer(data);
    return clusterer;
  }

  private static ModelDocument.Registration map(PointSetRegistration clusterer) {
    return Objects.requireNonNull(clusterer.document().orElseThrow().transform());
  }

  private static double logLikelihood(PointSetRegistration clusterer) {
    return Objects.requireNonNull(clusterer.document().orElseThrow().fit()).logLikelihood();
  }
}
