package mixfit.algorithm;

import java.util.Optional;
import java.util.function.UnaryOperator;
import mixfit.family.CollapseException;
import org.jspecify.annotations.Nullable;

/** Inspects points and takes trust-region Newton steps from them, for one run. */
final class Newton {
  private static final int TRIES = 6;

  private final Problem problem;
  private final UnaryOperator<Point> completed;
  private final double firstRadius;
  private double radius;
  private @Nullable Point inspected;
  private @Nullable Inspection inspection;
  private @Nullable Point stepped;

  /** The function gives a point's full statistics, which some steps do not gather. */
  Newton(Problem problem, UnaryOperator<Point> completed) {
    this.problem = problem;
    this.completed = completed;
    firstRadius = 0.2 * Math.sqrt(problem.data().summary().weight());
    radius = firstRadius;
  }

  /** Returns the radius within which a point is judged, whatever earlier steps have met. */
  double neighbourhood() {
    return firstRadius;
  }

  /** Returns whether EM reaches this point's maximum in one step, since nothing is missing. */
  boolean isClosedForm(Point point) {
    return point.mixture().parts() == 1 && !problem.data().summary().hasGaps();
  }

  /** Returns the shape around a point; nothing if the model has no chart or it is degenerate. */
  Optional<Inspection> inspect(Point point) {
    if (!point.equals(inspected)) {
      inspected = point;
      try {
        Point whole = completed.apply(point);
        inspection =
            problem
                .model()
                .chart(whole.mixture(), whole.statistics())
                .filter(chart -> chart.size() > 0)
                .map(chart -> new Inspection(new Information(problem, whole, chart), radius))
                .orElse(null);
      } catch (CollapseException degenerate) {
        inspection = null;
      }
    }
    return Optional.ofNullable(inspection);
  }

  /** Returns a point no lower than this one, if a step finds one. A point gets one chance. */
  Optional<Point> step(Point from) {
    if (from.equals(stepped) || isClosedForm(from)) {
      return Optional.empty();
    }
    stepped = from;
    return inspect(from).flatMap(shape -> step(from, shape));
  }

  private Optional<Point> step(Point from, Inspection shape) {
    double resolution = problem.resolution(from);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double length = shape.stepLength(radius);
      double promise = shape.promise(radius);
      Point to = tryStep(shape);
      double gain = to == null ? Double.NEGATIVE_INFINITY : to.objective() - from.objective();
      if (gain > 0.5 * promise) {
        radius = Math.max(radius, 2 * length);
      } else if (gain < 0.1 * promise && promise > resolution) {
        radius = length / 3;
      }
      if (to != null && (gain > 0 || (promise <= resolution && gain >= -resolution))) {
        return Optional.of(to);
      }
      if (promise <= resolution) {
        break;
      }
    }
    radius = firstRadius;
    return Optional.empty();
  }

  /** The EM step that follows brings a straight step back to the crest of a curved ridge. */
  private @Nullable Point tryStep(Inspection shape) {
    try {
      return problem.emStep(problem.evaluate(shape.stepped(radius)));
    } catch (CollapseException outsideTheModel) {
      return null;
    }
  }
}
