package mixfit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.data.DeclarationKeyword;
import mixfit.document.ModelDocument;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Student's t, latent factors and powers reach the maxima of reference/auto.py. */
class DirectOptimisationTest {
  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[][] rows(String table) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/reference/auto-rows.csv")).stream()
        .filter(line -> line.startsWith(table + ","))
        .map(line -> numbers(line.substring(table.length() + 1)))
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/auto.csv", numLinesToSkip = 1)
  void theMaximumIsReached(
      String table,
      String covariance,
      String tails,
      double logLikelihood,
      Double freedom,
      String powers)
      throws IOException {
    Settings settings =
        Simulated.settings(
            Family.AUTO,
            "-N 2 -merge 2 -prior NONE -tails "
                + tails
                + " -covariance "
                + covariance
                + (covariance.startsWith("FACTOR") ? " -factors 2" : "")
                + (powers == null ? " -columns *:number" : ""));
    MixtureFit fit = MixtureFit.of(rows(table), settings);
    ModelDocument model = Simulated.document(fit);
    // The powers are rounded, and their steps end when one gains less than a unit of BIC.
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(powers == null ? 0.01 : 0.5));
    if (freedom != null) {
      assertThat(model.components().get(0).find("degreesOfFreedom")[0][0])
          .isCloseTo(freedom, within(0.01));
    }
    if (powers != null) {
      assertThat(
              IntStream.range(0, 2)
                  .mapToDouble(j -> model.declaration(j).number(DeclarationKeyword.POWER))
                  .toArray())
          .containsExactly(numbers(powers), within(0.1));
      assertThat(fit.parameters()).isEqualTo(11 + 2);
    }
  }
}
