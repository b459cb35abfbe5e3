package mixfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import mixfit.document.ModelJson;
import mixfit.settings.Family;
import mixfit.table.ArrayTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, beside nothing but Spark. */
class SubmitIT {
  @TempDir Path folder;

  @Test
  void sparkSubmitWritesTheModelOfOneMachineAndItsReport() throws Exception {
    double[][] rows = Fixtures.groups(500, 1);
    Fixtures.csv(folder.resolve("rows.csv"), "x1,x2,x3", rows);
    String line = "-input rows.csv -N 3 -covariance VVV -json model.json -report page.html";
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
  }

  @Test
  void theJarHoldsNoHostAndNoLibraryUnderItsOwnName() throws IOException {
    try (ZipFile jar = new ZipFile(Installation.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("mixfit/spark/FiniteMixture.class")
          .allMatch(name -> name.matches("mixfit/(?!examples).*"));
    }
  }
}
