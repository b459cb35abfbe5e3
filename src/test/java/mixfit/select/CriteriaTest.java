package mixfit.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import mixfit.algorithm.Setup;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.Sample;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** AIC3 = −2ℓ + 3ν and NEC = entropy / (ℓ_G − ℓ_1), against reference/direct.py. */
class CriteriaTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/criteria.csv", numLinesToSkip = 1)
  void aFitHasTheValuesOfDirectOptimisation(String data, String model, double aic3, double nec) {
    String start = "-start src/test/resources/reference/" + data + "-start.json";
    FitSummary fit = Sample.read(data).fit(Family.GAUSSIAN, start + " -covariance " + model).fit();
    assertThat(fit.aic3()).isCloseTo(aic3, within(1e-5));
    assertThat(fit.nec()).isCloseTo(nec, within(5e-6));
  }

  /** The one-component baseline is that of the candidate's own covariance model. */
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/criteria.csv", numLinesToSkip = 1)
  void aCandidateOfTheSearchHasThemToo(String data, String model, double aic3, double nec) {
    int components = Setup.start(data + "-start").size();
    Candidate candidate =
        Sample.read(data).fit(Family.GAUSSIAN, "-N " + components).candidates().stream()
            .filter(it -> it.covariance().equals(model))
            .findAny()
            .orElseThrow();
    // A candidate that cannot win is not run to the end.
    assertThat(candidate.aic3()).isCloseTo(aic3, within(0.1));
    assertThat(candidate.nec()).isCloseTo(nec, withinPercentage(5));
  }

  @Test
  void necIsOneForOneComponentAndInfiniteWithoutAGain() {
    ClassificationEntropy fit = new ClassificationEntropy(-100, 6, -3);
    assertThat(Criteria.of(fit, 5, 50, 1, -100).get(Criterion.NEC)).isEqualTo(1);
    assertThat(Criteria.of(fit, 5, 50, 2, -124).get(Criterion.NEC)).isEqualTo(6.0 / 24);
    assertThat(Criteria.of(fit, 5, 50, 2, -100).get(Criterion.NEC)).isInfinite();
    assertThat(Criteria.of(fit, 5, 50, 2, -99).get(Criterion.NEC)).isInfinite();
  }
}
