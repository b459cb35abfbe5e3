package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.mixture.Sample;
import mixfit.settings.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Sigma0Test {
  private static final Sample FAITHFUL = Sample.read("faithful");

  @ParameterizedTest
  @ValueSource(strings = {"EII", "VVI", "VVV"})
  void theDefaultDependsOnTheDataAlone(String model) {
    FitSummary alone =
        FAITHFUL.fit(Family.GAUSSIAN, "-N 2 -prior SIGMA0 -covariance " + model).fit();
    double wanted = FAITHFUL.scatter().scale(0.1 / FAITHFUL.size()).determinant();
    assertThat(alone.logSigma0()).isCloseTo(Math.log(wanted), within(1e-10));
    Candidate amongOthers =
        FAITHFUL.fit(Family.GAUSSIAN, "-N 2 -prior SIGMA0").candidates().stream()
            .filter(it -> it.covariance().equals(model))
            .findAny()
            .orElseThrow();
    assertThat(amongOthers.logLikelihood()).isCloseTo(alone.logLikelihood(), within(0.01));
  }

  /** The columns are correlated, but not within a group, so a diagonal model wins. */
  private static Sample roundGroupsOnADiagonal() {
    Random random = new Random(1);
    double[][] rows = new double[300][];
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              9 * (i % 3) + random.nextGaussian(), 30 * (i % 3) + 3 * random.nextGaussian()
            });
    return Sample.of(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-covariance VII",
        "-covariance VVI",
        "-covariance VVV",
        "-covariance AUTO",
        "-covariance VVI -algorithm VB"
      })
  void theReportedValueRepeatsAFitUnderFraleyAndRafterysPrior(String options) {
    Sample sample = roundGroupsOnADiagonal();
    ModelDocument first = sample.fit(Family.GAUSSIAN, "-N 3 -prior FRALEY_RAFTERY " + options);
    String again =
        "-N 3 -sigma0 "
            + Math.exp(first.fit().logSigma0())
            + " "
            + options.replace("AUTO", first.covariance());
    assertThat(sample.fit(Family.GAUSSIAN, again).fit().logLikelihood())
        .isCloseTo(first.fit().logLikelihood(), within(1e-3));
  }
}
