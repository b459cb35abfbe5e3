package mixfit.table.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import mixfit.data.Sampler;
import mixfit.table.Column;
import mixfit.table.Cursor;
import mixfit.table.Names;
import mixfit.table.Table;
import mixfit.warning.Words;

/** One pass over a table's rows of positive weight: a profile of each column, and a sample. */
public final class Survey {
  private static final int MAX_COLUMNS = 100_000;
  private static final double MAX_WEIGHT = 1e15;
  private static final double MIN_WEIGHT = 1e-15;

  private static final int SAMPLE_CELLS = 4_000_000;

  private final Table table;
  private final List<ColumnProfile> profiles = new ArrayList<>();
  private final List<double[]> sample = new ArrayList<>();
  private final List<Double> sampleWeights = new ArrayList<>();
  private final double[][] sorted;
  private int rows;
  private double weight;

  public Survey(Table table) {
    this.table = table;
    List<Column> columns = Names.distinct(table.columns());
    checkShape(columns.size());
    sorted = new double[columns.size()][];
    for (Column column : columns) {
      profiles.add(new ColumnProfile(column, profiles.size()));
    }
    scan();
    checkWeight(rows, weight);
  }

  private void checkShape(int columnCount) {
    if (table.rows() == 0) {
      throw Words.refusal("The data have no rows: load a table with at least two.");
    }
    if (columnCount == 0) {
      throw Words.refusal("The data have no columns to cluster: add a numeric or nominal one.");
    }
    if (columnCount > MAX_COLUMNS) {
      throw Words.refusal(
          "The data have %d columns, above the limit of %d: select some, or project the data"
              + " onto fewer.",
          columnCount, MAX_COLUMNS);
    }
  }

  private void scan() {
    ColumnProfile[] all = profiles.toArray(ColumnProfile[]::new);
    int size = Math.min(Sampler.SMALL, SAMPLE_CELLS / all.length);
    // The rows keep their own weights, since ties among them are what the sample is to show.
    Sampler sampler =
        new Sampler(
            (double) IntStream.range(0, table.rows()).filter(i -> table.weight(i) > 0).count(),
            size,
            0);
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      double[] cells = cursor.cells();
      for (int j = 0; j < all.length; j++) {
        all[j].add(cells[j]);
      }
      rows++;
      weight += cursor.weight();
      if (sampler.draws(rows)) {
        sample.add(cells.clone());
        sampleWeights.add(cursor.weight());
      }
    }
  }

  public static void checkWeight(long rows, double weight) {
    if (rows == 0) {
      throw Words.refusal("There are no usable rows, as all have weight 0: give some a weight.");
    }
    if (weight > MAX_WEIGHT || weight < MIN_WEIGHT) {
      throw Words.refusal(
          "The row weights sum to %.3g, outside the limits of %.0e and %.0e: rescale them so that"
              + " they count repeats.",
          weight, MIN_WEIGHT, MAX_WEIGHT);
    }
  }

  public Table table() {
    return table;
  }

  public List<ColumnProfile> profiles() {
    return profiles;
  }

  /** Returns the number of rows of positive weight. */
  public int rows() {
    return rows;
  }

  public double weight() {
    return weight;
  }

  /** Returns all rows of a small table, or a sample of a large one, with a fixed seed. */
  public List<double[]> sample() {
    return sample;
  }

  /** Tells whether the sample's weights are whole numbers, as repeats are. */
  public boolean hasWholeWeights() {
    return sampleWeights.stream().allMatch(it -> it == Math.rint(it));
  }

  public double sampleWeight(int row) {
    return sampleWeights.get(row);
  }

  /** Returns a column's observed cells in the sample, in rising order. Nobody may write to them. */
  public double[] sortedSample(ColumnProfile profile) {
    if (sorted[profile.index()] == null) {
      sorted[profile.index()] = sort(profile);
    }
    return sorted[profile.index()];
  }

  private double[] sort(ColumnProfile profile) {
    double[] values = new double[sample.size()];
    int count = 0;
    for (double[] row : sample) {
      if (!Double.isNaN(row[profile.index()])) {
        values[count++] = row[profile.index()] + 0.0;
      }
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }

  /** Returns a value of the column near its median, or 0 if it has none. */
  public double middle(ColumnProfile profile) {
    double[] values = sortedSample(profile);
    if (values.length == 0) {
      return profile.observed() == 0 ? 0 : profile.min();
    }
    return values[values.length / 2];
  }

  /** Returns a cursor at the first row whose cell passes the test. There must be one. */
  public Cursor find(ColumnProfile profile, DoublePredicate test) {
    for (Cursor cursor = new Cursor(table); cursor.next(); ) {
      if (test.test(cursor.cells()[profile.index()])) {
        return cursor;
      }
    }
    throw new IllegalStateException("The table changed while it was being read.");
  }
}
