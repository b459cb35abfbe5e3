package mixfit.algorithm.componentwise;

import mixfit.algorithm.acceleration.Newton;
import mixfit.algorithm.driver.Driver;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Ending;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Step;
import mixfit.algorithm.em.Em;
import mixfit.math.Vectors;
import mixfit.mixture.FactorModel;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Options;

/**
 * One cycle of CEMM or SAGE: each component in turn, with responsibilities that reflect the
 * components before it. Where covariances have common parameters, a cycle opens with a joint
 * M-step, and the turns then move the means.
 */
public final class Componentwise implements Step {

  /** When the weights move. */
  public enum Weights {
    /** CEMM: each with its component. */
    IN_TURN,
    /** SAGE: at the end of the cycle. */
    TOGETHER
  }

  private final EmMap em;
  private final MixtureModel model;
  private final DensityCache cache;
  private final boolean inTurn;
  private final boolean separate;

  private Componentwise(EmMap em, DensityCache cache, Weights weights) {
    this.em = em;
    this.cache = cache;
    model = em.mixtureModel();
    inTurn = weights == Weights.IN_TURN && model.hasFreeWeights();
    separate = model.isSeparate();
  }

  public static Run run(Driver driver, Weights weights) {
    EmMap em = driver.em();
    DensityCache cache =
        new DensityCache(
            em.data(), driver.current().mixture(), driver.settings().get(Options.ALGORITHM));
    Newton newton = new Newton(em, iterate -> em.eStep(iterate.mixture()));
    Ending ending = Em.climb(driver, newton, new Componentwise(em, cache, weights), false);
    return driver.finish(ending, em.eStep(driver.current().mixture()), Double.NaN);
  }

  /** Returns an iterate that holds only counts if the components are separate. */
  @Override
  public Iterate next(Iterate current) {
    Mixture from = current.mixture();
    if (!separate) {
      em.countPass();
      cache.set(model.mStepShared(current.statistics(), from));
    } else if (!from.equals(cache.mixture())) {
      cache.set(from);
    }
    em.countPass();
    for (int g = 0; g < from.size(); g++) {
      SufficientStatistics own =
          cache.ofComponent(g, model.factors().stream().map(FactorModel::statisticsOfOne).toList());
      Mixture moved = model.mStepOne(cache.mixture(), g, own);
      cache.replace(inTurn ? withWeight(moved, g, own.count(0)) : moved, g);
    }
    cache.reweigh(inTurn ? closingWeights() : model.mixing().mStep(cache.counts()).weights());
    SufficientStatistics statistics = separate ? cache.counts() : cache.all(model.statistics());
    return em.iterate(cache.mixture(), statistics);
  }

  /**
   * Gives the noise its turn, and scales the weights to sum to 1. That changes no responsibility,
   * and can only raise what CEMM climbs, the log-likelihood less n times the weights' sum.
   */
  private double[] closingWeights() {
    Mixture mixture = cache.mixture();
    if (mixture.noise() != null) {
      mixture = withWeight(mixture, mixture.size(), cache.counts().count(mixture.size()));
    }
    return Vectors.normalised(mixture.weights());
  }

  private Mixture withWeight(Mixture mixture, int component, double count) {
    double[] weights = mixture.weights().clone();
    weights[component] = Math.max(count / model.summary().weight(), MixtureModel.MIN_NOISE);
    return mixture.withWeights(weights);
  }
}
