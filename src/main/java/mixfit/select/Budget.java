package mixfit.select;

import java.util.Collections;
import java.util.Comparator;
import mixfit.data.Summary;
import mixfit.mixture.Specification;
import mixfit.settings.Options;

/**
 * How hard the rounds on one set of rows look.
 *
 * @param passes after which no round begins
 * @param contenders the most candidates that get proposals in a round
 * @param tries the fresh starts of each kind for the leading candidate; the others get fewer
 * @param thorough whether a candidate gets several splits or merges of a neighbour's fit, or one
 * @param patience the rounds without a better winner after which the search ends
 */
record Budget(long passes, int contenders, int tries, boolean thorough, int patience) {
  /** The multiplications that the rounds on one set of rows may spend: a second or two. */
  private static final double WORK = 5e9;

  /** What a responsibility costs in multiplications, most of it an exponential. */
  private static final int ROW_OVERHEAD = 30;

  /** The candidates that get proposals in a round; half as many where passes are dear. */
  private static final int CONTENDERS = 6;

  /** The leader's fresh starts in a round, which three halvings reduce to one. */
  private static final int TRIES = 8;

  /** About the passes that one thorough round takes. */
  private static final long ROUND = 600;

  /** However dear passes are, the leader gets enough to settle. */
  private static final long MIN_PASSES = 100;

  /** With fewer, the rounds end before their patience does, so passes count as dear. */
  private static final long ENOUGH_PASSES = 2000;

  /** On a tiny table a pass costs mostly overhead, which the multiplications do not count. */
  private static final long MAX_PASSES = 30_000;

  /** Returns the budget for the first sample, where the starts are explored. */
  static Budget first(CandidateGrid grid) {
    long passes = affordable(grid);
    // With few candidates, each can have the effort that a whole grid would share.
    boolean few = grid.candidates().size() <= 2;
    int patience = few ? 3 : 2;
    return grid.space()
        .settings()
        .find(Options.STARTS)
        .map(tries -> new Budget(Integer.MAX_VALUE, CONTENDERS, tries, true, patience))
        .orElse(
            new Budget(
                Math.max(MIN_PASSES, passes),
                isCostly(grid) ? CONTENDERS / 2 : CONTENDERS,
                few ? 2 * TRIES : TRIES,
                passes >= ROUND,
                patience));
  }

  /** Returns the budget of a search that only has to tell which of its rivals to follow. */
  static Budget brief(CandidateGrid grid) {
    int min = grid.space().scope().min();
    if (min > 1 && grid.max() - min <= SearchSpace.AHEAD && !isCostly(grid)) {
      // With the clusters given, this search settles the number of components, and has few to try.
      return first(grid);
    }
    long passes = affordable(grid);
    return passes < ROUND
        ? new Budget(1, 1, 0, false, 1)
        : new Budget(Math.max(MIN_PASSES, passes / 10), CONTENDERS / 2, TRIES / 2, true, 1);
  }

  /** Returns the budget for a grid that was carried over from fewer rows. */
  static Budget later(CandidateGrid grid, boolean thorough) {
    return new Budget(Math.max(ROUND, affordable(grid)), CONTENDERS / 2, 0, thorough, 1);
  }

  /** Returns whether passes are too dear to spend on candidates that cannot win. */
  static boolean isCostly(CandidateGrid grid) {
    return affordable(grid) < ENOUGH_PASSES;
  }

  /** Returns how many passes over a grid's rows the work allows. */
  private static long affordable(CandidateGrid grid) {
    Summary rows = grid.data().summary();
    int dimension = rows.dimension() + rows.levelCounts().length + 4;
    // The leader's passes make up most of the rounds. Before there is one, any model may lead.
    Specification model =
        grid.leader()
            .map(CandidateModel::specification)
            .orElseGet(
                () ->
                    Collections.max(
                        grid.row(grid.space().scope().min()).stream()
                            .map(CandidateModel::specification)
                            .toList(),
                        Comparator.comparingLong(it -> it.cost(dimension))));
    // An M-step costs about as much as ten rows for each parameter that a column has.
    double perPass =
        (rows.rows() + 10.0 * model.cost(dimension) / dimension)
            * grid.max()
            * (model.cost(dimension) / 2.0 + ROW_OVERHEAD);
    return (long) Math.min(MAX_PASSES, WORK / perPass);
  }
}
