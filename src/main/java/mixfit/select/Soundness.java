package mixfit.select;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.algorithm.Point;
import mixfit.algorithm.Problem;
import mixfit.data.Dataset;
import mixfit.data.Summary;
import mixfit.family.Certainty;
import mixfit.family.CollapseException;
import mixfit.family.ComponentModel;
import mixfit.family.ComponentModel.Thin;
import mixfit.family.Components;
import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Vectors;

/**
 * Tells a sound maximum from a spurious one.
 *
 * <p>Neither size nor thinness decides alone. A component that is much thinner than the others must
 * pay for its parameters, at BIC's price, in one of two ways: by lying apart, so that it still pays
 * once widened, or by holding enough rows to pay for the optimism of a small sample too.
 */
final class Soundness {
  /** A component that holds less than this much of a row stands for nothing. */
  private static final double EMPTY = 0.05;

  /** The most that a variance can be, over the squared extent of the data. */
  private static final double OVERSTRETCHED = 10;

  private static final double HARMLESS = 0.2;
  private static final double STEEPNESS = 5;

  private final Dataset data;
  private final MixtureModel model;
  private final ComponentModel components;
  private final Point point;
  private final double[] counts;

  Soundness(Dataset data, MixtureModel model, Point point) {
    this.data = data;
    this.model = model;
    this.point = point;
    components = model.components();
    double unit = data.summary().rowWeight();
    counts =
        Arrays.stream(point.statistics().counts(), 0, point.mixture().clusters())
            .map(count -> count / unit)
            .toArray();
  }

  /**
   * Returns by what share the price of added clusters rises when the fewest rows that all clusters
   * need take up this share of all rows. The criteria assume many rows for each parameter; the two
   * constants are set so that simulated small tables with no groups seldom show any.
   */
  static double surcharge(double usedUp) {
    return usedUp < 1
        ? STEEPNESS * Math.max(0, usedUp - HARMLESS) / (1 - usedUp)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether every parameter has more rows than it strictly needs. */
  boolean hasRowsToSpare() {
    int needed = components.rowsNeeded();
    return components.isDetermined(counts)
        && Arrays.stream(counts).allMatch(count -> count > (needed > 1 ? needed + 0.5 : EMPTY));
  }

  /** Returns why the maximum is spurious, as a clause, if it is. */
  Optional<String> flaw() {
    if (Arrays.stream(counts).anyMatch(count -> count < EMPTY)) {
      return Optional.of(CollapseException.emptied().reason());
    }
    if (!components.isDetermined(counts)) {
      return Optional.of("the clusters have too few rows for this covariance model");
    }
    if (isOverstretched()) {
      return Optional.of("a component collapsed onto tied values");
    }
    for (Thin thin : components.thin(point.mixture().components(), point.statistics())) {
      if (!pays(thin)) {
        long rows = Math.max(1, Math.round(counts[thin.component()]));
        return Optional.of(
            "a spurious component fitted "
                + (rows == 1 ? "one row" : rows + " rows")
                + " too closely");
      }
    }
    return Optional.empty();
  }

  /** With equal volumes, a component that flattens grows far longer than the data to make up. */
  private boolean isOverstretched() {
    Summary summary = data.summary();
    // An exponential's variance is its squared mean, hence the mean in the bound.
    double[] extent = summary.upper().clone();
    Vectors.addScaled(extent, -1, summary.lower());
    double longest = OVERSTRETCHED * Vectors.dot(extent, extent);
    Components fitted = point.mixture().components();
    return longest > 0
        && IntStream.range(0, fitted.size())
            .anyMatch(
                g ->
                    IntStream.range(0, fitted.width())
                        .anyMatch(
                            j ->
                                fitted.variance(g, j)
                                    > longest
                                        + OVERSTRETCHED * fitted.mean(g)[j] * fitted.mean(g)[j]));
  }

  private boolean pays(Thin thin) {
    double count = counts[thin.component()];
    double spare = count - components.rowsNeeded() - 1;
    if (spare < -0.5) {
      return false;
    }
    Mixture mixture = point.mixture();
    int clusters = mixture.clusters();
    long own = model.parameters(clusters, false) - model.parameters(clusters - 1, false);
    double price = own * Math.log(Math.max(2, data.summary().weight())) / 2;
    double without = refitted(mixture.without(thin.component()));
    long fitted = components.parameters(clusters) - components.parameters(clusters - 1);
    double optimism = spare > 0 ? fitted * (count / spare - 1) : Double.POSITIVE_INFINITY;
    return point.logLikelihood() - without > price + optimism
        || logLikelihood(mixture.withComponents(thin.widened())) - without > price;
  }

  /**
   * Returns the log-likelihood once the other components have taken in the rows of one left out.
   */
  private double refitted(Mixture rest) {
    Problem problem = new Problem(data, model.hasty());
    try {
      return problem.emStep(problem.evaluate(rest)).logLikelihood();
    } catch (CollapseException collapsed) {
      return logLikelihood(rest);
    }
  }

  private double logLikelihood(Mixture mixture) {
    return Certainty.of(data, mixture).logLikelihood();
  }
}
