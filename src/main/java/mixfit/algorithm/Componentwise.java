package mixfit.algorithm;

import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Moments;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.settings.Options;

/**
 * One cycle of CEMM or SAGE: each cluster in turn, with responsibilities that reflect the clusters
 * before it. Where covariances share parameters, a cycle opens with a joint step of the components
 * and the turns then move the means.
 */
final class Componentwise implements Step {

  /** When the weights move. */
  enum Weights {
    /** CEMM: each with its cluster. */
    IN_TURN,
    /** SAGE: at the end of the cycle. */
    TOGETHER
  }

  private final Problem problem;
  private final MixtureModel model;
  private final TermCache cache;
  private final boolean inTurn;
  private final boolean separate;

  private Componentwise(Problem problem, TermCache cache, Weights weights) {
    this.problem = problem;
    this.cache = cache;
    model = problem.mixtureModel();
    inTurn = weights == Weights.IN_TURN && model.hasFreeWeights();
    separate = model.components().isSeparate();
  }

  static Run run(Driver driver, Weights weights) {
    Problem problem = driver.problem();
    TermCache cache =
        new TermCache(
            problem.data(), driver.current().mixture(), driver.settings().get(Options.ALGORITHM));
    Newton newton = new Newton(problem, point -> problem.evaluate(point.mixture()));
    Ending ending = Em.climb(driver, newton, new Componentwise(problem, cache, weights), false);
    return driver.finish(ending, problem.evaluate(driver.current().mixture()), Double.NaN);
  }

  /** Returns a point that holds only counts if the components are separate. */
  @Override
  public Point next(Point current) {
    Mixture from = current.mixture();
    if (!separate) {
      problem.countPass();
      cache.set(from.withComponents(model.update(current.statistics(), from).components()));
    } else if (!from.equals(cache.mixture())) {
      cache.set(from);
    }
    problem.countPass();
    for (int g = 0; g < from.clusters(); g++) {
      Statistics own = cache.ofCluster(g, separate ? model.components().moments() : Moments.FIRST);
      Mixture moved = model.updateOne(cache.mixture(), g, own);
      cache.replace(inTurn ? withWeight(moved, g, own.count(0)) : moved, g);
    }
    cache.reweigh(inTurn ? closingWeights() : model.weights(cache.counts()));
    Statistics statistics = separate ? cache.counts() : cache.all(model.components().moments());
    return problem.point(cache.mixture(), statistics);
  }

  /**
   * Gives the noise its turn, and scales the weights to sum to 1. That changes no responsibility,
   * and can only raise what CEMM climbs, the log-likelihood less n times the weights' sum.
   */
  private double[] closingWeights() {
    Mixture mixture = cache.mixture();
    if (mixture.noise() != null) {
      mixture = withWeight(mixture, mixture.clusters(), cache.counts().count(mixture.clusters()));
    }
    return Vectors.normalised(mixture.weights());
  }

  private Mixture withWeight(Mixture mixture, int part, double count) {
    double[] weights = mixture.weights().clone();
    weights[part] = Math.max(count / model.summary().weight(), MixtureModel.LEAST_NOISE);
    return mixture.withWeights(weights);
  }
}
