package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.settings.BadInputException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  @TempDir Path folder;

  private static Dataset<Row> arff(String name, String schema) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("examples/data", name + ".arff"));
    List<String> rows = lines.subList(lines.indexOf("@data") + 1, lines.size());
    return Fixtures.spark()
        .read()
        .schema(schema)
        .csv(Fixtures.spark().createDataset(rows, Encoders.STRING()));
  }

  private static Dataset<Row> faithful() throws IOException {
    return arff("faithful", "eruptions double, waiting double");
  }

  private static VectorAssembler assembler(String... columns) {
    return new VectorAssembler().setInputCols(columns).setOutputCol("features");
  }

  private static FiniteMixture twoFull() {
    return new FiniteMixture().setK(2).setOptions("-covariance", "VVV");
  }

  private static double logLikelihood(Dataset<Row> scored) {
    return scored.collectAsList().stream().mapToDouble(row -> row.getAs("logDensity")).sum();
  }

  /** The log-likelihood and the 175 rows are mclust's; see the reference folder's README.md. */
  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit() throws IOException {
    new Pipeline()
        .setStages(new PipelineStage[] {assembler("eruptions", "waiting"), twoFull()})
        .save(folder.resolve("plan").toString());
    PipelineModel fitted = Pipeline.load(folder.resolve("plan").toString()).fit(faithful());
    fitted.save(folder.resolve("fitted").toString());
    PipelineModel loaded = PipelineModel.load(folder.resolve("fitted").toString());

    Dataset<Row> scored = loaded.transform(faithful());
    assertThat(scored.columns())
        .containsExactly(loaded.transformSchema(faithful().schema()).names());
    assertThat(logLikelihood(scored)).isCloseTo(-1130.264, within(1e-3));
    List<Row> rows = scored.collectAsList();
    assertThat(rows).isEqualTo(fitted.transform(faithful()).collectAsList());
    assertThat(rows).filteredOn(row -> row.<Integer>getAs("prediction") == 0).hasSize(175);
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(Arrays.stream(row.<Vector>getAs("probability").toArray()).sum())
                    .isCloseTo(1, within(1e-12)));
    FiniteMixtureModel model = (FiniteMixtureModel) loaded.stages()[1];
    assertThat(model.mixture().columns()).containsExactly("eruptions", "waiting");
    assertThat(model.report()).contains("-1130.26");
  }

  @Test
  void featuresAreMatchedByNameOrElseByPosition() throws IOException {
    Dataset<Row> data = faithful().selectExpr("1.0 AS one", "*");
    FiniteMixtureModel model =
        twoFull().fit(assembler("one", "eruptions", "waiting").transform(data));
    double expected = model.mixture().logLikelihood();
    for (Dataset<Row> other :
        List.of(
            assembler("waiting", "eruptions").transform(data),
            data.selectExpr("array(one, eruptions, waiting) AS features"))) {
      assertThat(logLikelihood(model.transform(other))).isCloseTo(expected, within(1e-8));
    }
    Dataset<Row> bare = data.selectExpr("array(eruptions, waiting) AS features");
    assertThat(logLikelihood(FiniteMixtureModel.fromJson(model.toJson()).transform(bare)))
        .isCloseTo(expected, within(1e-8));
    assertThatThrownBy(() -> model.transform(bare).collectAsList())
        .hasStackTraceContaining("vector of length 2");
    Dataset<Row> partial = assembler("waiting").transform(data);
    assertThat(logLikelihood(model.transform(partial))).isCloseTo(expected, within(1e-8));
    assertThat(model.warnings(partial.drop("eruptions")))
        .singleElement()
        .asString()
        .contains("272 rows", "'eruptions'");
    assertThatThrownBy(() -> model.transform(assembler("one").transform(data).select("features")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'eruptions'");
  }

  @Test
  void indexedStringsAreModelledAsCategories() throws IOException {
    Dataset<Row> iris = arff("iris", "a double, b double, c double, d double, kind string");
    PipelineModel fitted =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new StringIndexer().setInputCol("kind").setOutputCol("species"),
                  assembler("species", "a", "c"),
                  twoFull()
                })
            .fit(iris);
    ModelDocument model = Fixtures.document((FiniteMixtureModel) fitted.stages()[2]);
    assertThat(model.nominal().get(0).levels())
        .containsExactly("setosa", "versicolor", "virginica");
    assertThat(logLikelihood(fitted.transform(iris)))
        .isCloseTo(model.fit().logLikelihood(), within(1e-8));
  }

  @Test
  void parametersReachTheFitAndTheModel() throws IOException {
    Dataset<Row> data = assembler("waiting").setOutputCol("x.y").transform(faithful());
    FiniteMixture estimator = twoFull().setFeaturesCol("x.y").setProbabilityCol("");
    FiniteMixtureModel model =
        estimator.fit(
            data, new ParamMap().put(estimator.k(), 1).put(estimator.predictionCol(), "group"));
    assertThat(model.mixture().components()).hasSize(1);
    assertThat(model.copy(ParamMap.empty()).transform(data).columns())
        .containsExactly("eruptions", "waiting", "x.y", "group", "logDensity");
  }

  @Test
  void whatCannotBeDoneIsRefusedBeforeAnyJob() {
    assertRefused(new FiniteMixture().setOptions("-algorithm", "CEMM"), "cannot run on Spark");
    assertRefused(new FiniteMixture().setOptions("-algorithm", "sage"), "cannot run on Spark");
    assertRefused(new FiniteMixture().setFamily("registration"), "cannot run on Spark");
    assertRefused(new FiniteMixture().setOptions("-assignments", "rows.csv"), "transform");
    assertRefused(twoFull().setOptions("-N", "3"), "keep one");
    assertRefused(twoFull().setFeaturesCol("weight"), "give a vector");
    assertRefused(twoFull().setWeightCol("mass"), "no column 'mass'");
    assertRefused(twoFull().setLogDensityCol("weight"), "set logDensityCol");
  }

  private static void assertRefused(FiniteMixture estimator, String words) {
    StructType schema = StructType.fromDDL("features array<double>, weight double");
    assertThatThrownBy(() -> estimator.transformSchema(schema))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void outputsDescribeThemselvesAndParametersHaveTheirUsualAccessors() throws IOException {
    Dataset<Row> rows = assembler("eruptions", "waiting").transform(faithful());
    FiniteMixture estimator = twoFull().setSeed(7).setMaxIter(50).setTol(1e-6);
    assertThat(
            List.of(
                estimator.getK(),
                estimator.getSeed(),
                estimator.getMaxIter(),
                estimator.getTol(),
                estimator.getFeaturesCol()))
        .isEqualTo(List.of(2, 7L, 50, 1e-6, "features"));
    FiniteMixtureModel model = estimator.fit(rows);
    assertThat(Fixtures.document(model).options()).containsSequence("-S", "7");
    // With "keep", the assembler refuses a vector whose size the metadata do not give.
    Row first =
        assembler("probability", "prediction", "logDensity")
            .setOutputCol("all")
            .setHandleInvalid("keep")
            .transform(model.transform(rows))
            .first();
    Vector features = first.getAs("features");
    assertThat(first.<Vector>getAs("all").toArray())
        .startsWith(model.predictProbability(features).toArray())
        .hasSize(4);
    assertThat(model.predict(features)).isEqualTo(first.<Integer>getAs("prediction"));
    assertThat(List.of(model.getK(), model.numFeatures())).containsExactly(2, 2);
  }

  @Test
  void aModelTooLongForSparksMetadataIsSavedAndAnEarlierReleasesLoads() throws IOException {
    String json =
        """
        {"format": 1, "family": "gaussian",
         "components": [{"weight": 1, "mean": [0], "covariance": [[1]]}]}
        """;
    FiniteMixtureModel model = FiniteMixtureModel.fromJson(json);
    new DefaultParamsWriter(model).save(folder.resolve("earlier").toString());
    assertThat(FiniteMixtureModel.load(folder.resolve("earlier").toString()).toJson())
        .isEqualTo(model.toJson());
    // Nine clusters in 330 columns take as many characters.
    model.set(model.document(), json + " ".repeat(21_000_000));
    model.save(folder.resolve("long").toString());
    assertThat(
            FiniteMixtureModel.load(folder.resolve("long").toString())
                .toJson()
                .equals(model.toJson()))
        .isTrue();
  }
}
