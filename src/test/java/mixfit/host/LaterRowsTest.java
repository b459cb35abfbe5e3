package mixfit.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.LeftOutTally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cell that the model cannot use costs neither its row nor the file, and is accounted for. */
class LaterRowsTest {
  private static final ModelDocument MODEL =
      ModelJson.read(
          """
          {"format": 2, "family": "gaussian", "attributes": ["spend", "visits"],
           "nominal": [{"name": "region", "levels": ["north", "south"]}],
           "columns": "spend: power 0; visits: poisson; region: missing n/k",
           "components": [
             {"weight": 1, "mean": [0, 2], "variances": [1], "probabilities": [[0.25, 0.75]]}]}
          """,
          "the model");

  private static final Column REGION = Column.nominal("region", List.of("south", "west", "n/k"));
  private static final List<Column> COLUMNS =
      List.of(Column.numeric("spend"), Column.numeric("visits"), REGION);

  /** The log-densities of a spend of 1, of one visit, and of the south. */
  private static final double SPEND = -Math.log(2 * Math.PI) / 2;

  private static final double VISIT = Math.log(2) - 2;
  private static final double SOUTH = Math.log(0.75);

  private static final double[][] ROWS = {
    {1, 1, 0}, {-20, 1, 0}, {0, 0.5, 0}, {1, 1, 1}, {1, 1, 2}, {Double.POSITIVE_INFINITY, 1, 0}
  };

  @TempDir Path folder;

  @Test
  void eachRowHasTheDensityOfItsOtherCells() {
    double[] expected = {
      SPEND + VISIT + SOUTH, VISIT + SOUTH, SOUTH, SPEND + VISIT, SPEND + VISIT, VISIT + SOUTH
    };
    RowScores scores = new RowScores(MODEL, COLUMNS);
    List<String> marks = new ArrayList<>();
    for (int i = 0; i < ROWS.length; i++) {
      assertThat(scores.next(ROWS[i])[2]).isCloseTo(expected[i], within(1e-12));
      marks.add(scores.mark());
    }
    assertThat(marks).containsExactly("", "spend", "spend; visits", "region", "", "spend");
    assertThat(scores.tally().warning().orElseThrow().text())
        .contains(
            "4 rows were scored",
            "'spend' has 2 cells with a value that its model cannot give (such as -20), first in"
                + " row 2.",
            "'visits' has 1 cell",
            "never saw ('west'), first in row 4.");
  }

  @Test
  void theTalliesOfPartsJoinInAnyOrder() {
    RowScores whole = new RowScores(MODEL, COLUMNS);
    LeftOutTally joined = new LeftOutTally();
    for (int i = ROWS.length; i > 0; i--) {
      RowScores part = new RowScores(MODEL, COLUMNS);
      part.score(i, ROWS[i - 1]);
      joined.add(part.tally());
      whole.next(ROWS[ROWS.length - i]);
    }
    assertThat(joined.warning()).isEqualTo(whole.tally().warning());
  }

  @Test
  void numbersAmongTextAreUsedAndAnAbsentColumnIsNamed() {
    RowScores scores = new RowScores(MODEL, List.of(Column.nominal("spend", List.of("1", "tbc"))));
    assertThat(scores.next(new double[] {0})[2]).isCloseTo(SPEND, within(1e-12));
    assertThat(scores.next(new double[] {1})[2]).isCloseTo(0, within(1e-12));
    assertThat(scores.tally().warning().orElseThrow().text())
        .contains("Columns 'region' and 'visits' are not in the data", "'tbc'");
    assertThatThrownBy(() -> new RowScores(MODEL, List.of(Column.numeric("age"))))
        .hasMessageContainingAll("share no column", "'spend'", "'age'");
  }

  @Test
  void aMarkedFileIsKnownForSavedRows() throws IOException {
    Path file = folder.resolve("rows.csv");
    InputRows rows = Journey.input(ArrayTable.of(COLUMNS, new double[][] {ROWS[0], ROWS[2]}));
    Assignments.write(OutputFile.checked(file), MODEL, rows, count -> {});
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).endsWith("typicality,left_out");
    assertThat(lines.get(1)).endsWith(",");
    assertThat(lines.get(2)).endsWith(",\"spend; visits\"");
    assertThat(AddedColumns.endsHeader(Assignments.header(file))).isTrue();
  }

  @Test
  void rowsAreSavedThoughTypicalityFails() throws IOException {
    // No draw from this component lies above the truncation.
    ModelDocument model =
        ModelJson.read(
            """
            {"format": 2, "family": "gaussian", "attributes": ["x"], "columns": "x: from 100",
             "components": [{"weight": 1, "mean": [0], "variances": [1]}]}
            """,
            "the model");
    Path file = folder.resolve("rows.csv");
    InputRows rows =
        Journey.input(ArrayTable.of(List.of(Column.numeric("x")), new double[][] {{100.01}}));
    List<String> failures = new ArrayList<>();
    Outputs.checked(Settings.of(Family.GAUSSIAN).with(Options.ASSIGNMENTS, file), List.of())
        .writeRows(model, () -> rows, count -> {}, failures::add);
    assertThat(failures).singleElement().asString().contains("typicality", "'x'");
    assertThat(Files.readAllLines(file).get(1)).matches("100.01,0,1,3\\.\\d+,");
  }
}
