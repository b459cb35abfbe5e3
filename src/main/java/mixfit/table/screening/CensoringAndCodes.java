package mixfit.table.screening;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.table.Schema;
import mixfit.table.profile.ColumnProfile;
import mixfit.table.profile.Survey;
import mixfit.table.profile.ValueCounts;
import mixfit.warning.Words;

/**
 * What a numeric column's values show of how it was recorded, beyond what is declared.
 *
 * @param codes the words for far, repeated values that look like codes for a missing cell
 * @param piles the words for values on which rows pile up: floor, ceiling or point
 * @param piled the fraction of the rows that lie on those
 * @param rest the values without those
 */
record CensoringAndCodes(
    ColumnDeclaration codes, ColumnDeclaration piles, double piled, ValueCounts rest) {
  /** Such as 99, -999, 9998, 88.8 and -1. */
  private static final Pattern CODE = Pattern.compile("-1|-?9|-?(9[9.]*[789]|8[8.]*8|7[7.]*7)0*");

  /** Fewer rows may have two values by chance. */
  private static final int MIN_ROWS = 10;

  /** Of a pile's rows, this fraction must be equal in every column for them to coincide. */
  private static final double MOSTLY = 0.8;

  static CensoringAndCodes of(
      Survey survey,
      ColumnProfile column,
      List<ColumnProfile> numeric,
      ColumnDeclaration declared,
      boolean repeats) {
    double[] known =
        Stream.of(DeclarationKeyword.POINT, DeclarationKeyword.FLOOR, DeclarationKeyword.CEILING)
            .flatMapToDouble(word -> Arrays.stream(declared.numbers(word)))
            .toArray();
    ValueCounts counts = without(ValueCounts.of(survey, column, repeats), known);
    ColumnDeclaration codes = ColumnDeclaration.NONE;
    for (double code : codes(counts)) {
      codes = codes.with(DeclarationKeyword.MISSING, code);
    }
    counts = without(counts, Schema.missingCodes(codes));
    double[] found = counts.piles();
    ValueCounts rest = without(counts, found);
    ColumnDeclaration piles = ColumnDeclaration.NONE;
    for (double pile : found) {
      if (!isFarGroup(survey, column, numeric, pile)) {
        piles = piles.with(word(pile, rest), pile);
      }
    }
    return new CensoringAndCodes(codes, piles, 1 - rest.total() / counts.total(), rest);
  }

  private static ValueCounts without(ValueCounts counts, double[] values) {
    return values.length == 0
        ? counts
        : counts.only(value -> Arrays.stream(values).noneMatch(other -> other == value));
  }

  /** Looks among the few values at either end, since a file may have several codes. */
  private static double[] codes(ValueCounts counts) {
    List<Double> found = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      IntUnaryOperator place = k -> sign > 0 ? k : counts.size() - 1 - k;
      int run = 0;
      while (run < counts.size() - 2
          && CODE.matcher(Words.number(counts.value(place.applyAsInt(run)))).matches()) {
        run++;
      }
      for (; run > 0; run--) {
        double last = counts.value(place.applyAsInt(run - 1));
        double next = counts.value(place.applyAsInt(run));
        ValueCounts inner = counts.only(value -> sign * value > sign * last);
        boolean far =
            Math.abs(next - last)
                > Math.max(inner.quantile(0.95) - inner.quantile(0.05), 2 * inner.unit());
        boolean negativePile =
            last < 0 && next >= 0 && Arrays.stream(counts.piles()).anyMatch(pile -> pile == last);
        if ((far || negativePile)
            && IntStream.range(0, run).mapToDouble(k -> counts.count(place.applyAsInt(k))).sum()
                >= 2) {
          IntStream.range(0, run).forEach(k -> found.add(counts.value(place.applyAsInt(k))));
          break;
        }
      }
    }
    return found.stream().mapToDouble(code -> code).toArray();
  }

  /** A pile at an end is a limit if the other values run up to it. One at 0 means "none". */
  private static DeclarationKeyword word(double pile, ValueCounts rest) {
    boolean lowest = pile < rest.value(0);
    if (pile == 0 || (!lowest && pile < rest.value(rest.size() - 1))) {
      return DeclarationKeyword.POINT;
    }
    double near = rest.quantile(lowest ? 0.02 : 0.98);
    return Math.abs(near - pile) > Math.abs(rest.quantile(0.5) - near) / 2
        ? DeclarationKeyword.POINT
        : lowest ? DeclarationKeyword.FLOOR : DeclarationKeyword.CEILING;
  }

  /**
   * Tells whether a pile's rows coincide in every column, over a deviation beyond the others in
   * one.
   */
  private static boolean isFarGroup(
      Survey survey, ColumnProfile column, List<ColumnProfile> numeric, double pile) {
    Function<double[], double[]> cells =
        row -> numeric.stream().mapToDouble(it -> row[it.index()]).toArray();
    List<double[]> members =
        survey.sample().stream().filter(row -> row[column.index()] == pile).toList();
    double[] typical =
        numeric.stream()
            .mapToDouble(
                it ->
                    members.stream()
                        .mapToDouble(row -> row[it.index()])
                        .sorted()
                        .toArray()[members.size() / 2])
            .toArray();
    if (members.stream().filter(row -> Arrays.equals(cells.apply(row), typical)).count()
        < MOSTLY * members.size()) {
      return false;
    }
    List<double[]> others =
        survey.sample().stream().map(cells).filter(row -> !Arrays.equals(row, typical)).toList();
    double nearest = Double.POSITIVE_INFINITY;
    double[] deviations =
        IntStream.range(0, typical.length).mapToDouble(j -> deviation(others, j)).toArray();
    for (double[] row : others) {
      nearest =
          Math.min(
              nearest,
              IntStream.range(0, row.length)
                  .mapToDouble(j -> Math.abs(row[j] - typical[j]) / deviations[j])
                  .filter(Double::isFinite)
                  .max()
                  .orElse(nearest));
    }
    return nearest > 1;
  }

  private static double deviation(List<double[]> rows, int column) {
    double[] values =
        rows.stream().mapToDouble(row -> row[column]).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0));
  }

  /** Returns the width over which the piled rows would lie no denser than the others do. */
  double pileWidth() {
    return piled * (rest.quantile(0.9) - rest.quantile(0.1));
  }

  boolean isTwoValued() {
    return rest.size() == 2 && piles.isEmpty() && rest.total() > MIN_ROWS;
  }

  /**
   * Returns the words for durations that begin well above 0. The least of n exponential values of
   * mean θ lies below 10 θ / n in all but one table in 20,000.
   */
  ColumnDeclaration lateStart(double min) {
    double unit = rest.unit();
    double scale = rest.size() < 2 ? 0 : (rest.quantile(0.5) - min) / Math.log(2);
    if (!(min - unit / 2 > 10 * scale / rest.total()) || min <= unit || scale == 0) {
      return ColumnDeclaration.NONE;
    }
    boolean rounded = rest.count(0) > 1 && unit > 0;
    ColumnDeclaration from =
        ColumnDeclaration.NONE.with(
            DeclarationKeyword.FROM,
            rounded ? new BigDecimal(min - unit / 2, new MathContext(10)).doubleValue() : min);
    return rounded ? from.with(DeclarationKeyword.UNIT, unit) : from;
  }
}
