package mixfit.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import mixfit.document.ModelDocument;
import mixfit.mixture.Sample;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StartStrategiesTest {

  /** The maxima are from mclust and from direct optimisation; see reference/README.md. */
  @ParameterizedTest
  @EnumSource(Initialisation.class)
  void reachesTheKnownMaximaOfBothFamilies(Initialisation strategy) {
    String options = "-N 2 -init " + strategy;
    assertThat(
            Sample.read("faithful")
                .fit(Family.GAUSSIAN, options + " -covariance VVV")
                .fit()
                .logLikelihood())
        .isCloseTo(-1130.263960, within(1e-5));
    assertThat(Sample.read("coal").fit(Family.EXPONENTIAL, options).fit().logLikelihood())
        .isCloseTo(-1196.257559, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource(Initialisation.class)
  void doesNotDependOnAColumnsUnits(Initialisation strategy) {
    // Four clusters in these data have many maxima, so another start would show.
    String options = "-N 4 -covariance VVI -starts 1 -init " + strategy;
    Sample crabs = Sample.read("crabs");
    double[][] stretched =
        Arrays.stream(crabs.numbers()).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(stretched).forEach(row -> row[1] *= 1000);

    assertThat(Sample.of(stretched).fit(Family.GAUSSIAN, options).fit().logLikelihood())
        .isCloseTo(
            crabs.fit(Family.GAUSSIAN, options).fit().logLikelihood() - 200 * Math.log(1000),
            within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Initialisation.class)
  void choosesTheClustersOfAMessyTable(Initialisation strategy) {
    Sample sample = Sample.gaussian(240, 2, 3, 9, 1).withLevels(3, 3).withMissingCells(0.05);
    ModelDocument found =
        sample.fit(Family.GAUSSIAN, "-covariance VVV -max-clusters 4 -init " + strategy);
    assertThat(found.components())
        .hasSize(3)
        .allSatisfy(component -> assertThat(component.weight()).isCloseTo(1.0 / 3, within(0.02)));
  }

  @ParameterizedTest
  @EnumSource(Initialisation.class)
  void theNoiseKeepsNoWholeGroup(Initialisation strategy) {
    Sample clean = Sample.gaussian(240, 3, 3, 7, 1);
    assertThat(
            clean
                .fit(Family.GAUSSIAN, "-N 3 -covariance EEE -noise -init " + strategy)
                .components())
        .allSatisfy(component -> assertThat(component.weight()).isCloseTo(1.0 / 3, within(0.03)));
  }

  @Test
  void agglomerationSamplesALargeTable() {
    ModelDocument found =
        Sample.gaussian(150_000, 2, 3, 9, 1)
            .fit(Family.GAUSSIAN, "-N 3 -covariance VVV -init HIERARCHICAL");
    assertThat(found.components())
        .allSatisfy(component -> assertThat(component.weight()).isCloseTo(1.0 / 3, within(1e-3)));
  }
}
