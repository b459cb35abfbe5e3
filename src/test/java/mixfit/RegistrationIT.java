package mixfit;

import static mixfit.PointFiles.SCENE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import mixfit.examples.registration.Scene;
import mixfit.settings.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registration inside real Weka and ELKI processes. */
class RegistrationIT {
  private static final String CLUSTERER = "weka.clusterers.PointSetRegistration";

  @TempDir Path folder;

  @Test
  void bothHostsFindTheSameMapAndTheFilterAppliesIt() throws Exception {
    Path rows = PointFiles.arff(folder.resolve("rows.arff"), SCENE.rows());
    Path centres = PointFiles.arff(folder.resolve("the centres.arff"), SCENE.centres());
    Path fromWeka = folder.resolve("weka.json");
    Path fromElki = folder.resolve("elki.json");
    Path saved = folder.resolve("saved.model");
    assertThat(
            Hosts.weka(CLUSTERER, "-t", rows, "-centres", centres, "-json", fromWeka, "-d", saved))
        .contains("The map")
        .doesNotContain("Exception");
    assertThat(Hosts.weka(CLUSTERER, "-l", saved, "-T", rows)).containsPattern("23 +10 \\(");
    assertThat(
            Hosts.elki(
                "-dbc.in",
                rows,
                "-dbc.parser",
                "ArffParser",
                "-algorithm",
                "clustering.mixture.PointSetRegistration",
                "-mixture.centres",
                centres,
                "-mixture.json",
                fromElki))
        .contains("matrix * y + translation");
    assertThat(MixtureFit.load(fromElki).logLikelihood())
        .isCloseTo(MixtureFit.load(fromWeka).logLikelihood(), within(1e-9));
    assertThat(Hosts.weka("weka.filters.unsupervised.attribute.AlignPoints", "-i", rows))
        .contains("option centres")
        .doesNotContain("Exception");
    String aligned =
        Hosts.weka(
            "weka.filters.unsupervised.attribute.AlignPoints", "-centres", centres, "-i", rows);
    assertThat(aligned.lines().filter(line -> line.matches("(10\\.9|11\\.0)\\d*,-?0\\.0\\d*")))
        .hasSize(10);
  }

  @Test
  void twentyThousandAgainstTwentyThousandFitInHalfAGigabyte() throws Exception {
    Random random = new Random(1);
    double[][] matrix = Scene.randomMatrix(Transform.AFFINE, 3, random);
    Scene scene = Scene.of(Scene.cube(20_000, 3, random), matrix, 20_000, 1, 0.05, random);
    Path json = folder.resolve("fit.json");
    String output =
        Hosts.weka(
            List.of("-Xmx512m", "-Djava.awt.headless=true"),
            "weka.Run",
            CLUSTERER,
            "-t",
            csv("rows.csv", scene.rows()),
            "-centres",
            csv("centres.csv", scene.centres()),
            "-json",
            json,
            "-report",
            folder.resolve("fit.html"));
    assertThat(output).contains("Log likelihood").doesNotContain("OutOfMemory");
    PointMap map = MixtureFit.load(json).map().orElseThrow();
    assertThat(scene.error(map.matrix(), map.translation())).isLessThan(0.01);
  }

  private Path csv(String name, double[][] points) throws Exception {
    StringBuilder text = new StringBuilder("x,y,z\n");
    for (double[] point : points) {
      text.append(point[0] + "," + point[1] + "," + point[2] + "\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }
}
