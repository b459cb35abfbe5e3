package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import mixfit.document.ModelJson;
import mixfit.settings.Family;
import mixfit.table.ArrayTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar, beside nothing but Spark. */
class SubmitIT {
  @TempDir Path folder;

  @Test
  void sparkSubmitWritesTheModelOfOneMachineAndItsReport() throws Exception {
    double[][] rows = Fixtures.groups(500, 1);
    Fixtures.csv(folder.resolve("rows.csv"), "x1,x2,x3", rows);
    String line =
        "-input rows.csv -N 3 -covariance VVV -json model.json -report page.html -assignments"
            + " scored.csv";
    Installation spark = new Installation(folder);
    try {
      assertThat(spark.submit(List.of(), List.of(), List.of(line.split(" "))).finish())
          .contains("BIC");
    } finally {
      spark.stop();
    }
    Fixtures.assertSameModel(
        ModelJson.read(folder.resolve("model.json")),
        Fixtures.local(ArrayTable.of(rows), Family.GAUSSIAN, "-N", "3", "-covariance", "VVV"));
    assertThat(folder.resolve("page.html")).content().contains("<html");
    assertThat(Files.readAllLines(folder.resolve("scored.csv"))).hasSize(501);
  }

  @Test
  void theJarHoldsNoHostAndNoLibraryUnderItsOwnName() throws IOException {
    assertThat(entries(Installation.JAR))
        .filteredOn(name -> name.endsWith(".class"))
        .contains("mixfit/spark/FiniteMixture.class")
        .allMatch(name -> name.matches("mixfit/(?!examples).*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"target/mixfit-weka.zip", "target/mixfit-elki.jar"})
  void thePluginsStillHoldNothingOfSpark(Path plugin) throws IOException {
    assumeTrue(Files.exists(plugin), "the default build has not run");
    assertThat(entries(plugin))
        .contains("mixfit/engine/Engine.class")
        // The zip carries the whole project's source.
        .filteredOn(name -> !name.matches("(src|examples)/.*") || name.matches(".*\\.(class|jar)"))
        .noneMatch(name -> name.matches("(.*/)?(spark|scala|hadoop)[/-].*"));
  }

  private static List<String> entries(Path archive) throws IOException {
    try (InputStream bytes = Files.newInputStream(archive)) {
      return entries(new ZipInputStream(bytes));
    }
  }

  /** Lists an archive and the jars inside it. */
  private static List<String> entries(ZipInputStream archive) throws IOException {
    List<String> names = new ArrayList<>();
    for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
      names.add(entry.getName());
      if (entry.getName().endsWith(".jar")) {
        names.addAll(entries(new ZipInputStream(archive)));
      }
    }
    return names;
  }
}
