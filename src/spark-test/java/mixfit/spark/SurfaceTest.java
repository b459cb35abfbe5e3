package mixfit.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import mixfit.Surface;
import mixfit.spark.cli.InputOption;
import org.junit.jupiter.api.Test;

/** Pipelines and command lines written against a release keep working. */
class SurfaceTest {
  @Test
  void theSurfaceIsThePromisedOne() throws IOException {
    String options =
        Arrays.stream(InputOption.values())
            .map(InputOption::argument)
            .sorted()
            .collect(Collectors.joining("; ", "options: ", ""));
    Surface.assertPromised(
        List.of(
            Surface.line(FiniteMixture.class),
            Surface.line(FiniteMixtureModel.class),
            Surface.line(Main.class),
            options),
        Path.of("src/spark-test/spark-surface.txt"));
  }
}
