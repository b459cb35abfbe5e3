package weka.classifiers.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.Hosts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixtureDiscriminantIT {
  @TempDir Path folder;

  @Test
  void textsThatOutgrowTheHeapAreRefusedByTheirColumn() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("long.arff"),
            "@relation r\n@attribute note string\n@attribute kind {a,b}\n@data\n");
    String text = "x".repeat(1_000_000);
    Files.write(
        file,
        IntStream.range(0, 70).mapToObj(i -> text + i + ",a").toList(),
        StandardOpenOption.APPEND);
    List<String> small = List.of("-Djava.awt.headless=true", "-Xmx64m");
    assertThat(Hosts.weka(small, "weka.Run", MixtureDiscriminant.class.getName(), "-t", file))
        .contains("column 'note'", "-Xmx")
        .doesNotContain("OutOfMemory");
    assertThat(Hosts.status()).isEqualTo(1);
  }
}
