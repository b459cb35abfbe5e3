package mixfit.algorithm.stochastic;

import java.util.stream.IntStream;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.SufficientStatistics;
import mixfit.warning.RunWarning;

/**
 * The M-step from hard or drawn labels, which can leave a component with too few rows. EM's M-step
 * then stands in, since it gives every component a positive count. A component that stays empty is
 * removed.
 */
final class LabelMStep {
  /** The labellings that may fail before an empty component is given up. */
  private static final int PATIENCE = 10;

  /**
   * A draw must leave a nearly degenerate component this many rows to spare, or the chain would
   * stick there.
   */
  private static final int SPARE_ROWS = 2;

  /** An M-step, with the statistics that it came from. */
  record Outcome(Mixture mixture, SufficientStatistics statistics, boolean fromLabels) {}

  private final EmMap em;
  private final MixtureModel model;
  private final boolean drawn;
  private int failures;

  /**
   * A draw can fail by chance, so only consecutive failures count; hard labels would fail again.
   */
  LabelMStep(EmMap em, boolean drawn) {
    this.em = em;
    this.drawn = drawn;
    model = em.mixtureModel();
  }

  /** Warns if a run has fewer components than it started with. */
  static void reportEmptied(Driver driver, int components) {
    int left = driver.current().mixture().size();
    if (left < components) {
      driver.warn(new RunWarning.RemovedComponents(components, left));
    }
  }

  /** Takes the M-step from the statistics of the labelled rows. */
  Outcome apply(SufficientStatistics labelled) {
    try {
      Mixture next = model.mStep(labelled, labelled.source());
      if (!drawn || !isTrap(next, labelled)) {
        failures = drawn ? 0 : failures;
        return new Outcome(next, labelled, true);
      }
      return soft(labelled.source());
    } catch (CollapseException tooFewRows) {
      return fallBack(labelled, tooFewRows);
    }
  }

  private boolean isTrap(Mixture next, SufficientStatistics labelled) {
    double threshold = (next.dimension() + 1 + SPARE_ROWS) * model.rowWeight();
    return IntStream.range(0, next.size()).anyMatch(g -> labelled.count(g) < threshold)
        && model.nearDegenerate(next, labelled).stream()
            .anyMatch(
                degenerate ->
                    labelled.count(degenerate.component())
                        < (model.rowsNeeded() + SPARE_ROWS) * model.rowWeight());
  }

  private Outcome fallBack(SufficientStatistics labelled, CollapseException failure) {
    int[] kept =
        IntStream.range(0, labelled.size()).filter(g -> !model.isEmpty(labelled, g)).toArray();
    boolean removable = kept.length > 0 && kept.length < labelled.size();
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
    SufficientStatistics statistics = em.eStep(from).statistics();
    return new Outcome(model.mStep(statistics, from), statistics, false);
  }
}
