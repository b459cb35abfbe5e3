package elki.clustering.mixture;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.table.Table;
import mixfit.warning.Warning;

/**
 * ELKI's default separator splits at commas as well as semicolons, so "1,25;3,5" arrives as the
 * four numbers 1, 25, 3 and 5, and "1.789,9" and "1,789.9" as two each. Only the distribution of
 * the values suggests this, so it is a warning and not a refusal.
 */
final class SplitNumberCheck {
  /** The largest of a column of k trailing digits is at least this fraction of 10^k. */
  private static final double MIN_COVERAGE = 0.85;

  /** The test for uniform digits needs this many rows. */
  private static final int MIN_ROWS = 20;

  private static final double THOUSAND = 1000;

  private SplitNumberCheck() {}

  static Optional<Warning> warning(Table table) {
    double[] cells = new double[table.columns().size()];
    ColumnSummary[] summaries = new ColumnSummary[cells.length];
    Arrays.setAll(summaries, j -> new ColumnSummary());
    for (int row = 0; row < table.rows(); row++) {
      table.read(row, cells);
      for (int j = 0; j < cells.length; j++) {
        summaries[j].add(cells[j]);
      }
    }
    if (cells.length % 2 == 0
        && IntStream.range(0, cells.length / 2)
            .allMatch(pair -> haveDecimalComma(summaries[2 * pair], summaries[2 * pair + 1]))) {
      return Optional.of(new ParserWarning.SplitAtDecimalCommas());
    }
    return IntStream.range(1, cells.length)
        .filter(j -> haveThousandsComma(summaries[j - 1], summaries[j]))
        .<Warning>mapToObj(j -> new ParserWarning.SplitAtThousands(j + 1))
        .findFirst();
  }

  private static boolean haveDecimalComma(ColumnSummary before, ColumnSummary after) {
    double limit = Math.pow(10, Math.floor(Math.log10(Math.max(1, after.max))) + 1);
    if (!after.integers || after.min < 0 || after.max < MIN_COVERAGE * limit) {
      return false;
    }
    // A true column of three decimals is common, so it takes more evidence.
    return before.integers || (before.grouped && after.isUniformBelow(limit));
  }

  private static boolean haveThousandsComma(ColumnSummary before, ColumnSummary after) {
    return before.integers && before.grouped && !before.hasZero && after.isUniformBelow(THOUSAND);
  }

  /** One column's range, mean and number format. */
  private static final class ColumnSummary {
    private boolean integers = true;

    /** Whether each value could be a whole number with a point before its last three digits. */
    private boolean grouped = true;

    private boolean hasZero;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double sum;
    private int count;

    void add(double value) {
      if (Double.isNaN(value)) {
        return;
      }
      double magnitude = Math.abs(value);
      integers &= magnitude == Math.rint(magnitude);
      grouped &=
          magnitude < THOUSAND
              && (magnitude == 0 || magnitude >= 1)
              && magnitude == Math.rint(magnitude * THOUSAND) / THOUSAND;
      hasZero |= magnitude == 0;
      min = Math.min(min, value);
      max = Math.max(max, value);
      sum += value;
      count++;
    }

    /**
     * Tests for uniform values on [0, limit): both ends are reached, and the mean has |z| below 4.
     */
    boolean isUniformBelow(double limit) {
      double uniformMean = (integers ? limit - 1 : limit) / 2;
      double standardError = limit / Math.sqrt(12.0 * count);
      return count >= MIN_ROWS
          && min >= 0
          && min <= (1 - MIN_COVERAGE) * limit
          && max >= MIN_COVERAGE * limit
          && max < limit
          && Math.abs(sum / count - uniformMean) < 4 * standardError;
    }
  }
}
