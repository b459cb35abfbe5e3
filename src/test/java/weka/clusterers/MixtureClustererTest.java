package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.document.FitSummary;
import mixfit.document.ModelJson;
import mixfit.host.Outputs;
import mixfit.settings.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.core.DenseInstance;
import weka.core.Environment;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.core.SparseInstance;
import weka.core.Utils;
import weka.core.converters.CSVLoader;
import weka.core.converters.ConverterUtils.DataSource;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.AddCluster;
import weka.filters.unsupervised.attribute.ClusterMembership;

class MixtureClustererTest {
  /**
   * mclust's maximum for two VVV components on Old Faithful. The other figures of that fit, and
   * those for coal, are in reference/README.md.
   */
  private static final double MAXIMUM = -1130.263960;

  private final Instances faithful = read("faithful");

  @TempDir Path folder;

  @Test
  void scoresAgreeWithEachOtherAndWithMclust() throws Exception {
    GaussianMixture clusterer = fitted(faithful);
    assertThat(logLikelihood(clusterer, faithful)).isCloseTo(MAXIMUM, within(1e-4));
    for (Instance row : faithful) {
      double[] joint = clusterer.logDensityPerClusterForInstance(row);
      Arrays.setAll(joint, g -> joint[g] + Math.log(clusterer.clusterPriors()[g]));
      assertThat(clusterer.distributionForInstance(row))
          .containsExactly(Utils.logs2probs(joint), within(1e-12));
      assertThat(clusterer.clusterInstance(row)).isEqualTo(Utils.maxIndex(joint));
    }
  }

  @Test
  void scoresFromManyThreadsWithAnyHeader() throws Exception {
    GaussianMixture clusterer = fitted(faithful);
    Instances[] copies = {new Instances(faithful), sparse(faithful)};
    double[] expected = faithful.stream().mapToDouble(clusterer::logDensityForInstance).toArray();
    assertThat(
            IntStream.range(0, 5440)
                .parallel()
                .allMatch(
                    i ->
                        clusterer.logDensityForInstance(copies[i % 2].get(i / 20))
                            == expected[i / 20]))
        .isTrue();
    assertThat(clusterer.logDensityForInstance(new DenseInstance(faithful.get(0))))
        .isEqualTo(expected[0]);
  }

  @Test
  void sparseRowsAndWeightsReachTheFit() throws Exception {
    Instances doubled = sparse(faithful);
    doubled.forEach(row -> row.setWeight(2));
    assertThat(summary(fitted(doubled)).logLikelihood()).isCloseTo(2 * MAXIMUM, within(1e-3));
  }

  @Test
  void datesAndNominalsAreModelledAndStringsSetAside() throws Exception {
    StringBuilder arff =
        new StringBuilder(
            "@relation r\n"
                + "@attribute note string\n"
                + "@attribute day date yyyy-MM-dd\n"
                + "@attribute kind {a,b,unseen}\n"
                + "@data\n");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      arff.append(
          "n"
              + i
              + ","
              + (2000 + 10 * (i % 2))
              + "-0"
              + (1 + random.nextInt(9))
              + "-1"
              + random.nextInt(9)
              + ","
              + "ab".charAt(i % 2)
              + "\n");
    }
    Instances data = DataSource.read(stream(arff));
    GaussianMixture clusterer = fitted(data);
    assertThat(clusterer.document().orElseThrow().attributes()).containsExactly("day");
    assertThat(clusterer.document().orElseThrow().warnings())
        .anyMatch(text -> text.contains("note"));
    assertThat(logLikelihood(clusterer, data))
        .isCloseTo(summary(clusterer).logLikelihood(), within(1e-6));
    data.get(0).setValue(2, "unseen");
    assertThat(clusterer.logDensityForInstance(data.get(0))).isFinite();
  }

  @Test
  void theAdviceOnAMisreadColumnMendsIt() throws Exception {
    StringBuilder csv = new StringBuilder("x,depth\n");
    for (int i = 0; i < faithful.size(); i++) {
      csv.append(
          faithful.get(i).value(0) + "," + (i == 5 ? "NA" : faithful.get(i).value(1)) + "\n");
    }
    assertThatThrownBy(() -> fitted(csv(csv, "")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("depth", "(-M) set to NA");
    assertThat(fitted(csv(csv, "-M NA")).document().orElseThrow().attributes()).hasSize(2);
    String semicolons = csv.toString().replace(',', ';').replace("NA", "?");
    assertThatThrownBy(() -> fitted(csv(semicolons, ""))).hasMessageContaining("(-F) set to ';'");
    assertThat(fitted(csv(semicolons, "-F ;")).document().orElseThrow().attributes()).hasSize(2);
  }

  @Test
  void aSavedModelScoresTheSameAndNamesNoClassOfTheCore() throws Exception {
    GaussianMixture clusterer = fitted(faithful);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SerializationHelper.write(bytes, clusterer);
    GaussianMixture loaded =
        (GaussianMixture) SerializationHelper.read(new ByteArrayInputStream(bytes.toByteArray()));
    assertThat(logLikelihood(loaded, faithful)).isEqualTo(logLikelihood(clusterer, faithful));
    assertThat(loaded).hasToString(clusterer.toString());
    assertThat(loaded.getOptions()).isEqualTo(clusterer.getOptions());
    assertThat(bytes.toString(StandardCharsets.ISO_8859_1))
        .doesNotContain("mixfit.", "mixfit/", "clusterers.mixture");
  }

  @Test
  void everyFitThatAProgramAsksForIsWrittenAlsoSideBySide() throws Exception {
    Path json = folder.resolve("model.json");
    GaussianMixture clusterer = twoClusters();
    clusterer.setJson(json.toFile());
    clusterer.buildClusterer(faithful);
    clusterer.buildClusterer(new Instances(faithful, 0, 180));
    assertThat(ModelJson.read(json).fit().rows()).isEqualTo(180);
    Files.delete(json);
    IntStream.range(0, 400)
        .parallel()
        .forEach(fold -> Outputs.checked(clusterer.settings(), List.of()));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void withTheInputUnknownOnlyAFileOfTheSameKindIsReplaced() throws Exception {
    Path json =
        Files.writeString(
            folder.resolve("rows.json"), "{\"header\": {\"family\": 1}, \"data\": []}");
    GaussianMixture clusterer = twoClusters();
    clusterer.setJson(json.toFile());
    assertThatThrownBy(() -> clusterer.buildClusterer(faithful))
        .hasMessageContaining("not a model");
    Files.writeString(json, "");
    clusterer.setReport(folder.resolve("page").toFile());
    clusterer.buildClusterer(faithful);
    clusterer.buildClusterer(read("galaxies"));
    assertThat(ModelJson.read(json).fit().rows()).isEqualTo(82);
  }

  @Test
  void variablesInFileNamesAreResolvedAndMeasuresAreOffered() throws Exception {
    GaussianMixture clusterer = twoClusters();
    clusterer.setJson(new File("${OUT}/a.json"));
    assertThatThrownBy(() -> clusterer.buildClusterer(faithful))
        .hasMessageContainingAll("${OUT}", "not set");
    Environment flow = new Environment();
    flow.addVariable("OUT", folder.toString());
    clusterer.setEnvironment(flow);
    clusterer.buildClusterer(faithful);
    FitSummary fit = ModelJson.read(folder.resolve("a.json")).fit();
    assertThat(Collections.list(clusterer.enumerateMeasures()).stream().map(clusterer::getMeasure))
        .containsExactly(fit.bic(), fit.icl(), 2.0);
  }

  @Test
  void badOutputPathsAreRefusedBeforeTheWork() throws Exception {
    GaussianMixture clusterer = fitted(faithful);
    clusterer.setJson(folder.resolve("out").toFile());
    clusterer.setReport(folder.resolve("./out").toFile());
    assertThatThrownBy(() -> clusterer.buildClusterer(faithful))
        .hasMessageContaining("its own file");
    clusterer.setReport(folder.resolve("none/page.html").toFile());
    assertThatThrownBy(
            () ->
                clusterer.buildClusterer(
                    faithful,
                    (stage, done, total) -> {
                      throw new AssertionError(stage);
                    }))
        .hasMessageContaining("page.html");
    assertThat(folder).isEmptyDirectory();
    assertThat(clusterer.document()).isEmpty();
  }

  @Test
  void stopEndsTheFitAsWekaExpectsAndTheNextFitWorks() throws Exception {
    GaussianMixture clusterer = new GaussianMixture();
    assertThatThrownBy(
            () ->
                clusterer.buildClusterer(
                    faithful, (stage, done, total) -> Thread.currentThread().interrupt()))
        .isInstanceOf(InterruptedException.class);
    clusterer.setNumClusters(2);
    clusterer.buildClusterer(faithful);
    assertThat(clusterer.numberOfClusters()).isEqualTo(2);
  }

  @Test
  void wekasFiltersUseIt() throws Exception {
    AddCluster labels = new AddCluster();
    labels.setClusterer(twoClusters());
    labels.setInputFormat(faithful);
    assertThat(Filter.useFilter(faithful, labels).attributeStats(2).nominalCounts)
        .containsExactly(175, 97);
    ClusterMembership shares = new ClusterMembership();
    shares.setDensityBasedClusterer(twoClusters());
    shares.setInputFormat(faithful);
    assertThat(Filter.useFilter(faithful, shares).meanOrMode(0)).isCloseTo(0.644, within(1e-3));
  }

  @Test
  void noiseIsTheLastCluster() throws Exception {
    Instances data = new Instances(faithful);
    data.add(new DenseInstance(1, new double[] {12, 5}));
    GaussianMixture clusterer = twoClusters();
    clusterer.setNoise(true);
    clusterer.buildClusterer(data);
    assertThat(clusterer.numberOfClusters()).isEqualTo(3);
    assertThat(clusterer.clusterInstance(data.lastInstance())).isEqualTo(2);
  }

  @Test
  void exponentialsMatchDirectOptimisation() throws Exception {
    Instances coal = read("coal");
    ExponentialMixture clusterer = new ExponentialMixture();
    clusterer.setNumClusters(2);
    clusterer.buildClusterer(coal);
    assertThat(logLikelihood(clusterer, coal)).isCloseTo(-1196.257559, within(1e-3));
  }

  private static GaussianMixture twoClusters() throws Exception {
    GaussianMixture clusterer = new GaussianMixture();
    clusterer.setOptions(Utils.splitOptions("-N 2 -covariance VVV"));
    return clusterer;
  }

  private static GaussianMixture fitted(Instances data) throws Exception {
    GaussianMixture clusterer = twoClusters();
    clusterer.buildClusterer(data);
    return clusterer;
  }

  private static FitSummary summary(AbstractMixture clusterer) {
    return clusterer.document().orElseThrow().fit();
  }

  private static double logLikelihood(AbstractMixture clusterer, Instances data) {
    return data.stream().mapToDouble(clusterer::logDensityForInstance).sum();
  }

  private static Instances sparse(Instances data) {
    Instances sparse = new Instances(data, 0);
    data.forEach(row -> sparse.add(new SparseInstance(row)));
    return sparse;
  }

  private static Instances csv(CharSequence text, String options) throws Exception {
    CSVLoader loader = new CSVLoader();
    loader.setOptions(Utils.splitOptions(options));
    loader.setSource(stream(text));
    return loader.getDataSet();
  }

  private static ByteArrayInputStream stream(CharSequence text) {
    return new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static Instances read(String name) {
    try {
      return DataSource.read("examples/data/" + name + ".arff");
    } catch (Exception failure) {
      throw new AssertionError(failure);
    }
  }
}
