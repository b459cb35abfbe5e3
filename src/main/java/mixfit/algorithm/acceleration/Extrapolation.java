package mixfit.algorithm.acceleration;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.CollapseException;
import mixfit.mixture.SufficientStatistics;

/**
 * Two EM steps, then a leap along their path. The leap is taken in the statistics, so the update
 * brings it back inside any model; if it collapses or gains nothing, EM's point stands.
 */
public final class Extrapolation implements Step {
  private static final double FIRST_REACH = 4;
  private static final double GROWTH = 4;

  /** How the leap is made. */
  public enum Kind {
    /** To the limit of a geometric series of steps. */
    AITKEN,
    /** Along the parabola through the three points (Varadhan and Roland 2008, scheme 3). */
    SQUAREM
  }

  private final EmMap em;
  private final Kind kind;
  private double reach = FIRST_REACH;

  public Extrapolation(EmMap em, Kind kind) {
    this.em = em;
    this.kind = kind;
  }

  @Override
  public Iterate next(Iterate current) {
    Iterate first = em.emStep(current);
    Iterate second = em.emStep(first);
    SufficientStatistics middle = first.statistics();
    SufficientStatistics before = middle.blend(1, current.statistics(), -1);
    SufficientStatistics after = middle.blend(-1, second.statistics(), 1);
    double length = Math.min(reach, length(before, after));
    if (!(length > 1) || second.objective() - first.objective() <= em.resolution(second)) {
      return second;
    }
    SufficientStatistics leap =
        kind == Kind.AITKEN
            ? middle.blend(1, after, length)
            : middle.blend(1, after.blend(length * length, before, -square(length - 1)), 1);
    Iterate landed = land(leap, second);
    if (landed.equals(second)) {
      reach = Math.max(2, length / GROWTH);
    } else if (length == reach) {
      reach *= GROWTH;
    }
    return landed;
  }

  private double length(SufficientStatistics before, SufficientStatistics after) {
    if (kind == Kind.SQUAREM) {
      return Math.sqrt(before.squaredLength() / after.blend(1, before, -1).squaredLength());
    }
    double ratio = Math.sqrt(after.squaredLength() / before.squaredLength());
    return ratio < 1 ? 1 / (1 - ratio) : reach;
  }

  private Iterate land(SufficientStatistics leap, Iterate fallback) {
    try {
      Iterate landed = em.eStep(em.model().mStep(leap, fallback.mixture()));
      return landed.objective() >= fallback.objective() ? landed : fallback;
    } catch (CollapseException outsideTheModel) {
      return fallback;
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
