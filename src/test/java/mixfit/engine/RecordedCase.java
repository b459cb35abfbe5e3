package mixfit.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.scoring.Scorer;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Cursor;
import mixfit.table.Declarations;
import mixfit.table.Table;
import mixfit.table.Tables;

/**
 * A line of reference/recorded.csv: some columns of recorded-rows.csv, and SciPy's maximum of their
 * exact likelihood under two components.
 *
 * @param figures the log-likelihood, the number of parameters, the larger weight, the first
 *     column's two means, and its two second parameters
 */
public record RecordedCase(
    String columns, Family family, Covariance covariance, boolean weighted, List<Double> figures) {
  private static final List<String> ROWS = lines("recorded-rows.csv");

  private static List<String> lines(String name) {
    try {
      return Files.readAllLines(Path.of("src/test/resources/reference", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Stream<RecordedCase> all() {
    return lines("recorded.csv").stream()
        .skip(1)
        .map(line -> line.split(",(?! )", -1))
        .map(
            cells ->
                new RecordedCase(
                    cells[0].replace("\"", ""),
                    Family.valueOf(cells[1]),
                    Covariance.valueOf(cells[2]),
                    Boolean.parseBoolean(cells[3]),
                    Stream.of(cells).skip(4).map(Double::valueOf).toList()));
  }

  /** Returns the weighted case, which has missing cells and a column of each kind. */
  public static RecordedCase mixed() {
    return all().filter(RecordedCase::weighted).findAny().orElseThrow();
  }

  /** Returns the columns that a declaration names. */
  public static Table table(String columns, boolean weighted) {
    Declarations declared = Declarations.parse(columns);
    Tables table = new Tables(ROWS.size() - 1);
    for (String name : declared.names()) {
      table.numbers(name, column(name));
      declared
          .of(name)
          .texts(DeclarationKeyword.CENSORED_BY)
          .forEach(flag -> table.numbers(flag, column(flag)));
    }
    double[] weights = column("weight");
    return (weighted ? table.weights(i -> weights[i]) : table).table();
  }

  public Table table() {
    return table(columns, weighted);
  }

  public static double[] column(String name) {
    int at = List.of(ROWS.get(0).split(",")).indexOf(name);
    return ROWS.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[at])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  public double logLikelihood() {
    return figures.get(0);
  }

  /** Returns the case's settings, with more options in Weka's spelling. */
  public Settings settings(String options) {
    Settings settings =
        Settings.parse(family, List.of(options.split(" ")))
            .with(Options.COLUMNS, columns)
            .with(Options.THREADS, 1);
    return covariance == Covariance.AUTO ? settings : settings.with(Options.COVARIANCE, covariance);
  }

  public ModelDocument fit(String options) {
    return Engine.fit(table(), settings(options), Progress.NONE);
  }

  /** Fits the columns that a declaration names. */
  public static ModelDocument fit(Family family, String columns, String options) {
    return new RecordedCase(columns, family, Covariance.AUTO, false, List.of()).fit(options);
  }

  /** Returns the weighted sum of the log-densities that a model scores. */
  public static double score(ModelDocument model, Table table) {
    Scorer.Bound scorer = Scorer.of(model).bind(table.columns());
    double total = 0;
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      total += cursor.weight() * scorer.match(cursor.cells()).logDensity();
    }
    return total;
  }

  @Override
  public String toString() {
    return columns;
  }
}
