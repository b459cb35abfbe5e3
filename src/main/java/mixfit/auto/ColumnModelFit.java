package mixfit.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Block;
import mixfit.data.Rows;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.select.Scope;
import mixfit.select.SearchSpace;
import mixfit.select.Shortlist;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.table.screening.Screening;

/**
 * One way to model a sample's columns, and what has been fitted under it.
 *
 * @param inferred the words that it adds to the analyst's
 * @param ids the number of the sample's rows, by which they are told apart
 * @param offset what makes its criterion comparable with those of other models
 */
record ColumnModelFit(
    Declarations inferred,
    Screening screening,
    SearchSpace space,
    int ids,
    double offset,
    Shortlist shortlist) {

  /** The specifications that go on to the next search, which then costs a fraction of the first. */
  private static final int LEADING = 3;

  ColumnModelFit with(Shortlist found) {
    return new ColumnModelFit(inferred, screening, space, ids, offset, found);
  }

  /** Returns the best few specifications. */
  List<Specification> leading() {
    return leading(shortlist.entries().stream());
  }

  static List<Specification> leading(Stream<Shortlist.Entry> ranked) {
    return ranked.map(Shortlist.Entry::specification).distinct().limit(LEADING).toList();
  }

  /** Keeps the specifications that led under another model, if it has them all. */
  ColumnModelFit narrowedTo(ColumnModelFit earlier) {
    List<Specification> kept =
        space.specifications().stream().filter(earlier.leading()::contains).toList();
    return kept.size() < LEADING ? this : with(space.scope().withSpecifications(kept));
  }

  ColumnModelFit with(Scope scope) {
    return new ColumnModelFit(inferred, screening, space.with(scope), ids, offset, shortlist);
  }

  Schema schema() {
    return screening.schema();
  }

  Rows rows() {
    return space.data().local().orElseThrow();
  }

  Shortlist.Entry best() {
    return shortlist.entries().get(0);
  }

  /** Returns the best fit's criterion, which is infinite if there is no fit. */
  double score() {
    return shortlist.entries().isEmpty() ? Double.POSITIVE_INFINITY : best().score() + offset;
  }

  /** Returns whichever has the lower criterion; this one if they are level. */
  ColumnModelFit or(Optional<ColumnModelFit> rival) {
    return rival.filter(it -> it.score() < score()).orElse(this);
  }

  /** Returns each row's weight, by its id. */
  double[] weights() {
    double[] weights = new double[ids];
    for (Block block : rows().blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        weights[(int) block.id(i)] = block.weight(i);
      }
    }
    return weights;
  }

  /** Returns the numbers as [column][id], on the model's scale about its origin; NaN is missing. */
  double[][] numbers() {
    double[] row = new double[schema().numericNames().size()];
    int[] levels = new int[schema().levelCounts().length];
    double[][] numbers = new double[row.length][ids];
    Stream.of(numbers).forEach(column -> Arrays.fill(column, Double.NaN));
    for (Block block : rows().blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        block.read(i, row, levels);
        for (int j = 0; j < row.length; j++) {
          numbers[j][(int) block.id(i)] = row[j];
        }
      }
    }
    return numbers;
  }

  /** Returns a fit's τ as [component][id], without the noise's. */
  double[][] responsibilities(Mixture fit) {
    double[][] byId = new double[fit.size()][ids];
    for (Block block : rows().blocks()) {
      double[][] own = fit.on(block).responsibilities();
      for (int g = 0; g < byId.length; g++) {
        for (int i = 0; i < block.rows(); i++) {
          byId[g][(int) block.id(i)] = own[g][i];
        }
      }
    }
    return byId;
  }
}
