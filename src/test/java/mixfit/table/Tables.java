package mixfit.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;

/** Builds a table a column at a time. */
public final class Tables {
  private final int rows;
  private final List<Column> columns = new ArrayList<>();
  private final List<double[]> cells = new ArrayList<>();
  private double[] weights;

  public Tables(int rows) {
    this.rows = rows;
  }

  /** Starts with the columns x and y, drawn from a standard normal. */
  public static Tables plane(int rows) {
    return new Tables(rows).numbers("x", normal(rows, 1)).numbers("y", normal(rows, 2));
  }

  public static double[] normal(int rows, long seed) {
    Random random = new Random(seed * 7919);
    return DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
  }

  public double cell(int column, int row) {
    return cells.get(column)[row];
  }

  public Tables numbers(String name, double[] values) {
    return add(Column.numeric(name), values);
  }

  public Tables numbers(String name, IntToDoubleFunction value) {
    double[] values = new double[rows];
    Arrays.setAll(values, value);
    return numbers(name, values);
  }

  /** Adds a nominal or text column, in which null is a missing cell. */
  public Tables words(String name, Column.Kind kind, IntFunction<String> value) {
    List<String> levels = new ArrayList<>();
    double[] values = new double[rows];
    for (int i = 0; i < rows; i++) {
      String text = value.apply(i);
      if (text != null && !levels.contains(text)) {
        levels.add(text);
      }
      values[i] = text == null ? Double.NaN : levels.indexOf(text);
    }
    return add(new Column(name, kind, levels), values);
  }

  public Tables add(Column column, double[] values) {
    columns.add(column);
    cells.add(values);
    return this;
  }

  public Tables weights(IntToDoubleFunction weight) {
    weights = new double[rows];
    Arrays.setAll(weights, weight);
    return this;
  }

  public Table table() {
    double[][] byRow = new double[rows][columns.size()];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns.size(); j++) {
        byRow[i][j] = cell(j, i);
      }
    }
    return ArrayTable.of(columns, byRow, weights);
  }

  public Screening screen() {
    return Screening.of(table(), ScreeningRules.of(Settings.of(Family.GAUSSIAN)));
  }

  public List<String> numericNames() {
    return screen().schema().numericNames();
  }
}
