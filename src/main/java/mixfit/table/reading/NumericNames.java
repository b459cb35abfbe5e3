package mixfit.table.reading;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Tells names that are numbers, such as years or wavelengths, from a first row of data. */
final class NumericNames {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  /** This many numbers rise or fall by chance once in 20,000 rows. */
  private static final int LONG_RUN = 8;

  private NumericNames() {}

  /** Names run in order across the columns, and are unlike the numbers below them. */
  static boolean areNames(Line line, List<Line> below, Layout layout) {
    int[] columns =
        IntStream.range(0, line.size())
            .filter(j -> layout.holdsValues(j) && line.cell(j).isValue())
            .toArray();
    List<Line> rows =
        below.stream().filter(row -> layout.fits(row) && layout.values(row) > 0).toList();
    if (rows.isEmpty() || !isOrdered(line, columns)) {
      return false;
    }
    double[] names = Arrays.stream(columns).mapToDouble(j -> line.cell(j).value(false)).toArray();
    int last = names.length - 1;
    boolean whole = Arrays.stream(columns).allMatch(j -> line.cell(j).isWhole());
    boolean unlike =
        Arrays.stream(columns).allMatch(j -> isFar(line.cell(j).value(false), rows, j));
    boolean fractions =
        2
                * rows.stream()
                    .filter(
                        row ->
                            Arrays.stream(columns)
                                .mapToObj(row::cell)
                                .anyMatch(cell -> cell.isValue() && !cell.isWhole()))
                    .count()
            > rows.size();
    boolean counted = whole && names[last] - names[0] == last && (names[0] == 0 || names[0] == 1);
    boolean unnamedIndex =
        line.cell(0).isEmpty() && rows.stream().noneMatch(row -> row.cell(0).isEmpty());
    boolean years =
        whole
            && Math.min(names[0], names[last]) >= FIRST_YEAR
            && Math.max(names[0], names[last]) <= LAST_YEAR;
    boolean rowsOrdered =
        2 * rows.stream().filter(row -> isOrdered(row, columns)).count() > rows.size();
    return (counted
            && (unnamedIndex || (last > 0 && fractions) || (last > 1 + names[0] && !rowsOrdered)))
        || (years && (unlike || (last > 0 && fractions)))
        || (last > 1 && unlike)
        || (names.length >= LONG_RUN && !rowsOrdered);
  }

  private static boolean isOrdered(Line line, int[] columns) {
    int steps = 0;
    for (int k = 1; k < columns.length; k++) {
      steps +=
          (int)
              Math.signum(
                  line.cell(columns[k]).value(false) - line.cell(columns[k - 1]).value(false));
    }
    return Math.abs(steps) == columns.length - 1;
  }

  /** Tells whether a value lies outside a column's range by more than that range. */
  private static boolean isFar(double value, List<Line> rows, int column) {
    DoubleSummaryStatistics cells =
        rows.stream()
            .map(row -> row.cell(column))
            .filter(Cell::isValue)
            .mapToDouble(cell -> cell.value(false))
            .summaryStatistics();
    double range = cells.getMax() - cells.getMin();
    return cells.getCount() > 1
        && (value < cells.getMin() - range || value > cells.getMax() + range);
  }
}
