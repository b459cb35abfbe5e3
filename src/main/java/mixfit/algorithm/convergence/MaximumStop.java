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
  /** A quadratic model costs passes, so none is built until the gain is this small. */
  private static final double CHECK_GAIN = 1e-6;

  /** The same threshold for a run that takes Newton's steps, whose quadratic models are free. */
  private static final double NEWTON_CHECK_GAIN = 2e-3;

  /** A negligible step is at most this multiple of √tolerance, in standard errors. */
  private static final double MAX_STEP_LENGTH = 100;

  /** A predicted gain below this that no step achieves is rounding error. */
  private static final double UNREACHABLE = 1e-4;

  private static final int MAX_WAIT = 1000;
  private static final int MAX_IDLE_CHECKS = 8;

  private final EmMap em;
  private final Newton newton;
  private final double tolerance;
  private final boolean usesNewton;
  private int nextCheck = 2;
  private int idle;
  private double lastObjective = Double.NEGATIVE_INFINITY;
  private @Nullable Iterate escape;

  /** A run that takes Newton's steps reuses the quadratic models that are built here. */
  public MaximumStop(EmMap em, Newton newton, double tolerance, boolean usesNewton) {
    this.em = em;
    this.newton = newton;
    this.tolerance = tolerance;
    this.usesNewton = usesNewton;
  }

  static Ending maximum(double rate) {
    return new Ending(
        true,
        "The run reached a maximum: Newton's step is negligible and every direction falls.",
        null,
        rate);
  }

  /** Returns, once, the iterate that the run should go on from, if the last judgement found one. */
  public Optional<Iterate> escape() {
    Optional<Iterate> found = Optional.ofNullable(escape);
    escape = null;
    return found;
  }

  @Override
  public Optional<Ending> judge(History history) {
    Iterate iterate = history.current();
    double negligible = Math.max(tolerance, em.resolution(iterate));
    if (history.iterations() < nextCheck) {
      return Optional.empty();
    }
    if (newton.isClosedForm(iterate)) {
      return Optional.of(maximum(0));
    }
    if (history.gain() > Math.max(negligible, usesNewton ? NEWTON_CHECK_GAIN : CHECK_GAIN)) {
      return Optional.empty();
    }
    if (newton.isSpent()) {
      return Optional.of(creeping(history.gain()));
    }
    Optional<LocalQuadraticModel> quadratic = newton.quadraticAt(iterate);
    if (quadratic.isEmpty()) {
      return history.gain() > negligible ? Optional.empty() : Optional.of(settled());
    }
    idle = iterate.objective() - lastObjective > negligible ? 0 : idle + 1;
    lastObjective = iterate.objective();
    return judge(history, quadratic.get());
  }

  private Optional<Ending> judge(History history, LocalQuadraticModel quadratic) {
    double radius = newton.neighbourhood();
    if (isNegligible(quadratic)) {
      quadratic.probe();
      if (isNegligible(quadratic) && quadratic.isNegativeDefinite()) {
        return leavesBoundary(quadratic)
            ? Optional.empty()
            : Optional.of(maximum(quadratic.rate()));
      }
    }
    if (idle >= MAX_IDLE_CHECKS) {
      return stuck(history.current(), quadratic);
    }
    if (quadratic.isNegativeDefinite() && !usesNewton) {
      // The predicted gain shrinks by about the square of the rate with each plain step.
      double steps =
          Math.log(tolerance / quadratic.predictedGain(radius)) / (2 * Math.log(quadratic.rate()));
      int wait = (int) Math.max(2, Math.min(steps, Math.min(MAX_WAIT, history.iterations())));
      nextCheck = history.iterations() + wait;
      return Optional.empty();
    }
    escape = newton.step(history.current()).orElse(null);
    if (escape == null && history.gain() <= Math.max(tolerance, CHECK_GAIN)) {
      return stuck(history.current(), quadratic);
    }
    return Optional.empty();
  }

  private boolean leavesBoundary(LocalQuadraticModel quadratic) {
    Iterate iterate = quadratic.information().iterate();
    double negligible = Math.max(tolerance, em.resolution(iterate));
    escape = BoundaryStep.step(em, iterate, negligible).orElse(null);
    return escape != null;
  }

  private boolean isNegligible(LocalQuadraticModel quadratic) {
    double radius = newton.neighbourhood();
    return quadratic.predictedGain(radius) <= tolerance
        && quadratic.stepLength(radius) <= MAX_STEP_LENGTH * Math.sqrt(tolerance);
  }

  private static Ending creeping(double gain) {
    return new Ending(
        false,
        "The objective only creeps up, and the test of a maximum was given up.",
        new RunWarning.Creeping(gain),
        Double.NaN);
  }

  private static Ending settled() {
    return new Ending(
        true,
        "The objective stopped rising; for this kind of fit there is no test that it is a maximum.",
        null,
        Double.NaN);
  }

  /** No step gains any more, although the test for a maximum has not passed. */
  private Optional<Ending> stuck(Iterate iterate, LocalQuadraticModel quadratic) {
    double predictedGain = quadratic.predictedGain(newton.neighbourhood());
    quadratic.probe();
    if (leavesBoundary(quadratic)) {
      return Optional.empty();
    }
    if (quadratic.isNegativeDefinite() && predictedGain < UNREACHABLE) {
      return Optional.of(
          new Ending(
              true,
              "The run reached a maximum, to within rounding error.",
              null,
              quadratic.rate()));
    }
    escape =
        PlateauEscape.from(em, iterate, quadratic.information().parameterisation()).orElse(null);
    return escape == null ? Optional.of(ridge(quadratic)) : Optional.empty();
  }

  private static Ending ridge(LocalQuadraticModel quadratic) {
    return new Ending(
        false,
        "No step raises the objective, but it does not fall in every direction.",
        new RunWarning.FlatRidge(),
        quadratic.rate());
  }
}
