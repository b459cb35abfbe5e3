package mixfit.algorithm.acceleration;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Step;
import mixfit.mixture.CollapseException;
import mixfit.mixture.SufficientStatistics;

/**
 * Two EM steps from statistics t₀ to t₁ and t₂, then an extrapolation of the statistics, whose
 * M-step lies inside any model. If that collapses or lowers the objective, the second EM step
 * stands.
 */
public final class Extrapolation implements Step {
  private static final double FIRST_MAX_LENGTH = 4;
  private static final double GROWTH = 4;

  /** The extrapolation, with u = t₁ − t₀, v = t₂ − 2t₁ + t₀ and a cap on α. */
  public enum Kind {
    /** t₁ + α (t₂ − t₁) with α = 1 / (1 − ‖t₂ − t₁‖ / ‖u‖), the limit of a geometric series. */
    AITKEN,
    /** t₀ + 2αu + α²v with α = ‖u‖ / ‖v‖ (Varadhan and Roland 2008, scheme 3). */
    SQUAREM
  }

  private final EmMap em;
  private final Kind kind;
  private double maxLength = FIRST_MAX_LENGTH;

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
    double length = Math.min(maxLength, length(before, after));
    if (!(length > 1) || second.objective() - first.objective() <= em.resolution(second)) {
      return second;
    }
    SufficientStatistics extrapolated =
        kind == Kind.AITKEN
            ? middle.blend(1, after, length)
            : middle.blend(1, after.blend(length * length, before, -square(length - 1)), 1);
    Iterate candidate = tryStep(extrapolated, second);
    if (candidate.equals(second)) {
      maxLength = Math.max(2, length / GROWTH);
    } else if (length == maxLength) {
      maxLength *= GROWTH;
    }
    return candidate;
  }

  private double length(SufficientStatistics before, SufficientStatistics after) {
    if (kind == Kind.SQUAREM) {
      return Math.sqrt(before.squaredLength() / after.blend(1, before, -1).squaredLength());
    }
    double ratio = Math.sqrt(after.squaredLength() / before.squaredLength());
    return ratio < 1 ? 1 / (1 - ratio) : maxLength;
  }

  private Iterate tryStep(SufficientStatistics extrapolated, Iterate fallback) {
    try {
      Iterate candidate = em.eStep(em.model().mStep(extrapolated, fallback.mixture()));
      return candidate.objective() >= fallback.objective() ? candidate : fallback;
    } catch (CollapseException outsideTheModel) {
      return fallback;
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
