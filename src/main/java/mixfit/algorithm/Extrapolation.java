package mixfit.algorithm;

import mixfit.family.CollapseException;
import mixfit.family.Statistics;

/**
 * Two EM steps, then a leap along their path. The leap is taken in the statistics, so the update
 * brings it back inside any model; if it collapses or gains nothing, EM's point stands.
 */
final class Extrapolation implements Step {
  private static final double FIRST_REACH = 4;
  private static final double GROWTH = 4;

  enum Kind {
    /** To the limit of a geometric series of steps. */
    AITKEN,
    /** Along the parabola through the three points (Varadhan and Roland 2008, scheme 3). */
    SQUAREM
  }

  private final Problem problem;
  private final Kind kind;
  private double reach = FIRST_REACH;

  Extrapolation(Problem problem, Kind kind) {
    this.problem = problem;
    this.kind = kind;
  }

  @Override
  public Point next(Point current) {
    Point first = problem.emStep(current);
    Point second = problem.emStep(first);
    Statistics middle = first.statistics();
    Statistics before = middle.blend(1, current.statistics(), -1);
    Statistics after = middle.blend(-1, second.statistics(), 1);
    double length = Math.min(reach, length(before, after));
    if (!(length > 1) || second.objective() - first.objective() <= problem.resolution(second)) {
      return second;
    }
    Statistics leap =
        kind == Kind.AITKEN
            ? middle.blend(1, after, length)
            : middle.blend(1, after.blend(length * length, before, -square(length - 1)), 1);
    Point landed = land(leap, second);
    if (landed.equals(second)) {
      reach = Math.max(2, length / GROWTH);
    } else if (length == reach) {
      reach *= GROWTH;
    }
    return landed;
  }

  private double length(Statistics before, Statistics after) {
    if (kind == Kind.SQUAREM) {
      return Math.sqrt(before.squaredLength() / after.blend(1, before, -1).squaredLength());
    }
    double ratio = Math.sqrt(after.squaredLength() / before.squaredLength());
    return ratio < 1 ? 1 / (1 - ratio) : reach;
  }

  private Point land(Statistics leap, Point fallback) {
    try {
      Point landed = problem.evaluate(problem.model().update(leap, fallback.mixture()));
      return landed.objective() >= fallback.objective() ? landed : fallback;
    } catch (CollapseException outsideTheModel) {
      return fallback;
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
