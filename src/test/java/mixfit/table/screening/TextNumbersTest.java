package mixfit.table.screening;

import static mixfit.table.Column.Kind.NOMINAL;
import static mixfit.table.Column.Kind.TEXT;
import static mixfit.table.screening.ScreeningTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import mixfit.table.Column;
import mixfit.table.Tables;
import mixfit.warning.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextNumbersTest {
  private static void assertMisread(IntFunction<String> cell, String... words) {
    for (Column.Kind kind : List.of(TEXT, NOMINAL)) {
      Tables tables = Tables.plane(60).words("depth", kind, cell);
      assertRefused(tables::screen, "'depth'");
      assertRefused(tables::screen, words);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "n/a", "NULL", "-", "#DIV/0!", " ", "not measured"})
  void aWordAmongNumbersIsRefused(String word) {
    assertMisread(i -> i == 5 ? word : i + ".5", "'" + word + "'", "missing", "NaN");
    assertMisread(i -> i == 5 ? word : "" + i * 3, "'" + word + "'");
  }

  @Test
  void aColumnThatIsMostlyMarkersIsRefused() {
    assertMisread(i -> i % 20 == 0 ? i + ".5" : "NA", "'NA'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#,25", "1,2#0.50", "1.2#0,5", "1 2#0", "1'2#0", "-#,5e-3"})
  void localNumberFormatsAreRefused(String form) {
    assertMisread(i -> form.replace("#", "" + i % 10), form.replace("#", "0"), "parse the column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#.5 kg", "$#.99", "#%", " #.5", "<#"})
  void decoratedNumbersAreRefused(String form) {
    assertMisread(i -> form.replace("#", "" + i), form.replace("#", "0"));
    assertMisread(i -> i == 7 ? form.replace("#", "7") : i + ".25", form.replace("#", "7"));
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "\t", "|", " ", ","})
  void linesReadAsOneColumnAreRefused(String separator) {
    for (String name : List.of("x" + separator + "y", "att1")) {
      Tables tables = new Tables(60).words(name, NOMINAL, i -> i + ".5" + separator + i + ".25");
      assertRefused(tables::screen, name, "separator", "split it");
    }
  }

  @Test
  void linesOfWordsAreToldByTheirHeader() {
    assertRefused(new Tables(60).words("a;b", NOMINAL, i -> "u;v" + i % 2)::screen, "separator");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 2 3", "2 3 4 5more", "0.5 1.0 2.0", "10mg 20mg", "10-19 20-29", "1st 2nd"})
  void codeListsAreCategories(String codes) {
    String[] levels = codes.split(" ");
    Screening screening =
        Tables.plane(60).words("c", NOMINAL, i -> levels[i % levels.length]).screen();
    assertThat(screening.schema().nominalColumns().get(0).levels()).containsExactly(levels);
    assertThat(Warning.texts(screening.warnings())).isEmpty();
  }

  @Test
  void codesWithAMarkerAreCategoriesOnlyIfNominal() {
    IntFunction<String> code = i -> i % 4 == 0 ? "NA" : "" + i % 4;
    Screening screening = Tables.plane(60).words("c", NOMINAL, code).screen();
    assertThat(screening.schema().levelCounts()).containsExactly(4);
    assertThat(Warning.texts(screening.warnings()))
        .singleElement()
        .asString()
        .contains("'c'", "'NA'");
    assertRefused(Tables.plane(60).words("c", TEXT, code)::screen, "'c'", "'NA'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"P#", "00#", "2024-01-#", "# High Street", "10.0.0.#", "12:#"})
  void labelsWithDigitsAreOnlySetAside(String form) {
    Tables tables = Tables.plane(60).words("label", TEXT, i -> form.replace("#", "" + i));
    assertThat(Warning.texts(tables.screen().warnings()))
        .singleElement()
        .asString()
        .contains("'label'", "aside");
  }

  @Test
  void aFirstRowTakenForTheHeaderGetsAWarning() {
    assertThat(warningsUnder("0.3", "-1.2")).singleElement().asString().contains("no header");
    assertThat(warningsUnder("400.5", "401.5")).isEmpty();
    assertThat(warningsUnder("0", "1")).isEmpty();
  }

  private static List<String> warningsUnder(String first, String second) {
    Tables tables = new Tables(60).numbers(first, Tables.normal(60, 1));
    return Warning.texts(tables.numbers(second, Tables.normal(60, 2)).screen().warnings());
  }

  @Test
  void levelsThatDifferInSpacesCaseOrUnicodeFormGetAWarning() {
    Tables accents = Tables.plane(60).words("c", NOMINAL, i -> i < 9 ? "Zu\u0308rich" : "Zürich");
    assertThat(Warning.texts(accents.screen().warnings()))
        .singleElement()
        .asString()
        .contains("two categories");
    Tables twins = Tables.plane(60).words("c", NOMINAL, i -> i == 0 ? " North" : "north");
    assertThat(Warning.texts(twins.screen().warnings()))
        .singleElement()
        .asString()
        .contains("' North' and 'north'");
    Tables alleles = Tables.plane(60).words("c", NOMINAL, i -> i % 2 == 0 ? "Aa" : "aa");
    assertThat(Warning.texts(alleles.screen().warnings())).isEmpty();
  }
}
