package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import mixfit.document.Component;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Reports;
import mixfit.mixture.Sample;
import mixfit.settings.Algorithm;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the algorithms find, as it reaches the panel and the JSON. */
class DocumentBuilderTest {
  private static final String FROM = "-start src/test/resources/reference/";

  private static void assertWarns(ModelDocument fit, String words) {
    assertThat(ModelJson.read(ModelJson.write(fit), "the fit").warnings())
        .anyMatch(warning -> warning.contains(words));
    assertThat(Reports.text(fit).replaceAll("\\s+", " ")).contains(words);
  }

  @ParameterizedTest
  @EnumSource
  void everyAlgorithmFindsTheGroupsOfMessyData(Algorithm algorithm) {
    String options = "-max-clusters 3 -algorithm " + algorithm;
    Sample round = Sample.gaussian(160, 2, 2, 7, 1).messy(2).withWeights(i -> 0.5 + i % 3 / 2.0);
    Sample waits =
        Sample.exponential(160, 2, 2, 30, 1).messy(2).withWeights(i -> 0.5 + i % 3 / 2.0);
    for (ModelDocument fit :
        List.of(
            round.fit(Family.GAUSSIAN, options + " -covariance VVV -noise"),
            waits.fit(Family.EXPONENTIAL, options + " -prior FRALEY_RAFTERY"))) {
      assertThat(fit.components()).hasSize(2);
      assertThat(fit.components().get(1).weight()).isCloseTo(0.5, within(0.05));
      FitSummary summary = fit.fit();
      assertThat(summary.algorithm()).isEqualTo(algorithm.name());
      assertThat(summary.converged()).isTrue();
      assertThat(summary.lowerBound() != null).isEqualTo(algorithm == Algorithm.VB);
    }
  }

  @ParameterizedTest
  @CsvSource({
    FROM + "karlis-start-b.json -acceleration NONE -stop LOGLIK, plateau",
    FROM + "karlis-start-a.json -max-iterations 2, cap of 2 iterations",
    "-N 2 -algorithm SAEM -max-iterations 20, before the end of its chain",
    FROM + "karlis-start-a.json -algorithm CEM -standard-errors, standard errors",
    FROM
        + "karlis-start-b.json -acceleration NONE -stop LOGLIK -standard-errors, no standard errors"
  })
  void aRunsWarningIsShown(String options, String words) {
    assertWarns(Sample.read("karlis").fit(Family.EXPONENTIAL, options), words);
  }

  @Test
  void aClusterThatFadesAwayIsReported() {
    Sample single = Sample.exponential(90, 1, 1, 1, 791);
    assertWarns(single.fit(Family.EXPONENTIAL, "-N 3 -prior FRALEY_RAFTERY"), "clusters emptied");
  }

  @Test
  void standardErrorsFollowTheirClusters() {
    // Far apart, each group has the textbook errors of a sample of its own.
    Sample sample = Sample.gaussian(300, 2, 2, 50, 1).withWeights(i -> i % 2 == 0 ? 1 : 4);
    ModelDocument fit = sample.fit(Family.GAUSSIAN, "-N 2 -covariance VVV -standard-errors");
    assertThat(Reports.text(fit)).contains("std. error");
    for (Component component : ModelJson.read(ModelJson.write(fit), "the fit").components()) {
      double rows = 750 * component.weight();
      Component errors = component.standardErrors();
      assertThat(errors.weight()).isCloseTo(Math.sqrt(0.2 * 0.8 / 750), within(1e-8));
      assertThat(errors.mean()[1])
          .isCloseTo(component.deviation(1) / Math.sqrt(rows), within(1e-8));
      assertThat(errors.covariance(0, 0))
          .isCloseTo(component.covariance(0, 0) * Math.sqrt(2 / rows), within(1e-8));
    }
  }

  @Test
  void theNoiseHasAnErrorAndAPriorIsNoted() {
    Sample sample = Sample.gaussian(100, 2, 1, 0, 1);
    for (int i = 0; i < 10; i++) {
      sample.numbers()[i] = new double[] {900 * Math.cos(i), 900 * Math.sin(i)};
    }
    ModelDocument fit =
        sample.fit(Family.GAUSSIAN, "-N 1 -covariance VVI -noise -sigma0 1 -standard-errors");
    // The binomial error of 10 far rows in 100: √(0.1 × 0.9 / 100).
    assertThat(fit.noise().weightStandardError()).isCloseTo(0.03, within(1e-4));
    assertThat(fit.notes()).anyMatch(note -> note.contains("penalised"));
  }

  @Test
  void errorsAwayFromTheMaximumAreCalledRough() {
    String options = FROM + "iris-start.json -covariance VVV -algorithm CEM -standard-errors";
    ModelDocument fit = Sample.read("iris").fit(Family.GAUSSIAN, options);
    assertThat(fit.components().get(0).standardErrors()).isNotNull();
    assertWarns(fit, "standard errors are rough");
  }

  @Test
  void aModelWithTooManyParametersSaysWhyItHasNoErrors() {
    ModelDocument fit =
        Sample.gaussian(200, 63, 1, 0, 1)
            .fit(Family.GAUSSIAN, "-N 1 -covariance VVV -standard-errors");
    assertThat(fit.components().get(0).standardErrors()).isNull();
    assertWarns(fit, "2079 free parameters"); // 63 means and 63 × 64 / 2 covariances.
  }
}
