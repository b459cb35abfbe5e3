package mixfit.mixture;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import mixfit.data.Dataset;
import mixfit.math.Dirichlet;
import mixfit.math.Vectors;

/**
 * Variational Bayes as a model that EM can climb. Its update returns the mixture whose ordinary
 * pass is the variational E-step, and that mixture's penalty turns the pass's log-likelihood into
 * the lower bound on the evidence. It belongs to one run.
 */
public final class VariationalModel implements Model {
  /** Jeffreys's prior on the probabilities of a nominal column's levels. */
  private static final double LEVEL_PRIOR = 0.5;

  private final MixtureModel model;
  private final ConjugatePrior prior;
  private final int freeWeights;
  private final Map<Mixture, Double> penalties = new WeakHashMap<>();

  /** Sets the priors for as many clusters as a start has, given a soft pass at it. */
  public VariationalModel(MixtureModel model, SufficientStatistics start) {
    this.model = model;
    prior = model.factor().conjugate(start);
    freeWeights = model.freeWeights(start.source(), start.counts()).length;
  }

  @Override
  public SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule) {
    return model.eStep(data, mixture, rule);
  }

  @Override
  public Mixture mStep(SufficientStatistics statistics, Mixture previous) {
    if (Arrays.stream(statistics.counts()).anyMatch(count -> !(count >= 0))) {
      throw CollapseException.emptied();
    }
    ConjugatePrior.Posterior factor = prior.given(statistics);
    Dirichlet weights = weights(statistics);
    double divergence = factor.divergence() + weights.divergence();
    double[][][] levels = new double[previous.size()][previous.categories().columns()][];
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        Dirichlet posterior = levels(statistics, g, j);
        levels[g][j] = exp(posterior.expectedLogs(), 0);
        divergence += posterior.divergence();
      }
    }
    double[] logs = logWeights(previous, weights.expectedLogs());
    for (int g = 0; g < previous.size(); g++) {
      logs[g] += factor.offsets()[g];
    }
    // The weights are scaled to sum to 1, and the penalty makes up for it.
    double largest = Arrays.stream(logs).max().orElseThrow();
    double logSum = largest + Math.log(Vectors.sum(exp(logs, largest)));
    Mixture effective =
        new Mixture(
            exp(logs, logSum), factor.effective(), new Categories(levels), previous.noise());
    penalties.put(effective, model.summary().weight() * logSum - divergence);
    return effective;
  }

  /** Returns the mixture of the posterior means. */
  public Mixture estimate(SufficientStatistics statistics) {
    Mixture shape = statistics.source();
    double[][][] levels = new double[shape.size()][shape.categories().columns()][];
    for (int g = 0; g < levels.length; g++) {
      for (int j = 0; j < levels[g].length; j++) {
        levels[g][j] = levels(statistics, g, j).mean();
      }
    }
    return new Mixture(
        model.allWeights(shape, weights(statistics).mean()),
        prior.given(statistics).mean(),
        new Categories(levels),
        shape.noise());
  }

  /** Returns the rest of the bound, for a mixture that the update made. */
  @Override
  public double penalty(Mixture mixture) {
    return Objects.requireNonNull(penalties.get(mixture));
  }

  @Override
  public boolean hasFreeWeights() {
    return model.hasFreeWeights();
  }

  @Override
  public Optional<Parameterisation<Mixture>> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    return Optional.empty();
  }

  /** A deleted cluster keeps its place in the prior, so bounds before and after compare. */
  private Dirichlet weights(SufficientStatistics statistics) {
    double[] counts = model.freeWeights(statistics.source(), statistics.counts());
    return new Dirichlet(1.0 / freeWeights, freeWeights, counts);
  }

  private double[] logWeights(Mixture shape, double[] free) {
    if (model.hasFreeWeights()) {
      return free;
    }
    return Arrays.stream(model.allWeights(shape, exp(free, 0))).map(Math::log).toArray();
  }

  private static Dirichlet levels(SufficientStatistics statistics, int component, int column) {
    double[] counts = statistics.levelCounts(component, column);
    return new Dirichlet(LEVEL_PRIOR, counts.length, counts);
  }

  private static double[] exp(double[] logs, double shift) {
    return Arrays.stream(logs).map(log -> Math.exp(log - shift)).toArray();
  }
}
