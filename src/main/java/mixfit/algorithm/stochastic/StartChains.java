package mixfit.algorithm.stochastic;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;

/**
 * SEM and CEM with no trace and no test of convergence, for making starts. The EM map's model must
 * be a {@link mixfit.mixture.MixtureModel}. A result has as many components as its start, or {@link
 * CollapseException} is thrown.
 */
public final class StartChains {
  private StartChains() {}

  /**
   * Returns the best iterate of an SEM chain, up to any step at which the chain leaves the model.
   */
  public static Mixture bestOfSem(EmMap em, Mixture start, int iterations, long seed) {
    StochasticStep chain = StochasticStep.of(em, s -> LabelDraw.once(seed, s));
    Iterate current = requireAllComponents(chain.next(em.eStep(start)), start);
    Iterate best = current;
    try {
      while (chain.iteration() < iterations) {
        current = requireAllComponents(chain.next(current), start);
        best = current.objective() > best.objective() ? current : best;
      }
    } catch (CollapseException leftTheModel) {
      return best.mixture();
    }
    return best.mixture();
  }

  /** Returns where CEM settles, or where it is after {@code maxIterations}. */
  public static Mixture cem(EmMap em, Mixture start, int maxIterations) {
    Cem cem = new Cem(em);
    Iterate current = em.eStep(start, AssignmentRule.HARD);
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      Iterate previous = current;
      current = requireAllComponents(cem.next(previous), start);
      if (cem.isFixed(previous, current)) {
        break;
      }
    }
    return current.mixture();
  }

  private static Iterate requireAllComponents(Iterate iterate, Mixture start) {
    if (iterate.mixture().size() < start.size()) {
      throw CollapseException.emptied();
    }
    return iterate;
  }
}
