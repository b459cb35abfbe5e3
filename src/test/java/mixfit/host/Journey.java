package mixfit.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.KeyedRandom;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.engine.Engine;
import mixfit.scoring.Scorer;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import mixfit.table.reading.CellText;

/** What an analyst does after a fit: save, report, draw, impute, reload and score later rows. */
final class Journey {
  private final Table table;
  private final Path folder;
  private final ModelDocument model;
  private final Scorer scorer;

  /** Goes on with the model as it comes back from its file. */
  Journey(ModelDocument fitted, Table table, Path folder) {
    this.table = table;
    this.folder = folder;
    OutputFile.checked(folder.resolve("model.json")).write(ModelJson.write(fitted));
    model = ModelJson.read(folder.resolve("model.json"));
    scorer = Scorer.of(model);
  }

  void run() throws IOException {
    saveRows();
    report();
    draw();
    impute();
    scoreLaterRows();
  }

  private static double[] row(Table rows, int index) {
    double[] cells = new double[rows.columns().size()];
    rows.read(index, cells);
    return cells;
  }

  /** Returns the sum of the rows' weighted log-densities, once every row has sound scores. */
  private double score(Table rows, RowScores scores) {
    double sum = 0;
    for (int i = 0; i < rows.rows(); i++) {
      double[] own = scores.next(row(rows, i));
      int last = own.length - 1;
      assertThat(Arrays.stream(own, 1, last - 1).sum()).isCloseTo(1, within(1e-9));
      assertThat(own[last]).as("typicality of row %d", i + 1).isBetween(0.0, 1.0);
      sum += rows.weight(i) * own[last - 1];
    }
    return sum;
  }

  private void saveRows() throws IOException {
    double logLikelihood = model.fit().logLikelihood();
    assertThat(score(table, new RowScores(model, table.columns())))
        .isCloseTo(logLikelihood, within(1e-4 + 1e-6 * Math.abs(logLikelihood)));
    Path file = folder.resolve("rows.csv");
    Assignments.Saved saved =
        Assignments.write(OutputFile.checked(file), model, input(table), count -> {});
    assertThat(saved.messages()).isEmpty();
    assertThat(Files.readAllLines(file)).hasSize(table.rows() + 1);
  }

  static InputRows input(Table rows) {
    return new InputRows() {
      @Override
      public List<String> names() {
        return rows.columns().stream().map(Column::name).toList();
      }

      @Override
      public List<Column> columns() {
        return rows.columns();
      }

      @Override
      public void forEach(Visitor visitor) {
        for (int i = 0; i < rows.rows(); i++) {
          double[] cells = row(rows, i);
          visitor.visit(Arrays.stream(cells).mapToObj(CellText::number).toList(), 1, cells);
        }
      }
    };
  }

  private void report() {
    assertThat(Reports.text(model)).contains("BIC").doesNotContain("NaN", "Infinity");
    List<String> failures = new ArrayList<>();
    assertThat(Reports.html(model, table, failures::add)).contains("<img");
    assertThat(failures).isEmpty();
  }

  private void draw() {
    Scorer.Bound bound = scorer.bind(scorer.columns());
    for (double[] drawn : scorer.sample(300, 1)) {
      assertThat(drawn).doesNotContain(Double.NaN);
      assertThat(bound.leftOut(drawn)).isEmpty();
    }
  }

  private void impute() {
    Scorer.Bound bound = scorer.bind(table.columns());
    List<String> names = table.columns().stream().map(Column::name).toList();
    List<Integer> used = scorer.columns().stream().map(it -> names.indexOf(it.name())).toList();
    for (int i = 0; i < Math.min(20, table.rows()); i++) {
      double[] cells = row(table, i);
      cells[used.get(i % used.size())] = Double.NaN;
      for (double[] filled :
          List.of(
              bound.filled(cells, null, cell -> {}),
              bound.filled(cells, KeyedRandom.stream(i, 0, 0), cell -> {}))) {
        for (int j : used) {
          assertThat(filled[j]).as("row %d, %s", i + 1, names.get(j)).isFinite();
        }
        if (!Arrays.equals(filled, cells)) {
          assertThat(bound.leftOut(filled)).noneMatch(it -> isBeyondRepair(it.column()));
        }
      }
    }
  }

  /** The mean of a count need not be whole; any other filled cell must be one that can occur. */
  private boolean isBeyondRepair(String column) {
    return !model.declarations().of(column).toString().matches(".*(count|poisson).*");
  }

  /** Later rows have zeros, refunds, halves, far values and a new level, and lack a column. */
  private void scoreLaterRows() {
    SplittableRandom random = new SplittableRandom(table.rows());
    String lacking = scorer.columns().size() > 1 ? scorer.columns().get(0).name() : "";
    int[] kept =
        IntStream.range(0, table.columns().size())
            .filter(j -> !table.columns().get(j).name().equals(lacking))
            .toArray();
    List<Column> columns =
        IntStream.of(kept).mapToObj(table.columns()::get).map(Journey::withNewLevel).toList();
    double[][] rows = new double[Math.min(60, table.rows())][];
    for (int i = 0; i < rows.length; i++) {
      double[] whole = row(table, i);
      double[] cells = IntStream.of(kept).mapToDouble(j -> whole[j]).toArray();
      int j = random.nextInt(cells.length);
      double[] odd = {0, -Math.abs(cells[j]) - 1, cells[j] + 0.5, 100 * cells[j], 20_000};
      if (i % 3 > 0) {
        cells[j] =
            columns.get(j).isNumeric() ? odd[i % odd.length] : columns.get(j).levels().size() - 1;
      }
      rows[i] = cells;
    }
    Table later = ArrayTable.of(columns, rows);
    RowScores scores = new RowScores(model, columns);
    double sum = score(later, scores);
    Settings applied =
        Settings.of(model.kind())
            .with(Options.START, folder.resolve("model.json"))
            .with(Options.MAX_ITERATIONS, 0);
    ModelDocument again = Engine.fit(later, applied, Progress.NONE);
    assertThat(again.fit().logLikelihood()).isCloseTo(sum, within(1e-4 + 1e-6 * Math.abs(sum)));
    if (!lacking.isEmpty()) {
      String account = scores.tally().warning().orElseThrow().text();
      assertThat(account).contains("'" + lacking + "' is not in the data");
      assertThat(again.warnings()).contains(account);
    }
  }

  private static Column withNewLevel(Column column) {
    return column.isNumeric()
        ? column
        : Column.nominal(
            column.name(), Stream.concat(column.levels().stream(), Stream.of("new")).toList());
  }
}
