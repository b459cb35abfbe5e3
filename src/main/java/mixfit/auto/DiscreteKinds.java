package mixfit.auto;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.table.profile.ValueCounts;
import mixfit.table.screening.ColumnEvidence;

/** Tries columns of few values as nominal, and columns of whole numbers as counts. */
final class DiscreteKinds {
  /**
   * With fewer columns, the components of nominal ones cannot be told apart (Allman and others
   * 2009).
   */
  private static final int MIN_COLUMNS = 3;

  /** With fewer rows for each of a component's probabilities, BIC finds too few latent classes. */
  private static final int ROWS_PER_LEVEL = 5;

  /** A rating's top value is common, and a count's is rare. */
  private static final double RARE = 0.01;

  private DiscreteKinds() {}

  /** Returns the best of a model and its discrete rivals. */
  static ColumnModelFit improve(
      ColumnModelFit plain, ColumnModelComparison comparison, List<ColumnEvidence> columns) {
    ColumnModelFit rated =
        tried(plain, comparison, DeclarationKeyword.NOMINAL, ratings(plain, columns));
    List<String> counts = names(rated, columns, DiscreteKinds::isCount);
    ColumnModelFit counted = tried(rated, comparison, DeclarationKeyword.COUNT, counts);
    // The Poisson is the negative binomial without its spread, and begins where that ended.
    return counted.score() >= rated.score()
        ? rated
        : counted.or(
            comparison
                .of(
                    counted
                        .inferred()
                        .with(counts, ColumnDeclaration.NONE.with(DeclarationKeyword.POISSON)))
                .filter(it -> ColumnModelComparison.refit(it, counted).score() < counted.score())
                .map(it -> ColumnModelComparison.search(it.narrowedTo(counted), counted)));
  }

  private static List<String> ratings(ColumnModelFit plain, List<ColumnEvidence> columns) {
    List<String> names = names(plain, columns, DiscreteKinds::isRating);
    int levels =
        columns.stream()
            .filter(it -> names.contains(it.name()))
            .mapToInt(it -> it.values().size() - 1)
            .sum();
    Summary summary = plain.rows().summary();
    return summary.dimension() + summary.levelCounts().length >= MIN_COLUMNS
            && (double) ROWS_PER_LEVEL * levels <= summary.effectiveRows()
        ? names
        : List.of();
  }

  private static ColumnModelFit tried(
      ColumnModelFit earlier,
      ColumnModelComparison comparison,
      DeclarationKeyword kind,
      List<String> names) {
    return names.isEmpty()
        ? earlier
        : earlier.or(
            comparison
                .of(earlier.inferred().with(names, ColumnDeclaration.NONE.with(kind)))
                .map(it -> ColumnModelComparison.search(it.narrowedTo(earlier), earlier)));
  }

  private static List<String> names(
      ColumnModelFit current,
      List<ColumnEvidence> columns,
      BiPredicate<ValueCounts, ColumnDeclaration> suits) {
    return columns.stream()
        .filter(
            it ->
                it.isOpen()
                    && it.values().size() > 1
                    && suits.test(
                        it.values(),
                        it.declared()
                            .with(current.inferred().of(it.name()))
                            .only(word -> word != DeclarationKeyword.MISSING)))
        .map(ColumnEvidence::name)
        .toList();
  }

  private static boolean isRating(ValueCounts values, ColumnDeclaration words) {
    return words.isEmpty()
        && values.isScale()
        && values.unit() > 0
        && values.total() >= ROWS_PER_LEVEL * values.size();
  }

  /**
   * A count: integers from 0 whose maximum occurs in at most max(2, 1%) of the rows. Those that
   * stay above 0 take a power instead.
   */
  private static boolean isCount(ValueCounts values, ColumnDeclaration words) {
    return (words.isEmpty()
            ? values.value(0) == 0
            : words.equals(ColumnDeclaration.NONE.with(DeclarationKeyword.POINT, 0)))
        && values.unit() == 1
        && values.count(values.size() - 1) <= Math.max(2, RARE * values.total())
        && IntStream.range(0, values.size())
            .mapToDouble(values::value)
            .allMatch(value -> value >= 0 && value == Math.rint(value));
  }
}
