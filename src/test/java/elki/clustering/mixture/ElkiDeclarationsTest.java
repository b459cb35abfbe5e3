package elki.clustering.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elki.data.Clustering;
import elki.data.model.EMModel;
import elki.data.model.Model;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.utilities.ClassGenericsUtil;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.parameterization.SerializedParameterization;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.document.ModelJson;
import mixfit.engine.RecordedCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElkiDeclarationsTest {
  @TempDir Path folder;

  private Clustering<Model> cluster(String columns, String... names) {
    List<double[]> cells = Stream.of(names).map(RecordedCase::column).toList();
    double[][] rows =
        IntStream.range(0, 300)
            .mapToObj(i -> cells.stream().mapToDouble(column -> column[i]).toArray())
            .toArray(double[][]::new);
    Database database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(rows));
    database.initialize();
    List<String> arguments =
        List.of(
            "-mixture.k",
            "2",
            "-mixture.covariance",
            "VVV",
            "-mixture.columns",
            columns,
            "-mixture.json",
            folder.resolve("fit.json").toString());
    GaussianMixture algorithm =
        ClassGenericsUtil.parameterizeOrAbort(
            GaussianMixture.class, new SerializedParameterization(arguments));
    return algorithm.autorun(database);
  }

  /** The figures are SciPy's, from reference/recorded.csv. */
  @Test
  void aModelHasItsMeansInTheOrderOfTheColumns() {
    Clustering<Model> result = cluster("column 1: poisson; column 2: point 0", "visits", "debt");
    assertThat(ModelJson.read(folder.resolve("fit.json")).fit().logLikelihood())
        .isCloseTo(-1345.157161, within(1e-4));
    assertThat(((EMModel) result.getAllClusters().get(0).getModel()).getMean())
        .containsExactly(new double[] {2, 9.907}, within(0.1));
  }

  /** SciPy gives ln x the mean 1.468511 and the variance 0.162621. */
  @Test
  void aPowerScaleIsTakenBackToTheDataForTheVisualiser() {
    EMModel first =
        (EMModel) cluster("column 1: power 0", "income").getAllClusters().get(0).getModel();
    double median = Math.exp(1.468511);
    assertThat(first.getMean()[0]).isCloseTo(median, within(1e-3));
    assertThat(first.getCovarianceMatrix()[0][0])
        .isCloseTo(median * median * 0.162621, within(1e-3));
  }

  @Test
  void aWrongWordAborts() {
    assertThatThrownBy(() -> cluster("column 1: poison", "visits"))
        .isInstanceOf(AbortException.class)
        .hasMessageContainingAll("'column 1'", "poisson");
  }
}
