package elki.clustering.mixture;

import static mixfit.PointFiles.SCENE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elki.data.Cluster;
import elki.data.Clustering;
import elki.data.model.EMModel;
import elki.data.model.Model;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.utilities.ClassGenericsUtil;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.parameterization.SerializedParameterization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mixfit.PointFiles;
import mixfit.examples.registration.Scene;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElkiRegistrationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\uFEFF",
        "# a comment\nx,y\n",
        "@relation r\n@attribute x numeric\n@attribute y numeric\n@data\n"
      })
  void eachCentreIsAClusterWhereTheMapPutsIt(String header) throws IOException {
    Clustering<Model> result = register(header + PointFiles.lines(SCENE.centres(), ","));
    List<Cluster<Model>> clusters = result.getAllClusters();
    assertThat(clusters).hasSize(24);
    for (int a = 0; a < 24; a++) {
      assertThat(clusters.get(a).size()).isEqualTo(10);
      assertThat(((EMModel) clusters.get(a).getModel()).getMean())
          .containsExactly(
              Scene.moved(SCENE.centres()[a], SCENE.matrix(), SCENE.shift()), within(0.05));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 1/2 3o/4 9/7 1            | '3o'
          0 1/2 NA/4 9/7 1            | missing in row 2
          0,5;1,5;1/2,5;3,1;4/4;9;7   | columns do not match
          0 1/2 3/4 9/7/1 1           | Line 4
          0 1/#NUM! 3/4 9/7 1         | missing in row 2
          a b/c d                     | centres file
          """)
  void aMisreadFileIsRefusedByName(String text, String message) {
    assertThatThrownBy(() -> register(text.replace('/', '\n')))
        .isInstanceOf(AbortException.class)
        .hasMessageContainingAll(message, "the centres.txt");
  }

  private Clustering<Model> register(String centres) throws IOException {
    Path file = Files.writeString(folder.resolve("the centres.txt"), centres);
    Database database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(SCENE.rows()));
    database.initialize();
    List<String> options =
        List.of("-mixture.centres", file.toString(), "-mixture.covariance", "EII");
    PointSetRegistration algorithm =
        ClassGenericsUtil.parameterizeOrAbort(
            PointSetRegistration.class, new SerializedParameterization(options));
    return algorithm.autorun(database);
  }
}
