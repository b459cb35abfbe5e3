package mixfit.algorithm.convergence;

import java.util.Optional;
import mixfit.algorithm.acceleration.LocalQuadraticModel;
import mixfit.algorithm.acceleration.Newton;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.History;
import mixfit.algorithm.driver.Stop;
import mixfit.settings.StoppingRule;
import mixfit.warning.RunWarning;

/** Stops when the user's measure is below the tolerance, then checks what kind of point that is. */
public final class MeasureStop implements Stop {
  /** The longest Newton step, in complete-data standard errors, from a point called a maximum. */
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
            .inspect(history.current())
            .map(shape -> diagnose(shape, reason))
            .orElse(new Ending(true, reason + "; curvature was not checked.", null, Double.NaN)));
  }

  private Ending diagnose(LocalQuadraticModel shape, String reason) {
    double radius = newton.neighbourhood();
    double length = shape.stepLength(radius);
    double predictedGain = shape.predictedGain(radius);
    shape.probe();

    if (!shape.isNegativeDefinite()) {
      String place = shape.isSaddle() ? "on a plateau by a saddle" : "on a plateau";
      return new Ending(
          false,
          reason + ", " + place + ".",
          new RunWarning.StoppedOnPlateau(rule, shape.isSaddle()),
          shape.rate());
    }
    if (Math.max(length, shape.stepLength(radius)) > CLOSE) {
      return new Ending(
          false,
          reason + ", short of the maximum.",
          new RunWarning.StoppedShort(rule, predictedGain),
          shape.rate());
    }
    return new Ending(true, reason + ", at a maximum.", null, shape.rate());
  }
}
