package mixfit.algorithm;

import java.util.Optional;
import mixfit.settings.StoppingRule;

/** Stops when the user's measure is below the tolerance, then checks what kind of point that is. */
final class MeasureStop implements Stop {
  /** The longest Newton step, in complete-data standard errors, from a point called a maximum. */
  private static final double CLOSE = 0.05;

  private static final String ADVICE =
      ": lower -tolerance, or use -stop AUTO, which goes on to a maximum.";

  private final StoppingRule rule;
  private final double tolerance;
  private final Newton newton;

  MeasureStop(StoppingRule rule, double tolerance, Newton newton) {
    this.rule = rule;
    this.tolerance = tolerance;
    this.newton = newton;
  }

  /** Returns a rule's measure of the last iteration. */
  static double measure(StoppingRule rule, History history) {
    return switch (rule) {
      case LOGLIK -> history.relativeGain();
      case PARAMETERS -> history.parameterChange();
      case GRADIENT -> history.gradient();
      case AITKEN -> history.aitkenChange();
      case AUTO -> Math.abs(history.gain());
    };
  }

  /** Returns the first clause of the reason for a stop. */
  static String reason(StoppingRule rule, double tolerance) {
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

  private Ending diagnose(Inspection shape, String reason) {
    double radius = newton.neighbourhood();
    double length = shape.stepLength(radius);
    double promise = shape.promise(radius);
    shape.probe();
    String stopped = "The " + rule.name() + " rule stopped the run ";
    if (!shape.isPeaked()) {
      String place = shape.isSaddle() ? "on a plateau by a saddle" : "on a plateau";
      return new Ending(
          false,
          reason + ", " + place + ".",
          stopped + place + ", not at a maximum" + ADVICE,
          shape.rate());
    }
    if (Math.max(length, shape.stepLength(radius)) > CLOSE) {
      return new Ending(
          false,
          reason + ", short of the maximum.",
          stopped
              + "on a plateau, with about "
              + Ending.brief(promise)
              + " or more of log-likelihood still to gain"
              + ADVICE,
          shape.rate());
    }
    return new Ending(true, reason + ", at a maximum.", null, shape.rate());
  }
}
