package mixfit.table.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.Tables;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import mixfit.warning.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependenciesTest {
  private static final List<DoubleUnaryOperator> PRINTERS =
      List.of(x -> x, x -> Math.rint(x * 100) / 100, x -> Math.rint(x * 1e5) / 1e5, x -> (float) x);

  /** Returns x, an unrelated u, y, and 2x - y/3 + 7 with some noise, all printed alike. */
  private static Tables withTotal(int rows, double noise, DoubleUnaryOperator print) {
    double[] x = Tables.normal(rows, 1);
    double[] u = Tables.normal(rows, 2);
    double[] y = Tables.normal(rows, 3);
    double[] e = Tables.normal(rows, 4);
    return new Tables(rows)
        .numbers("x", i -> print.applyAsDouble(x[i]))
        .numbers("u", i -> print.applyAsDouble(u[i]))
        .numbers("y", i -> print.applyAsDouble(y[i]))
        .numbers("total", i -> print.applyAsDouble(2 * x[i] - y[i] / 3 + 7 + noise * e[i]));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1e9", "1e-8, 0", "1e12, 0"})
  void theVerdictHoldsAtAnyPrecisionOffsetAndScale(double scale, double offset) {
    for (int rows : new int[] {30, 5000}) {
      for (DoubleUnaryOperator printer : PRINTERS) {
        if (scale != 1 && printer == PRINTERS.get(3)) {
          continue; // Rescaled floats no longer show how they were rounded.
        }
        DoubleUnaryOperator print = printer.andThen(x -> x * scale + offset);
        assertThat(Warning.texts(withTotal(rows, 0, print).screen().warnings()))
            .singleElement()
            .asString()
            .contains("'total' is set aside", "from 'x' and 'y' as");
        assertThat(withTotal(rows, 0.03, print).numericNames()).hasSize(4);
      }
    }
  }

  @Test
  void significantDigitsCountAsRounding() {
    DoubleUnaryOperator print = x -> new BigDecimal(x, new MathContext(6)).doubleValue();
    assertThat(withTotal(500, 0, print).numericNames()).containsExactly("x", "u", "y");
    assertThat(withTotal(500, 1e-3, print).numericNames()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1e9", "1e-8, 0"})
  void tightGroupsAlongTheDiagonalAreNotACombination(double scale, double offset) {
    Tables noise = Tables.plane(200);
    Tables tables =
        new Tables(200)
            .numbers("x", i -> (i / 100 * 1000 + 1e-3 * noise.cell(0, i)) * scale + offset)
            .numbers("y", i -> (i / 100 * 1000 + 1e-3 * noise.cell(1, i)) * scale + offset);
    assertThat(Warning.texts(tables.screen().warnings())).isEmpty();
  }

  @Test
  void aSharedOutlierIsNotACombination() {
    Tables noise = Tables.plane(200);
    Tables tables =
        new Tables(200)
            .numbers("x", i -> i == 9 ? 9.96921e36 : noise.cell(0, i))
            .numbers("y", i -> i == 9 ? 9.96921e36 : noise.cell(1, i));
    assertThat(tables.numericNames()).hasSize(2);
  }

  @Test
  void oneRowOutsideTheSampleBreaksARelation() {
    Tables tables = Tables.plane(50_000);
    tables.numbers("total", i -> tables.cell(0, i) + tables.cell(1, i) + (i == 31_234 ? 0.5 : 0));
    assertThat(tables.numericNames()).hasSize(3);
  }

  @Test
  void dummiesWithARareLevelAreFound() {
    Tables tables = Tables.plane(50_000);
    tables.numbers("rare", i -> i == 31_234 ? 1 : 0).numbers("odd", i -> i % 2);
    tables.numbers("rest", i -> 1 - tables.cell(2, i) - tables.cell(3, i));
    assertThat(tables.numericNames()).containsExactly("x", "y", "rare", "odd");
  }

  @ParameterizedTest
  @CsvSource({"3, 0.2", "25, 0.3"})
  void missingCellsDoNotHideARelation(int dimension, double fraction) {
    Random random = new Random(5);
    Tables full = new Tables(600);
    for (int j = 0; j < dimension; j++) {
      full.numbers("c" + j, Tables.normal(600, j + 1));
    }
    full.numbers("total", i -> full.cell(0, i) + full.cell(1, i) - full.cell(2, i));
    Tables gappy = new Tables(600);
    for (int j = 0; j <= dimension; j++) {
      int column = j;
      gappy.numbers(
          j < dimension ? "c" + j : "total",
          i -> random.nextDouble() < fraction ? Double.NaN : full.cell(column, i));
    }
    assertThat(gappy.numericNames()).hasSize(dimension).doesNotContain("total");
  }

  @Test
  void theEmptierOfTwoCopiesGoes() {
    double[] x = Tables.normal(200, 1);
    Tables tables =
        new Tables(200).numbers("few", i -> i % 4 == 0 ? x[i] : Double.NaN).numbers("all", x);
    assertThat(tables.numericNames()).containsExactly("all");
  }

  @Test
  void moreColumnsThanRowsAreLegal() {
    Tables tables = new Tables(40);
    for (int j = 0; j < 500; j++) {
      double[] values = Tables.normal(40, j + 1);
      tables.numbers("c" + j, i -> Math.rint(values[i] * 30));
    }
    assertThat(tables.numericNames()).hasSize(500);
  }

  @Test
  void repeatedRowsAreNoEvidence() {
    Tables tables = new Tables(90).numbers("x", i -> i % 2).numbers("y", i -> 5 + 3 * (i % 2));
    assertThat(tables.numericNames()).hasSize(2);
  }

  @Test
  void exponentialsKeepCombinations() {
    Table table = withTotal(100, 0, x -> x + 20).table();
    assertThat(
            Screening.of(table, ScreeningRules.of(Settings.of(Family.EXPONENTIAL)))
                .schema()
                .numericNames())
        .hasSize(4);
  }
}
