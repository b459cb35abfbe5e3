package mixfit.select;

import java.util.Arrays;
import java.util.Optional;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;

/**
 * Tells a sound maximum from a spurious one.
 *
 * <p>Neither size nor thinness decides alone. A component that is much thinner than the others must
 * pay for its parameters, at BIC's penalty, in one of two ways: by lying apart, so that it still
 * pays once widened, or by holding enough rows to pay for the optimism of a small sample too.
 */
final class SpuriousMaximumCheck {
  /** A component that holds less than this much of a row stands for nothing. */
  private static final double EMPTY = 0.05;

  /** This and the next were set so that simulated small tables with no groups seldom show any. */
  private static final double HARMLESS = 0.2;

  private static final double STEEPNESS = 5;

  private final Dataset data;
  private final MixtureModel model;

  private final Iterate point;
  private final double[] counts;

  SpuriousMaximumCheck(Dataset data, MixtureModel model, Iterate point) {
    this.data = data;
    this.model = model;
    this.point = point;

    double unit = data.summary().rowWeight();
    counts =
        Arrays.stream(point.statistics().counts(), 0, point.mixture().size())
            .map(count -> count / unit)
            .toArray();
  }

  /**
   * Returns by what share the penalty of added clusters rises when the fewest rows that all
   * clusters need take up this share of all rows. The criteria assume many rows for each parameter.
   */
  static double smallSampleCorrection(double usedUp) {
    return usedUp < 1
        ? STEEPNESS * Math.max(0, usedUp - HARMLESS) / (1 - usedUp)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether every parameter has more rows than it strictly needs. */
  boolean hasRowsToSpare() {
    int needed = model.rowsNeeded();
    return model.isDetermined(counts)
        && Arrays.stream(counts).allMatch(count -> count > (needed > 1 ? needed + 0.5 : EMPTY));
  }

  /** Returns why the maximum is spurious, as a clause, if it is. */
  Optional<String> flaw() {
    if (Arrays.stream(counts).anyMatch(count -> count < EMPTY)) {
      return Optional.of(CollapseException.emptied().reason());
    }
    if (!model.isDetermined(counts)) {
      return Optional.of("the clusters have too few rows for this covariance model");
    }
    if (!model.isResolved(point.mixture(), point.statistics())) {
      return Optional.of("a component collapsed onto tied values");
    }
    for (MixtureModel.ThinComponent thin :
        model.nearDegenerate(point.mixture(), point.statistics())) {
      if (!isJustified(thin)) {
        long rows = Math.max(1, Math.round(counts[thin.component()]));
        return Optional.of(
            "a spurious component fitted "
                + (rows == 1 ? "one row" : rows + " rows")
                + " too closely");
      }
    }
    return Optional.empty();
  }

  private boolean isJustified(MixtureModel.ThinComponent thin) {
    double count = counts[thin.component()];
    double spare = count - model.rowsNeeded() - 1;
    if (spare < -0.5) {
      return false;
    }
    Mixture mixture = point.mixture();
    int components = mixture.size();
    long own = model.parameters(components, false) - model.parameters(components - 1, false);
    double penalty = own * Math.log(Math.max(2, data.summary().weight())) / 2;
    double without = refitted(mixture.without(thin.component()));
    long fitted = thin.model().parameters(components) - thin.model().parameters(components - 1);
    double optimism = spare > 0 ? fitted * (count / spare - 1) : Double.POSITIVE_INFINITY;
    return point.logLikelihood() - without > penalty + optimism
        || logLikelihood(thin.widened()) - without > penalty;
  }

  /**
   * Returns the log-likelihood once the other components have taken in the rows of one left out.
   */
  private double refitted(Mixture rest) {
    EmMap em = EmMap.exploring(data, model);
    try {
      return em.emStep(em.eStep(rest)).logLikelihood();
    } catch (CollapseException collapsed) {
      return logLikelihood(rest);
    }
  }

  private double logLikelihood(Mixture mixture) {
    return ClassificationEntropy.of(data, mixture).logLikelihood();
  }
}
