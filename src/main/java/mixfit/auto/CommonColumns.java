package mixfit.auto;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.math.Vectors;
import mixfit.select.Shortlist;
import mixfit.table.Declarations;
import mixfit.table.screening.ColumnEvidence;

/** Makes the columns that carry no grouping common to all the components. */
final class CommonColumns {
  /** Each round judges the columns by a better fit than the last, and costs a search. */
  private static final int MAX_ROUNDS = 3;

  private CommonColumns() {}

  /** Returns the best of a model and its rivals with common columns. */
  static ColumnModelFit improve(
      ColumnModelFit all, ColumnModelComparison comparison, List<ColumnEvidence> columns) {
    List<String> open = open(all, columns);
    Set<List<String>> tried = new HashSet<>(List.of(List.of(), all.schema().numericNames()));
    ColumnModelFit best = all;
    // A fit that has found groups says better which columns carry them.
    if (all.best().mixture().size() == 1) {
      List<String> unimodal = unimodal(all, open);
      best = tried.add(unimodal) ? all.or(rival(all, unimodal, comparison, all)) : all;
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      // Where other columns drown the groups, a fit that loses to one component may still show
      // them.
      Shortlist.Entry grouped =
          best.shortlist().leaders().stream()
              .filter(fit -> fit.mixture().size() > 1)
              .findFirst()
              .orElse(null);
      List<String> common =
          grouped == null
              ? List.of()
              : unrelated(best, best.responsibilities(grouped.mixture()), open);
      if (!tried.add(common)) {
        break;
      }
      best = best.or(rival(all, common, comparison, best));
    }
    return best;
  }

  private static List<String> open(ColumnModelFit all, List<ColumnEvidence> columns) {
    return columns.stream()
        .filter(
            it ->
                it.declared().words().stream()
                        .noneMatch(word -> word.isKind() || word == DeclarationKeyword.FROM)
                    && all.inferred().of(it.name()).kind() == DeclarationKeyword.NUMBER)
        .map(ColumnEvidence::name)
        .filter(all.schema().numericNames()::contains)
        .toList();
  }

  /** Returns a model's words with common for the columns that known groups share. */
  static Declarations within(ColumnModelFit all, List<ColumnEvidence> columns, double[][] members) {
    List<String> unrelated = unrelated(all, members, open(all, columns));
    return unrelated.size() == all.schema().numericNames().size()
        ? all.inferred()
        : all.inferred().with(unrelated, ColumnDeclaration.NONE.with(DeclarationKeyword.COMMON));
  }

  private static Optional<ColumnModelFit> rival(
      ColumnModelFit all,
      List<String> common,
      ColumnModelComparison comparison,
      ColumnModelFit earlier) {

    return comparison
        .of(all.inferred().with(common, ColumnDeclaration.NONE.with(DeclarationKeyword.COMMON)))
        .map(it -> ColumnModelComparison.search(it, earlier));
  }

  private static List<String> unimodal(ColumnModelFit model, List<String> open) {
    double[][] numbers = model.numbers();
    double[] weights = model.weights();
    List<String> names = model.schema().numericNames();
    return open.stream()
        .filter(name -> !MarginalGroups.exist(numbers[names.indexOf(name)], weights))
        .toList();
  }

  private static List<String> unrelated(
      ColumnModelFit model, double[][] responsibilities, List<String> open) {
    double[][] numbers = model.numbers();
    double[] weights = model.weights();

    List<String> names = model.schema().numericNames();
    return open.stream()
        .filter(name -> !separates(numbers[names.indexOf(name)], weights, responsibilities))
        .toList();
  }

  /** Returns whether BIC gives a column the components' own means, or their variances too. */
  private static boolean separates(double[] values, double[] weights, double[][] responsibilities) {
    int[] rows = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    double[] counts = new double[responsibilities.length];
    double[] means = new double[counts.length];
    double[] squares = new double[counts.length];
    for (int g = 0; g < counts.length; g++) {
      for (int i : rows) {
        counts[g] += responsibilities[g][i] * weights[i];
        means[g] += responsibilities[g][i] * weights[i] * values[i];
      }
      means[g] /= Math.max(counts[g], Double.MIN_NORMAL);
      for (int i : rows) {
        squares[g] += responsibilities[g][i] * weights[i] * Math.pow(values[i] - means[g], 2);
      }
    }
    double total = Vectors.sum(counts);
    double mean = Vectors.dot(counts, means) / total;
    double within = Vectors.sum(squares) / total;
    double variance =
        within
            + IntStream.range(0, counts.length)
                    .mapToDouble(g -> counts[g] * Math.pow(means[g] - mean, 2))
                    .sum()
                / total;
    double penalty = (counts.length - 1) * Math.log(total);
    return total * Math.log(variance / within) > penalty
        || IntStream.range(0, counts.length)
                .mapToDouble(
                    g -> counts[g] * Math.log(variance * (counts[g] + 1) / (squares[g] + within)))
                .sum()
            > 2 * penalty;
  }
}
