package mixfit.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import mixfit.data.Progress;
import mixfit.document.Candidate;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.engine.Engine;
import mixfit.host.Reports;
import mixfit.report.text.Numbers;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The procedure sets piles apart whenever it is run, and reports each model's one BIC. */
class ProcedureTest {
  /** Two groups in x, to one decimal, and in both a debt that is 0 for a third of the rows. */
  private static Table debts(int rows, boolean piled) {
    double[] x = Tables.normal(rows, 1);
    double[] debt = Tables.normal(rows, 2);
    return new Tables(rows)
        .numbers("x", i -> Math.rint(10 * (x[i] + 6 * (i % 2))) / 10)
        .numbers("debt", i -> piled && i % 3 == 0 ? 0 : 8 + debt[i])
        .table();
  }

  private static ModelDocument fit(Table table, Family family, String options) {
    return Engine.fit(table, Settings.parse(family, List.of(options.split(" "))), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, 240, true",
    "GAUSSIAN, 6000, true",
    "AUTO, 240, false",
    "AUTO, 240, true",
    "AUTO, 6000, false"
  })
  void theChosenCandidateHasTheFitsCriteriaAndTheLowestScore(
      Family family, int rows, boolean piled) {
    ModelDocument model = fit(debts(rows, piled), family, "-max-clusters 3 -covariance VVI");
    Candidate chosen =
        model.candidates().stream()
            .filter(it -> it.score() != null)
            .min(Comparator.comparingDouble(Candidate::score))
            .orElseThrow();
    assertThat(chosen.clusters()).isEqualTo(model.components().size()).isEqualTo(2);
    assertThat(chosen.bic()).isEqualTo(model.fit().bic()).isNotEqualTo(chosen.score());
    assertThat(chosen.icl()).isEqualTo(model.fit().icl());
    assertThat(
            Reports.text(model)
                .lines()
                .filter(line -> line.endsWith("chosen") && line.contains("VVI")))
        .singleElement()
        .asString()
        .contains(Numbers.fixed(model.fit().bic(), 2), Numbers.fixed(chosen.score(), 2));
    assertThat(Reports.text(model)).contains("Ranking score of every candidate");
  }

  /** On a sample of 20,000 rows in 30,000, the standard error is about 170. */
  @ParameterizedTest
  @CsvSource({"240, 1e-6", "6000, 1e-6", "30000, 500"})
  void aRivalHasTheBicThatItGetsWhenItIsAskedFor(int rows, double error) {
    Table table = debts(rows, true);
    Candidate one =
        fit(table, Family.GAUSSIAN, "-max-clusters 2 -covariance VVI").candidates().get(0);
    assertThat(one.bic())
        .isCloseTo(fit(table, Family.GAUSSIAN, "-N 1 -covariance VVI").fit().bic(), within(error));
  }

  @Test
  void aClassicalFitHasNoOtherFigure() {
    ModelDocument model = fit(debts(240, false), Family.GAUSSIAN, "-max-clusters 3");
    assertThat(model.candidates()).allMatch(it -> it.score() == null);
    assertThat(Reports.text(model)).doesNotContainIgnoringCase("ranking score");
  }

  @Test
  void theAnalysesMakeNoClusterOfAPile() {
    ModelDocument model =
        fit(
            debts(240, true),
            Family.GAUSSIAN,
            "-max-clusters 4 -covariance VVI -sensitivity -bootstrap 19");
    assertThat(Objects.requireNonNull(model.sensitivity()).refits().subList(0, 5))
        .allMatch(it -> it.clusters() == 2 && it.agreement() > 0.95);
    assertThat(model.list(SectionType.TESTS).get(0).pValue()).isEqualTo(0.05);
    assertThat(model.list(SectionType.TESTS).get(1).pValue()).isGreaterThan(0.05);
    assertThat(model.clusters()).allMatch(it -> it.stability() > 0.95);
  }
}
