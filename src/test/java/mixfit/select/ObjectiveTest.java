package mixfit.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mixfit.mixture.ClassificationEntropy;
import mixfit.settings.Family;
import mixfit.settings.Prior;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
  private static Objective objective(Family family, String options) {
    return Searches.space(Tables.plane(50).table(), family, options).objective();
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, -S 1, GUARDED, NONE, false, true",
    "GAUSSIAN, -prior NONE, NO_PRIOR, NONE, false, false",
    "GAUSSIAN, -sigma0 2, NAMED_PRIOR, SIGMA0, false, false",
    "GAUSSIAN, -prior FRALEY_RAFTERY, NAMED_PRIOR, FRALEY_RAFTERY, false, false",
    "AUTO, -S 1, GUARDED, AUTO, true, false",
    "AUTO, -prior NONE, NO_PRIOR, NONE, true, false",
    "AUTO, -prior SIGMA0, NAMED_PRIOR, SIGMA0, true, false"
  })
  void theSettingsNameOneRegime(
      Family family,
      String options,
      Objective.Regime regime,
      Prior prior,
      boolean byCells,
      boolean standIn) {
    Objective objective = objective(family, options);
    assertThat(objective.regime()).isEqualTo(regime);
    assertThat(objective.prior().prior()).isEqualTo(prior);
    assertThat(objective.prior().rounded()).isEqualTo(byCells);
    assertThat(objective.standIn() != null).isEqualTo(standIn);
  }

  /** For ℓ = −100, 7 parameters, 3 components, 50 rows and Σ ln max τ = −4. */
  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, BIC, 227.3842",
    "GAUSSIAN, ICL, 235.3842",
    "AUTO, BIC, 233.3842",
    "AUTO, AIC, 220",
    "AUTO, NEC, 0.25"
  })
  void theScoreIsTheCriterionAndForGroupsTwoMoreAComponent(
      Family family, String criterion, double score) {
    Criteria criteria = Criteria.of(new ClassificationEntropy(-100, 5, -4), 7, 50, 3, -120);
    assertThat(objective(family, "-criterion " + criterion).score(criteria, 3))
        .isCloseTo(score, within(1e-4));
  }

  @Test
  void aRunIsWorthwhileDownToADecisiveLag() {
    Objective objective = objective(Family.AUTO, "-S 1");
    double penalty = objective.penalty(7, 3, 50);
    assertThat(-2 * objective.worthwhile(penalty, 200) + penalty).isCloseTo(210, within(1e-9));
  }
}
