package mixfit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Progress;
import mixfit.data.Workers;
import mixfit.plan.Plan;
import mixfit.plan.TableInput;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.Table;
import mixfit.table.Tables;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plan and its parts, before any final search. */
class AutoModelSearchTest {
  private static Plan plan(Table table, String options) {
    Settings settings = Simulated.settings(Family.AUTO, options);
    Screening profile = Screening.of(table, ScreeningRules.of(settings));
    try (Workers workers = new Workers(1)) {
      return new AutoModelSearch(new TableInput(table), profile, settings, workers)
          .plan(Progress.NONE);
    }
  }

  /** Two groups, in a log-normal column and a count; and a column that says nothing. */
  private static Tables twoGroups(int rows, int seed) {
    Random random = new Random(seed);
    return new Tables(rows)
        .numbers("income", i -> Math.exp(0.6 * random.nextGaussian() + 3 * (i % 2)))
        .numbers(
            "visits", i -> random.doubles(400).filter(u -> u < (i % 2 == 0 ? 0.005 : 0.05)).count())
        .numbers("noise", i -> random.nextGaussian());
  }

  /** From 4,000 rows the plan is made on a sample. */
  @ParameterizedTest
  @CsvSource({"500, 1, 1", "500, 2, 1", "500, 3, 3", "4500, 4, 1", "4500, 5, 3"})
  void eachColumnGetsItsKind(int rows, int seed, int heaviest) {
    Table table = twoGroups(rows, seed).weights(i -> 1 + i / 2 % heaviest).table();
    Plan plan = plan(table, "-max-clusters 3 -covariance VVI -weights SAMPLING -S " + seed);
    Declarations found = plan.screening().declarations();
    assertThat(found.of("income").number(DeclarationKeyword.POWER)).isCloseTo(0, within(0.15));
    assertThat(found.of("visits").kind()).isEqualTo(DeclarationKeyword.POISSON);
    assertThat(found.of("noise").kind()).isEqualTo(DeclarationKeyword.COMMON);
    assertThat(plan.scope().extraParameters()).isEqualTo(1);
    assertThat(plan.scope().seeds().get(0).mixture().size()).isEqualTo(2);
    assertThat(plan.screening().rows()).isEqualTo(rows);
  }

  @Test
  void aValueBeyondTheSampleRulesAKindOut() {
    Tables source = twoGroups(9000, 1);
    // The sample hardly ever draws a row that is so light.
    Table table =
        new Tables(9000)
            .numbers("income", i -> i == 77 ? -5 : source.cell(0, i))
            .numbers("visits", i -> i == 77 ? 0.5 : source.cell(1, i))
            .weights(i -> i == 77 ? 1e-6 : 1)
            .table();
    assertThat(plan(table, "-N 2 -covariance VVI").screening().declarations().toString())
        .doesNotContain("power", "poisson", "count");
  }

  @Test
  void aGivenNumberOfClustersFixesTheComponents() {
    Plan plan = plan(twoGroups(300, 1).table(), "-N 2");
    assertThat(List.of(plan.scope().min(), plan.scope().max(), plan.merging().clusters()))
        .containsOnly(2);
    assertThat(plan.scope().specifications())
        .isNotEmpty()
        .hasSizeLessThanOrEqualTo(6)
        .isSubsetOf(plan.offered());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5, 2})
  void theProfileFindsThePowerThatMadeTheValuesOfTheRowsThatCount(double power) {
    double[] z = Tables.normal(8000, 1);
    double[] values = new double[z.length];
    double[][] masses = new double[1][z.length];
    Arrays.setAll(values, i -> i % 2 == 0 ? Math.pow(4.5 + z[i], 1 / power) : Math.exp(3 * z[i]));
    Arrays.setAll(masses[0], i -> i % 2 == 0 ? 2 : 0);
    PowerProfile profile = new PowerProfile(values, masses, new double[1][z.length]);
    assertThat(profile.maximum(0)).isCloseTo(power, within(0.2 * Math.abs(power)));
    assertThat(profile.maximum(Double.MAX_VALUE)).isEqualTo(1);
  }

  @Test
  void aMarginShowsGroupsOnlyIfBothHaveWeight() {
    double[] z = Tables.normal(400, 1);
    double[] column = new double[400];
    double[] weights = new double[400];
    Arrays.setAll(column, i -> z[i] + 5 * (i % 2));
    Arrays.fill(weights, 1);
    assertThat(MarginalGroups.exist(column, weights)).isTrue();
    Arrays.setAll(weights, i -> i % 2);
    assertThat(MarginalGroups.exist(column, weights)).isFalse();
  }
}
