package mixfit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.document.Sensitivity;
import mixfit.document.Sensitivity.Refit;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.mixture.Sample;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;

class SensitivityAnalysisTest {
  /** mclust chooses VVV with 3 clusters for these data. */
  private static final Sample DIABETES = Sample.read("diabetes");

  private static final String OPTIONS = "-covariance VVV -max-clusters 4";

  @Test
  void theAnswerHoldsUnderSomePriorsAndGivesWayUnderStrongOnes() {
    ModelDocument found = DIABETES.fit(Family.GAUSSIAN, OPTIONS + " -sensitivity");
    Sensitivity sensitivity = found.sensitivity();
    List<Refit> refits = sensitivity.refits();

    assertThat(refits).extracting(Refit::logSigma0).isSorted();
    assertThat(refits)
        .filteredOn(sensitivity::isStable)
        .hasSizeGreaterThan(1)
        .allMatch(refit -> refit.clusters() == 3 && refit.agreement() > 0.8);
    assertThat(sensitivity.isStable(refits.get(refits.size() - 1))).isFalse();
    assertThat(found.fit()).isEqualTo(DIABETES.fit(Family.GAUSSIAN, OPTIONS).fit());
  }

  @Test
  void aRefitIsWhatThatSigma0Gives() {
    Refit refit =
        DIABETES.fit(Family.GAUSSIAN, OPTIONS + " -sensitivity").sensitivity().refits().get(4);
    ModelDocument direct =
        DIABETES.fit(Family.GAUSSIAN, OPTIONS + " -sigma0 " + Math.exp(refit.logSigma0()));
    assertThat(direct.components()).hasSize(refit.clusters());
    assertThat(direct.fit().logLikelihood()).isCloseTo(refit.logLikelihood(), within(1e-3));
  }

  @Test
  void variationalRefitsCountTheClustersInUse() {
    ModelDocument found =
        Sample.read("faithful")
            .fit(Family.GAUSSIAN, "-N 5 -covariance VVV -algorithm VB -sensitivity");
    assertThat(found.components()).hasSize(2);
    assertThat(found.sensitivity().refits()).isNotEmpty().allMatch(refit -> refit.clusters() == 2);
    assertThat(found.sensitivity().stableFrom()).isNotNull();
  }

  @Test
  void theRangeFollowsTheUnits() {
    Sample coal = Sample.read("coal");
    List<Refit> days = coal.fit(Family.EXPONENTIAL, "-sensitivity").sensitivity().refits();
    List<Refit> hours =
        coal.map(x -> 24 * x).fit(Family.EXPONENTIAL, "-sensitivity").sensitivity().refits();
    for (int k = 0; k < days.size(); k++) {
      assertThat(hours.get(k).logSigma0() - days.get(k).logSigma0())
          .isCloseTo(2 * Math.log(24), within(1e-3));
      assertThat(hours.get(k).clusters()).isEqualTo(days.get(k).clusters());
    }
  }

  @Test
  void theAdjustedRandIndexIsScikitLearns() {
    // adjusted_rand_score([0, 0, 1, 2], [0, 0, 1, 1]) and ([0, 0, 1, 1], [0, 1, 0, 1]).
    assertThat(AdjustedRandIndex.index(new double[] {2, 0, 0, 1, 0, 1}, 2))
        .isCloseTo(4.0 / 7, within(1e-12));
    assertThat(AdjustedRandIndex.index(new double[] {1, 1, 1, 1}, 2))
        .isCloseTo(-0.5, within(1e-12));
    assertThat(AdjustedRandIndex.index(new double[] {5}, 1)).isEqualTo(1);
  }
}
