package mixfit.algorithm.stochastic;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;

/**
 * SEM and CEM with no trace and no verdict, for making starts. The problem's model must be a {@link
 * mixfit.mixture.MixtureModel}. A result has as many clusters as its start, or {@link
 * CollapseException} is thrown.
 */
public final class StartChains {
  private StartChains() {}

  /** Returns the best point of an SEM chain, up to any step at which the chain leaves the model. */
  public static Mixture bestOfSem(EmMap em, Mixture start, int iterations, long seed) {
    StochasticStep chain = StochasticStep.of(em, s -> LabelDraw.once(seed, s));
    Iterate current = whole(chain.next(em.eStep(start)), start);
    Iterate best = current;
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
  public static Mixture cem(EmMap em, Mixture start, int maxIterations) {
    Cem cem = new Cem(em);
    Iterate current = em.eStep(start, AssignmentRule.HARD);
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      Iterate previous = current;
      current = whole(cem.next(previous), start);
      if (cem.isFixed(previous, current)) {
        break;
      }
    }
    return current.mixture();
  }

  private static Iterate whole(Iterate point, Mixture start) {
    if (point.mixture().size() < start.size()) {
      throw CollapseException.emptied();
    }
    return point;
  }
}
