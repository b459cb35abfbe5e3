package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.acceleration.LocalQuadraticModel;
import mixfit.algorithm.acceleration.Newton;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.History;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Stop;
import mixfit.warning.RunWarning;
import org.jspecify.annotations.Nullable;

/**
 * The AUTO rule: stops where Newton's step is negligible and every direction falls. At a saddle or
 * on a plateau it offers a step out.
 */
public final class MaximumStop implements Stop {
  /** An inspection costs passes, so it waits for a gain this small. */
  private static final double QUIET = 1e-6;

  /** The gain below which a step that inspects anyway is worth judging. */
  private static final double NEAR = 2e-3;

  /** A negligible step is at most this many times the root of the tolerance, in standard errors. */
  private static final double SHORT = 100;

  /** A promise below this that no step can keep is rounding error. */
  private static final double UNREACHABLE = 1e-4;

  private static final int LONGEST_WAIT = 1000;
  private static final int MAX_IDLE_INSPECTIONS = 8;

  private final EmMap em;
  private final Newton newton;
  private final double tolerance;
  private final boolean curved;
  private int nextInspection = 2;
  private int idle;
  private double lastObjective = Double.NEGATIVE_INFINITY;
  private @Nullable Iterate escape;

  /** A curved run takes Newton's steps itself, and shares its inspections. */
  public MaximumStop(EmMap em, Newton newton, double tolerance, boolean curved) {
    this.em = em;
    this.newton = newton;
    this.tolerance = tolerance;
    this.curved = curved;
  }

  static Ending maximum(double rate) {
    return new Ending(
        true,
        "The run reached a maximum: Newton's step is negligible and every direction falls.",
        null,
        rate);
  }

  /** Returns, once, the point that the run should go on from, if the last judgement found one. */
  public Optional<Iterate> escape() {
    Optional<Iterate> found = Optional.ofNullable(escape);
    escape = null;
    return found;
  }

  @Override
  public Optional<Ending> judge(History history) {
    Iterate point = history.current();
    double negligible = Math.max(tolerance, em.resolution(point));
    if (history.iterations() < nextInspection) {
      return Optional.empty();
    }
    if (newton.isClosedForm(point)) {
      return Optional.of(maximum(0));
    }
    if (history.gain() > Math.max(negligible, curved ? NEAR : QUIET)) {
      return Optional.empty();
    }
    Optional<LocalQuadraticModel> shape = newton.inspect(point);
    if (shape.isEmpty()) {
      return history.gain() > negligible ? Optional.empty() : Optional.of(settled());
    }
    idle = point.objective() - lastObjective > negligible ? 0 : idle + 1;
    lastObjective = point.objective();
    return judge(history, shape.get());
  }

  private Optional<Ending> judge(History history, LocalQuadraticModel shape) {
    double radius = newton.neighbourhood();
    if (isNegligible(shape)) {
      shape.probe();
      if (isNegligible(shape) && shape.isNegativeDefinite()) {
        return leavesBoundary(shape) ? Optional.empty() : Optional.of(maximum(shape.rate()));
      }
    }
    if (idle >= MAX_IDLE_INSPECTIONS) {
      return stuck(history.current(), shape);
    }
    if (shape.isNegativeDefinite() && !curved) {
      // The promise shrinks by about the square of the rate with each plain step.
      double steps =
          Math.log(tolerance / shape.predictedGain(radius)) / (2 * Math.log(shape.rate()));
      int wait = (int) Math.max(2, Math.min(steps, Math.min(LONGEST_WAIT, history.iterations())));
      nextInspection = history.iterations() + wait;
      return Optional.empty();
    }
    escape = newton.step(history.current()).orElse(null);
    if (escape == null && history.gain() <= Math.max(tolerance, QUIET)) {
      return stuck(history.current(), shape);
    }
    return Optional.empty();
  }

  private boolean leavesBoundary(LocalQuadraticModel shape) {
    Iterate point = shape.information().point();
    double negligible = Math.max(tolerance, em.resolution(point));
    escape = BoundaryStep.step(em, point, negligible).orElse(null);
    return escape != null;
  }

  private boolean isNegligible(LocalQuadraticModel shape) {
    double radius = newton.neighbourhood();
    return shape.predictedGain(radius) <= tolerance
        && shape.stepLength(radius) <= SHORT * Math.sqrt(tolerance);
  }

  private static Ending settled() {
    return new Ending(
        true,
        "The objective stopped rising; for this kind of fit there is no test that it is a maximum.",
        null,
        Double.NaN);
  }

  /** No step gains any more, although the test for a maximum has not passed. */
  private Optional<Ending> stuck(Iterate point, LocalQuadraticModel shape) {
    double predictedGain = shape.predictedGain(newton.neighbourhood());
    shape.probe();
    if (leavesBoundary(shape)) {
      return Optional.empty();
    }
    if (shape.isNegativeDefinite() && predictedGain < UNREACHABLE) {
      return Optional.of(
          new Ending(
              true, "The run reached a maximum, to within rounding error.", null, shape.rate()));
    }
    escape = PlateauEscape.from(em, point, shape.information().parameterisation()).orElse(null);
    return escape == null ? Optional.of(ridge(shape)) : Optional.empty();
  }

  private static Ending ridge(LocalQuadraticModel shape) {
    return new Ending(
        false,
        "No step raises the objective, but it does not fall in every direction.",
        new RunWarning.FlatRidge(),
        shape.rate());
  }
}
