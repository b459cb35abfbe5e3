package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlgorithmsTest {
  /** The settings lie below the covariance models, so they keep a list of their own. */
  @ParameterizedTest
  @EnumSource
  void theSettingsRefuseJustTheModelsThatAnAlgorithmCannotFit(Algorithm algorithm) {
    for (Covariance model : Covariance.values()) {
      Settings settings =
          Settings.of(Family.GAUSSIAN)
              .with(Options.ALGORITHM, algorithm)
              .with(Options.COVARIANCE, model);
      assertThat(catchThrowable(settings::check) == null)
          .as(model.name())
          .isEqualTo(Algorithms.supports(algorithm, Setup.specification(model)));
    }
  }
}
