package mixfit.table.screening;

import static mixfit.table.Column.Kind.NOMINAL;
import static mixfit.table.Column.Kind.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import mixfit.data.Block;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.Tables;
import mixfit.warning.Warning;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public, because tests in other packages use {@link #assertRefused}. */
public class ScreeningTest {
  private static final double NAN = Double.NaN;

  public static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
  }

  private static void assertSetAside(Tables tables, String... words) {
    Screening screening = tables.screen();
    assertThat(screening.schema().numericNames()).containsExactly("x", "y");
    assertThat(screening.schema().nominalColumns()).isEmpty();
    assertThat(Warning.texts(screening.warnings())).singleElement().asString().contains(words);
  }

  @Test
  void aCleanTableHasNoWarnings() {
    assertThat(Warning.texts(Tables.plane(50).screen().warnings())).isEmpty();
  }

  @Test
  void columnsThatCarryNothingAreSetAsideByName() {
    assertSetAside(Tables.plane(50).numbers("site", i -> i == 3 ? NAN : 5), "'site'", "constant");
    assertSetAside(Tables.plane(50).numbers("sum", i -> i % 2 == 0 ? 0.3 : 0.1 + 0.2), "constant");
    assertSetAside(Tables.plane(50).numbers("void", i -> NAN), "'void'", "missing");
    assertSetAside(Tables.plane(50).words("one", NOMINAL, i -> "a"), "'one'", "constant");
    assertSetAside(Tables.plane(50).words("note", TEXT, i -> "t" + i % 3), "'note'", "strings");
    assertSetAside(Tables.plane(50).words("who", NOMINAL, i -> "P" + i % 48), "'who'", "identif");
  }

  @Test
  void rowCountersAreSetAside() {
    assertSetAside(Tables.plane(50).numbers("n", i -> i + 1), "'n'", "identifier");
    assertSetAside(Tables.plane(50).numbers("n", i -> i + 1e9), "'n'");
    assertSetAside(Tables.plane(50).numbers("shuffled", i -> i * 7 % 50), "'shuffled'");
    assertSetAside(Tables.plane(50).numbers("customer_id", i -> 9000 + i * i), "'customer_id'");
  }

  @Test
  void measurementsThatResembleCountersStay() {
    Tables tables =
        new Tables(50)
            .numbers("paid", i -> 9000 + i * i)
            .numbers("year", i -> 1950 + i)
            .numbers("age", i -> 18 + i * 7 % 50)
            .numbers("site_id", i -> i % 20);
    assertThat(tables.numericNames()).hasSize(4);
    assertThat(Tables.plane(15).numbers("height", i -> 58 + i).numericNames()).contains("height");
    assertThat(new Tables(50).numbers("n", i -> i).numericNames()).containsExactly("n");
  }

  @Test
  void onlyLevelsThatOccurAreKept() {
    Column colour = Column.nominal("colour", List.of("red", "green", "blue", "grey"));
    Schema schema =
        new Tables(6)
            .add(colour, new double[] {2, 0, 2, 0, NAN, 3})
            .weights(i -> i == 5 ? 0 : 1)
            .screen()
            .schema();
    assertThat(schema.nominalColumns())
        .containsExactly(Column.nominal("colour", List.of("red", "blue")));
    assertThat(schema.levelCounts()).containsExactly(2);
  }

  @Test
  void tiesAreReported() {
    Tables tables =
        Tables.plane(300)
            .numbers("answer", i -> 1 + i % 4)
            .numbers("rain", i -> i % 3 == 0 ? 0 : Math.sqrt(i));
    assertThat(Warning.texts(tables.screen().warnings()))
        .satisfiesExactly(
            pile -> assertThat(pile).contains("-columns \"rain: point 0\""),
            ties -> assertThat(ties).contains("'answer' is heavily tied"));
  }

  @Test
  void emptyAndWeightlessRowsAreLeftOutWithAWarning() {
    Tables tables =
        new Tables(6)
            .numbers("x", new double[] {1e9 + 1, NAN, 1e9 + 4, 7, 1e9 + 2, 1e9 + 2})
            .weights(i -> i == 3 ? 0 : 2);
    Screening screening = tables.screen();
    assertThat(Warning.texts(screening.warnings()))
        .containsExactly(
            "The fit leaves out 1 row of weight 0.",
            "The fit leaves out 1 row in which every cell that it uses is missing.");
    assertThat(screening.distinctRows(10)).isEqualTo(3);
    assertThat(screening.distinctRows(2)).isEqualTo(2);
    assertThat(screening.schema().origin()).containsExactly(1e9 + 2);
    Block block = screening.schema().pack(tables.table()).get(0);
    assertThat(block.rows()).isEqualTo(4);
    assertThat(block.numbers()[0]).startsWith(-1, 2, 0, 0);
    assertThat(block.id(2)).isEqualTo(4);
    assertThat(block.weight(0)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void badWeightsAreRefused(double weight) {
    assertRefused(Tables.plane(9).weights(i -> i == 6 ? weight : 1)::screen, "Row 7", "weight");
  }

  @Test
  void badValuesAreRefusedByColumnAndRow() {
    Tables infinite = Tables.plane(9).numbers("depth", i -> i == 8 ? Double.NEGATIVE_INFINITY : 1);
    assertRefused(infinite::screen, "'depth'", "infinite", "row 9");
    assertRefused(Tables.plane(9).numbers("big", i -> i * 1e200)::screen, "'big'", "row 2");
    assertRefused(Tables.plane(9).numbers("small", i -> i * 1e-200)::screen, "'small'", "rescale");
  }

  @Test
  void exponentialsTakeZerosButNothingNegative() {
    Table waits = new Tables(4).numbers("wait", new double[] {0, 2, 3, 4}).table();
    assertThat(
            Screening.of(waits, ScreeningRules.of(Settings.of(Family.EXPONENTIAL)))
                .schema()
                .origin())
        .containsExactly(0);
    Table negative = new Tables(4).numbers("wait", new double[] {1, 2, -3, 4}).table();
    assertRefused(
        () -> Screening.of(negative, ScreeningRules.of(Settings.of(Family.EXPONENTIAL))),
        "'wait'",
        "negative",
        "row 3");
  }

  @Test
  void tablesWithNothingToFitAreRefused() {
    assertRefused(Tables.plane(0)::screen, "no rows");
    assertRefused(new Tables(3)::screen, "no columns");
    assertRefused(Tables.plane(1)::screen, "no usable columns", "'x' and 'y'", "constant");
    assertRefused(Tables.plane(5).weights(i -> 0)::screen, "no usable rows");
    assertRefused(
        () ->
            Screening.of(
                ArrayTable.of(new double[1][100_001]),
                ScreeningRules.of(Settings.of(Family.GAUSSIAN))),
        "limit");
  }

  @Test
  void malformedArraysAreRefused() {
    assertRefused(() -> ArrayTable.of(new double[][] {{1, 2}, {3}}), "Row 2 has 1 cell");
    assertRefused(
        () -> ArrayTable.of(ArrayTable.numbered(1), new double[2][1], new double[3]), "3 weights");
    List<Column> colour = List.of(Column.nominal("colour", List.of("red")));
    assertRefused(() -> ArrayTable.of(colour, new double[][] {{0}, {1}}), "'colour'", "row 2");
  }

  @Test
  void registrationKeepsEveryCoordinate() {
    Table table =
        Tables.plane(30).numbers("z", i -> 0).words("part", NOMINAL, i -> "p" + i % 2).table();
    Screening screening = Screening.of(table, ScreeningRules.coordinates("registration"));
    assertThat(screening.schema().numericNames()).containsExactly("x", "y", "z");
    assertThat(Warning.texts(screening.warnings())).singleElement().asString().contains("'part'");
  }

  @Test
  void aStartFileThatNamesItsColumnsGetsExactlyThose() {
    Table table =
        Tables.plane(30).numbers("z", i -> 0).words("c", NOMINAL, i -> "p" + i % 2).table();
    List<Column> nominal = List.of(Column.nominal("c", List.of("q", "p1")));
    Screening screening =
        Screening.forModel(
            table,
            ScreeningRules.of(Settings.of(Family.GAUSSIAN)),
            List.of("z", "x"),
            2,
            nominal,
            "m.json");
    assertThat(screening.schema().numericNames()).containsExactly("z", "x");
    assertThat(screening.schema().nominalColumns().get(0).levels())
        .containsExactly("q", "p1", "p0");
    assertThat(Warning.texts(screening.warnings()))
        .singleElement()
        .asString()
        .contains("'y'", "m.json");
    assertRefused(
        () ->
            Screening.forModel(
                table,
                ScreeningRules.of(Settings.of(Family.GAUSSIAN)),
                List.of("w"),
                1,
                List.of(),
                "m.json"),
        "m.json",
        "'w'");
  }

  @Test
  void aStartFileWithoutNamesIsMatchedByDimension() {
    Table table = Tables.plane(30).numbers("z", i -> 0).table();
    assertThat(unnamed(table, 2).schema().numericNames()).containsExactly("x", "y");
    assertThat(unnamed(table, 3).schema().numericNames()).containsExactly("x", "y", "z");
    assertRefused(() -> unnamed(table, 4), "m.json", "length 4", "2 usable");
  }

  private static Screening unnamed(Table table, int dimension) {
    return Screening.forModel(
        table,
        ScreeningRules.of(Settings.of(Family.GAUSSIAN)),
        List.of(),
        dimension,
        List.of(),
        "m.json");
  }

  @Test
  void anInterruptStopsPacking() {
    Tables tables = Tables.plane(10);
    Schema schema = tables.screen().schema();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> schema.pack(tables.table()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
