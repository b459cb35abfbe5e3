package mixfit.algorithm;

import java.util.stream.IntStream;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Statistics;

/**
 * The update from hard or drawn labels, which can leave a cluster with too few rows. EM's update
 * then stands in, since it gives every cluster a share. A cluster that stays empty is removed.
 */
final class LabelUpdate {
  /** The labellings that may fail before an empty cluster is given up. */
  private static final int PATIENCE = 10;

  /** A draw must leave a thin cluster this many rows to spare, or the chain would stick there. */
  private static final int SPARE_ROWS = 2;

  /** An update, with the statistics that it came from. */
  record Outcome(Mixture mixture, Statistics statistics, boolean fromLabels) {}

  private final Problem problem;
  private final MixtureModel model;
  private final boolean drawn;
  private int failures;

  /** A draw can fail by chance, so only failures in a row count; hard labels would fail again. */
  LabelUpdate(Problem problem, boolean drawn) {
    this.problem = problem;
    this.drawn = drawn;
    model = problem.mixtureModel();
  }

  /** Warns if a run has fewer clusters than it started with. */
  static void reportEmptied(Driver driver, int clusters) {
    int left = driver.current().mixture().clusters();
    if (left < clusters) {
      driver.warn(
          (clusters - left)
              + " of the "
              + clusters
              + " clusters lost all rows and stayed empty, so the fit has "
              + left
              + ": ask for fewer clusters, or use -algorithm EM.");
    }
  }

  /** Updates the mixture that the labels were made with. */
  Outcome apply(Statistics labelled) {
    try {
      Mixture next = model.update(labelled, labelled.source());
      if (!drawn || !isTrap(next, labelled)) {
        failures = drawn ? 0 : failures;
        return new Outcome(next, labelled, true);
      }
      return soft(labelled.source());
    } catch (CollapseException tooFewRows) {
      return rescue(labelled, tooFewRows);
    }
  }

  private boolean isTrap(Mixture next, Statistics labelled) {
    double most = (labelled.width() + 1 + SPARE_ROWS) * model.rowWeight();
    return IntStream.range(0, next.clusters()).anyMatch(g -> labelled.count(g) < most)
        && model.components().thin(next.components(), labelled).stream()
            .anyMatch(
                thin ->
                    labelled.count(thin.component())
                        < (model.components().rowsNeeded() + SPARE_ROWS) * model.rowWeight());
  }

  private Outcome rescue(Statistics labelled, CollapseException failure) {
    int[] kept =
        IntStream.range(0, labelled.clusters()).filter(g -> !model.isEmpty(labelled, g)).toArray();
    boolean removable = kept.length > 0 && kept.length < labelled.clusters();
    failures++;
    if (failures <= PATIENCE || (drawn && !removable)) {
      try {
        return soft(labelled.source());
      } catch (CollapseException softFailure) {
        if (!removable) {
          throw softFailure;
        }
      }
    }
    if (!removable) {
      throw failure;
    }
    failures = 0;
    return apply(labelled.select(kept));
  }

  private Outcome soft(Mixture from) {
    Statistics statistics = problem.evaluate(from).statistics();
    return new Outcome(model.update(statistics, from), statistics, false);
  }
}
