package mixfit.algorithm;

import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Sharing;

/**
 * SEM and CEM with no trace and no verdict, for making starts. The problem's model must be a {@link
 * mixfit.family.MixtureModel}. A result has as many clusters as its start, or {@link
 * CollapseException} is thrown.
 */
public final class Chains {
  private Chains() {}

  /** Returns the best point of an SEM chain, up to any step at which the chain leaves the model. */
  public static Mixture bestOfSem(Problem problem, Mixture start, int iterations, long seed) {
    Chain chain = Chain.of(problem, s -> Draw.once(seed, s));
    Point current = whole(chain.next(problem.evaluate(start)), start);
    Point best = current;
    try {
      while (chain.iteration() < iterations) {
        current = whole(chain.next(current), start);
        best = current.objective() > best.objective() ? current : best;
      }
    } catch (CollapseException leftTheModel) {
      return best.mixture();
    }
    return best.mixture();
  }

  /** Returns where CEM settles, or where it is after the most iterations. */
  public static Mixture cem(Problem problem, Mixture start, int mostIterations) {
    Cem cem = new Cem(problem);
    Point current = problem.evaluate(start, Sharing.HARD);
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      Point previous = current;
      current = whole(cem.next(previous), start);
      if (cem.isFixed(previous, current)) {
        break;
      }
    }
    return current.mixture();
  }

  private static Point whole(Point point, Mixture start) {
    if (point.mixture().clusters() < start.clusters()) {
      throw CollapseException.emptied();
    }
    return point;
  }
}
