package mixfit.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.family.Families;
import mixfit.math.Vectors;
import mixfit.mixture.ColumnScale;
import mixfit.scoring.Scorer;
import mixfit.table.Column;
import mixfit.table.Table;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;

/**
 * The rows that the plots show, each with its cluster. It is a copy, and does not keep the table.
 *
 * @param available how many rows the sample was taken from
 * @param dates the names of the columns that hold dates
 */
public record PlottedRows(List<Row> rows, int available, List<String> dates) {

  static final PlottedRows EMPTY = new PlottedRows(List.of(), 0, List.of());

  private static final int MAX_ROWS = 5000;
  private static final int MIN_ROWS = 500;

  /** About a second of scoring, in multiplications. */
  private static final double BUDGET = 1e9;

  /**
   * A row in the model's numeric columns and on its scale, NaN where missing or at a point mass.
   * Each value is its scale's canonical one.
   *
   * @param cluster the one of largest responsibility; the noise comes last
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(
      double[] values, int[] levels, double weight, int cluster, double maxResponsibility) {}

  /**
   * Takes a stratified sample, one row from each of many equal runs, which covers a sorted table
   * evenly.
   */
  static PlottedRows of(ModelDocument model, Scorer scorer, Table table) {
    Scorer.Bound bound = scorer.bind(table.columns());
    int[] counted = IntStream.range(0, table.rows()).filter(i -> table.weight(i) > 0).toArray();
    int size = Math.min(counted.length, affordableRows(model));
    SplittableRandom random = new SplittableRandom(1);
    List<ColumnScale> scales =
        model.schema().recorded().stream().map(it -> Families.scale(it.declaration())).toList();
    double[] cells = new double[table.columns().size()];

    List<Row> rows = new ArrayList<>();
    for (long i = 0; i < size; i++) {
      int from = (int) (i * counted.length / size);
      int index = counted[random.nextInt(from, (int) ((i + 1) * counted.length / size))];
      table.read(index, cells);
      double[] values = bound.numbers(cells);
      for (int j = 0; j < values.length; j++) {
        values[j] = scales.get(j).canonical(values[j]);
      }
      double[] responsibilities = Scorer.memberships(bound.logJoint(cells));
      int best = Vectors.indexOfLargest(responsibilities);
      rows.add(
          new Row(values, bound.levels(cells), table.weight(index), best, responsibilities[best]));
    }
    List<String> dates =
        table.columns().stream()
            .filter(c -> c.kind() == Column.Kind.DATE)
            .map(Column::name)
            .toList();
    return new PlottedRows(rows, counted.length, dates);
  }

  private static int affordableRows(ModelDocument model) {
    double perRow =
        model.components().size()
            * (40.0
                + model.components().get(0).factors().stream()
                    .flatMap(it -> it.values().stream())
                    .mapToLong(it -> it.rows().length * (long) it.rows()[0].length)
                    .sum());
    return (int) Math.max(MIN_ROWS, Math.min(MAX_ROWS, BUDGET / perRow));
  }

  /** Returns a sentence, after a space, if only some of the rows are shown. */
  public String remark() {
    return rows.size() < available
        ? " A sample of " + rows.size() + " of the " + available + " rows is shown."
        : "";
  }

  /** Returns the smallest interval that holds an attribute's values and the given ones. */
  public Range extent(int attribute, double... others) {
    Range range = null;
    for (double value : others) {
      range = Range.expandToInclude(range, value);
    }
    for (double value : observed(attribute)) {
      range = Range.expandToInclude(range, value);
    }
    return range == null ? new Range(0, 1) : range;
  }

  /** Returns an attribute's values that are not missing, in rising order. */
  double[] observed(int attribute) {
    double[] values =
        rows.stream()
            .mapToDouble(row -> row.values()[attribute])
            .filter(Double::isFinite)
            .toArray();
    Arrays.sort(values);
    return values;
  }

  /** Returns an axis for an attribute, which shows an interval and a margin. */
  public ValueAxis axis(String name, Range interval) {
    if (!dates.contains(name)) {
      return PlainAxis.linear(name).around(interval);
    }
    // The hosts read dates in the local time zone.
    DateAxis axis = new DateAxis(Style.label(name), TimeZone.getDefault(), Locale.UK);
    Style.apply(axis);
    return axis;
  }
}
