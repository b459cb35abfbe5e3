package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Progress;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Table;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A declaration that is wrong, or not offered, is refused before any work. */
class DeclarationRefusalsTest {
  private static final Table TABLE =
      Tables.plane(40)
          .numbers("n", i -> i % 7)
          .numbers("big", i -> 400 * (i * 7 % 40))
          .words("town", Column.Kind.NOMINAL, i -> "t" + i % 3)
          .table();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          n: poison                   | 'n'    | 'poison'          | did you mean poisson?
          x: cieling 3                | 'x'    | 'cieling'         | did you mean ceiling?
          x: censored_by n            | 'x'    | 'censored_by'     | did you mean censored-by?
          twon: nominal               | 'twon' | no such column    | did you mean 'town'?
          x: censored-by bigg         | 'bigg' | no such column    | did you mean 'big'?
          n poisson                   | n pois | a colon           | visits: poisson
          n:                          | n:     | a colon           | visits: poisson
          n: ,                        | n: ,   | a colon           | visits: poisson
          'n: poisson                 | 'n     | never closed      | close it
          x: unit                     | 'x'    | unit              | above 0
          x: unit -1                  | 'x'    | unit -1           | above 0
          x: floor 1e999              | 'x'    | floor             | one number
          x: periodic day             | 'x'    | periodic day      | one number
          n: poisson 3                | 'n'    | poisson 3         | nothing but a comma
          n: poisson, count           | 'n'    | poisson and count | keep one
          x: unit 1; x: unit 2        | 'x'    | unit 1 and unit 2 | keep one
          town: poisson               | 'town' | poisson           | nominal or text
          n: nominal, unit 1          | 'n'    | unit 1            | nominal
          n: poisson, power 0         | 'n'    | power 0           | floor, ceiling, from
          x: periodic 9, floor -9     | 'x'    | floor -9          | unit
          x: floor 0                  | 'x'    | floor 0           | row
          x: floor 9, ceiling -9      | 'x'    | ceiling -9        | floor
          x: from 0                   | 'x'    | from 0            | row
          x: from -9, point 0         | 'x'    | from -9           | keep one
          n: power 0, floor 0         | 'n'    | floor 0           | point 0
          n: power 0                  | 'n'    | row 1             | n: point 0
          n: count, point 3           | 'n'    | point 3           | only at 0
          x: poisson                  | 'x'    | row 1             | Poisson
          big: count                  | 'big'  | limit of 10000    | negative binomial
          x: from -9; y: from -9      | 'x'    | 'y'               | only one Gaussian
          *: ignore                   | no usable columns | ignored | rows
          """)
  void aWrongDeclarationIsRefusedWithItsColumnAndWord(
      String columns, String column, String word, String remedy) {
    assertRefused(
        Settings.of(Family.GAUSSIAN).with(Options.COLUMNS, columns), column, word, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          n: poisson       | -algorithm VB | 'n' | Poisson
          n: count         | -algorithm VB | 'n' | negative binomial
          n: periodic 7    | -algorithm VB | 'n' | von Mises
          x: from -9       | -algorithm VB | 'x' | truncated
          n: ceiling 6     | -noise        | 'n' | censored
          x: censored-by n | -noise        | 'x' | censored
          """)
  void aCombinationThatIsNotOfferedIsRefused(
      String columns, String options, String column, String word) {
    assertRefused(
        Settings.parse(Family.GAUSSIAN, List.of(options.split(" "))).with(Options.COLUMNS, columns),
        column,
        word,
        "not offered");
  }

  private static void assertRefused(Settings settings, String... parts) {
    List<String> stages = new ArrayList<>();
    assertThatThrownBy(() -> Engine.fit(TABLE, settings, (stage, done, total) -> stages.add(stage)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
    assertThat(stages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a:b", "a;b", "a, b", "L'Aquila", "'x'", "*", "größe in m", "rock 'n roll"})
  void anyNameCanBeDeclaredAndPrintedAgain(String name) {
    ColumnDeclaration words =
        ColumnDeclaration.NONE
            .with(DeclarationKeyword.UNIT, 0.5)
            .with(DeclarationKeyword.CENSORED_BY, name);
    Declarations read = Declarations.parse(Declarations.of(Map.of(name, words)).toString());
    assertThat(read.names()).containsExactly(name);
    assertThat(read.of(name)).isEqualTo(words);
  }

  @Test
  void wordsForAllGoToTheColumnsThatTheySuitAndOwnWordsPrevail() {
    Settings settings =
        Settings.of(Family.GAUSSIAN)
            .with(Options.CLUSTERS, 1)
            .with(
                Options.COLUMNS,
                "*: UNIT 0.01, missing -999; x, y: unit 0.5; n: poisson; big: ignore");
    assertThat(Engine.fit(TABLE, settings, Progress.NONE).columns())
        .isEqualTo(
            "x: unit 0.5, missing -999; y: unit 0.5, missing -999; n: poisson, missing -999; big:"
                + " ignore, missing -999; town: missing -999");
  }
}
