package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.settings.Criterion;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.SampledTable;
import mixfit.table.Table;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of a model where criteria, weights or piles are at their limits. */
class ChoiceEdgesTest {
  private static ModelDocument fit(Tables table, Family family, String... options) {
    return Engine.fit(table.table(), Settings.parse(family, List.of(options)), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 1", "GAUSSIAN, 1", "AUTO, 2"})
  void necDoesNotGiveEveryColumnTheSpreadOfTheWidest(Family family, String clusters) {
    double[] far = Tables.normal(60, 3);
    Tables table = Tables.plane(60).numbers("far", i -> 1e9 * (far[i] + 8 * (i % 2)));
    ModelDocument model = fit(table, family, "-N", clusters, "-criterion", "NEC");
    assertThat(model.components().get(0).covariance(0, 0)).isBetween(0.3, 3.0);
  }

  @Test
  void sabicGivesWayWhereItHasNoPenalty() {
    ModelDocument few = fit(Tables.plane(15), Family.GAUSSIAN, "-criterion", "SABIC");
    assertThat(few.fit().bic()).isEqualTo(fit(Tables.plane(15), Family.GAUSSIAN).fit().bic());
    assertThat(few.warnings()).anyMatch(it -> it.contains("SABIC") && it.contains("BIC chose"));
    assertThat(
            fit(Tables.plane(23), Family.GAUSSIAN, "-N", "1", "-criterion", "SABIC")
                .fit()
                .criterion())
        .hasToString(Criterion.SABIC.name());
  }

  @Test
  void mergingGivesNoAdviceOnAMinimumThatWasNotSet() {
    assertThat(
            fit(Tables.plane(300), Family.GAUSSIAN, "-merge", "3", "-covariance", "EII").warnings())
        .noneMatch(it -> it.contains("-min-clusters"));
    assertThat(
            fit(Tables.plane(300), Family.GAUSSIAN, "-min-clusters", "3", "-covariance", "EII")
                .warnings())
        .anyMatch(it -> it.contains("lower -min-clusters"));
  }

  @Test
  void aLoneRowIsToldOfAfterPilesArePutBack() {
    double[] noise = Tables.normal(80, 5);
    Tables table =
        Tables.plane(80).numbers("debt", i -> i == 1 ? 500 : i % 3 == 0 ? 0 : 9 + noise[i]);
    ModelDocument model = fit(table, Family.GAUSSIAN, "-N", "2", "-covariance", "EEI");
    assertThat(model.clusters().get(1).rows()).isEqualTo(1);
    assertThat(model.warnings()).filteredOn(it -> it.contains("a single row")).hasSize(1);
  }

  @Test
  void aGroupThatLiesAtTheFloorOfEveryColumnKeepsItsRows() {
    Tables table = new Tables(90);
    for (int j = 0; j < 8; j++) {
      double[] noise = Tables.normal(90, j + 1);
      int column = j;
      table.numbers(
          "x" + j, i -> Math.max(1, noise[i] + (i % 3 == column % 3 ? -1 : 2.5 + 3 * (i % 3))));
    }
    ModelDocument model = fit(table, Family.GAUSSIAN, "-N", "3", "-covariance", "VEI");
    assertThat(model.clusters()).allMatch(it -> it.rows() == 30);
  }

  @Test
  void aColumnWithOneValueBesideItsPointMassIsFitted() {
    Tables table = Tables.plane(5).numbers("debt", i -> i == 0 ? 651.488 : 0);
    for (int seed = 1; seed < 6; seed++) {
      assertThat(
              fit(
                      table,
                      Family.AUTO,
                      "-N",
                      "2",
                      "-S",
                      "" + seed,
                      "-columns",
                      "debt: point 0, power 0")
                  .clusters())
          .hasSize(2);
    }
  }

  @Test
  void aSampleIsTrueToTheWeights() {
    // The last 100 rows have half of the weight, and 9,900 have none.
    Table whole = Tables.plane(20_000).weights(i -> i >= 19_900 ? 100 : i < 10_000 ? 1 : 0).table();
    Table sample = SampledTable.of(whole, 1000, 1);
    double[] shares = new double[2];
    IntStream.range(0, sample.rows())
        .forEach(i -> shares[sample.number(i) > 19_900 ? 1 : 0] += sample.weight(i) / 1000);
    assertThat(sample.rows()).isBetween(900, 1100);
    assertThat(shares).containsExactly(new double[] {0.5, 0.5}, within(0.05));
    Table sparse = Tables.plane(20_000).weights(i -> i < 19_976 ? 0 : 1).table();
    assertThat(SampledTable.of(sparse, 1000, 1)).isSameAs(sparse);
  }
}
