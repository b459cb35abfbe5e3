package mixfit.algorithm.acceleration;

import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;

/**
 * The objective's second-order model g′s − s′Hs / 2 at an iterate, on a Krylov subspace. Lengths
 * are in complete-data standard errors, and curvatures are fractions of the complete-data
 * information, so neither depends on units.
 */
public final class LocalQuadraticModel {
  /** Differencing cannot tell a smaller curvature from none. */
  public static final double FLAT = 1e-5;

  /** Newton's equations count as solved when this fraction of the gradient is left. */
  private static final double SOLVED = 0.02;

  /** Bhattacharyya's distance of two means that lie three hundredths of a deviation apart. */
  private static final double COINCIDENT = 1e-4;

  /** Beyond this many components, comparing every pair would cost more than it saves. */
  private static final int MAX_COMPARED = 300;

  private static final int MIN_PROBES = 4;

  private final Information information;
  private Krylov subspace;
  private TrustRegionSubproblem quadratic;
  private boolean probed;

  /** Grows a subspace from the gradient, until it holds the best step within the radius. */
  LocalQuadraticModel(Information information, double radius) {
    this.information = information;
    subspace = new Krylov(information, information.gradient());
    quadratic = subspace.quadratic();
    double enough = SOLVED * Vectors.norm(information.gradient());
    while (subspace.canGrow() && subspace.residual(quadratic.bestStep(radius)) > enough) {
      subspace.grow();
      quadratic = subspace.quadratic();
    }
  }

  /**
   * Looks for the flattest direction, which the gradient alone can miss, as it does at a saddle.
   */
  public void probe() {
    if (probed || subspace.isWholeSpace()) {
      return;
    }
    probed = true;
    int size = information.gradient().length;
    double[] start = Krylov.randomDirection(size, -1);
    Vectors.addScaled(start, 1, subspace.expand(quadratic.flattestAxis()));
    subspace = new Krylov(information, start);
    quadratic = subspace.quadratic();
    // Coincident components can trade weight at no cost, so with them the search goes on until it
    // finds that.
    boolean coincident = hasCoincidentComponents(information.iterate().mixture());
    while (subspace.canGrow()
        && (subspace.dimensions() < MIN_PROBES
            || (coincident && isNegativeDefinite())
            || subspace.residual(quadratic.flattestAxis()) > resolved(size))) {
      subspace.grow();
      quadratic = subspace.quadratic();
    }
  }

  private static boolean hasCoincidentComponents(Mixture mixture) {
    for (int g = 1; g < Math.min(mixture.size(), MAX_COMPARED); g++) {
      for (int h = 0; h < g; h++) {
        if (mixture.distance(g, mixture, h) < COINCIDENT) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the residual below which no flat axis can hide behind the flattest one found. A random
   * direction has about 1 / sqrt(size) of any one axis in it, and a flat axis leaves that fraction
   * of the curvature in the residual.
   */
  private double resolved(int size) {
    double curvature = isNegativeDefinite() ? Math.min(0.5, quadratic.leastCurvature()) : 0.5;
    return Math.min(3e-3, 0.1 * curvature / Math.sqrt(size));
  }

  public Information information() {
    return information;
  }

  public boolean isNegativeDefinite() {
    return quadratic.leastCurvature() > FLAT;
  }

  public boolean isSaddle() {
    return quadratic.leastCurvature() < -FLAT;
  }

  public double stepLength(double radius) {
    return Vectors.norm(quadratic.bestStep(radius));
  }

  /** Returns what the best step within the radius should gain. */
  public double predictedGain(double radius) {
    return quadratic.gain(quadratic.bestStep(radius));
  }

  /** Returns the mixture after the best step, or throws {@link CollapseException}. */
  Mixture stepped(double radius) {
    return information.parameterisation().at(subspace.expand(quadratic.bestStep(radius)), 0);
  }

  /** Returns EM's rate of convergence here; a rough one before {@link #probe}. */
  public double rate() {
    try {
      return subspace.rate(probed);
    } catch (CollapseException singular) {
      // Where two axes tie, the expected information that scales the coordinates stands in.
      return Math.max(0, 1 - quadratic.leastCurvature());
    }
  }
}
