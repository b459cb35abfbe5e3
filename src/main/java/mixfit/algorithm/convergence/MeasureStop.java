package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.acceleration.LocalQuadraticModel;
import mixfit.algorithm.acceleration.Newton;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.History;
import mixfit.algorithm.driver.Stop;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;

/** Stops when the user's measure is below the tolerance, then tests for a maximum. */
public final class MeasureStop implements Stop {
  /**
   * The longest Newton step, in complete-data standard errors, at which a run counts as converged.
   */
  private static final double CLOSE = 0.05;

  private final StoppingRule rule;
  private final double tolerance;
  private final Newton newton;

  public MeasureStop(StoppingRule rule, double tolerance, Newton newton) {
    this.rule = rule;
    this.tolerance = tolerance;
    this.newton = newton;
  }

  /** Returns a rule's measure of the last iteration. */
  public static double measure(StoppingRule rule, History history) {
    return switch (rule) {
      case LOGLIK -> history.relativeGain();
      case PARAMETERS -> history.parameterChange();
      case GRADIENT -> history.gradient();
      case AITKEN -> history.aitkenChange();
      case AUTO -> Math.abs(history.gain());
    };
  }

  /** Returns the first clause of the reason for a stop. */
  public static String reason(StoppingRule rule, double tolerance) {
    String measure = rule == StoppingRule.AUTO ? "gain" : rule.name() + " measure";
    return "The " + measure + " fell below " + Ending.brief(tolerance);
  }

  @Override
  public Optional<Ending> judge(History history) {
    if (!(measure(rule, history) < tolerance)) {
      return Optional.empty();
    }
    String reason = reason(rule, tolerance);
    if (newton.isClosedForm(history.current())) {
      return Optional.of(new Ending(true, reason + ", at the maximum.", null, 0));
    }
    return Optional.of(
        newton
            .quadraticAt(history.current())
            .map(quadratic -> diagnose(quadratic, reason))
            .orElse(new Ending(true, reason + "; curvature was not checked.", null, Double.NaN)));
  }

  private Ending diagnose(LocalQuadraticModel quadratic, String reason) {
    double radius = newton.neighbourhood();
    double length = quadratic.stepLength(radius);
    double predictedGain = quadratic.predictedGain(radius);
    quadratic.probe();

    if (!quadratic.isNegativeDefinite()) {
      String place = quadratic.isSaddle() ? "on a plateau by a saddle" : "on a plateau";
      return new Ending(
          false,
          reason + ", " + place + ".",
          new RunWarning.StoppedOnPlateau(rule, quadratic.isSaddle()),
          quadratic.rate());
    }
    if (Math.max(length, quadratic.stepLength(radius)) > CLOSE) {
      return new Ending(
          false,
          reason + ", short of the maximum.",
          new RunWarning.StoppedShort(rule, predictedGain),
          quadratic.rate());
    }
    return new Ending(true, reason + ", at a maximum.", null, quadratic.rate());
  }
}
