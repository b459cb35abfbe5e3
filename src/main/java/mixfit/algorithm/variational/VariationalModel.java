package mixfit.algorithm.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import mixfit.data.Dataset;
import mixfit.math.Dirichlet;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ConjugatePrior;
import mixfit.mixture.FactorModel;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Model;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.ProportionsModel;
import mixfit.mixture.SufficientStatistics;

/**
 * Variational Bayes as a model for EM. Its M-step returns the mixture whose ordinary E-step gives
 * τ_ig ∝ exp E_q[ln π_g f_g(x_i)]. That mixture's penalty, n ln Σ_g (unscaled weight) − KL(q ‖
 * prior), turns its log-likelihood into the lower bound on the evidence. It belongs to one run.
 */
final class VariationalModel implements Model {

  private final MixtureModel model;
  private final ProportionsModel proportions;
  private final List<ConjugatePrior> priors = new ArrayList<>();
  private final int freeWeights;
  private final Map<Mixture, Double> penalties = new WeakHashMap<>();

  /** Sets the priors for as many components as a start has, given a soft E-step at it. */
  VariationalModel(MixtureModel model, SufficientStatistics start) {
    this.model = model;
    proportions = (ProportionsModel) model.mixing();
    for (FactorModel factor : model.factors()) {
      priors.add(factor.conjugate(start.of(priors.size())).orElseThrow());
    }
    freeWeights = proportions.freeWeights(start.source(), start.counts()).length;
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
    List<ConjugatePrior.Posterior> posteriors = posteriors(statistics);
    Dirichlet weights = weights(statistics);
    double divergence = weights.divergence();
    double[] logs = logWeights(previous, weights.expectedLogs());
    for (ConjugatePrior.Posterior posterior : posteriors) {
      divergence += posterior.divergence();
      for (int g = 0; g < previous.size(); g++) {
        logs[g] += posterior.offsets()[g];
      }
    }
    // The weights are scaled to sum to 1, and the penalty makes up for it.
    double largest = Arrays.stream(logs).max().orElseThrow();
    double logSum = largest + Math.log(Vectors.sum(exp(logs, largest)));
    Mixture effective = previous.with(exp(logs, logSum), k -> posteriors.get(k).effective());
    penalties.put(effective, model.summary().weight() * logSum - divergence);
    return effective;
  }

  /** Returns the mixture of the posterior means. */
  Mixture estimate(SufficientStatistics statistics) {
    Mixture base = statistics.source();
    List<ConjugatePrior.Posterior> posteriors = posteriors(statistics);
    return base.with(
        proportions.allWeights(base, weights(statistics).mean()), k -> posteriors.get(k).mean());
  }

  private List<ConjugatePrior.Posterior> posteriors(SufficientStatistics statistics) {
    return IntStream.range(0, priors.size())
        .mapToObj(k -> priors.get(k).given(statistics.of(k)))
        .toList();
  }

  /** Returns the rest of the bound, for a mixture that the M-step made. */
  @Override
  public double penalty(Mixture mixture) {
    return Objects.requireNonNull(penalties.get(mixture));
  }

  @Override
  public boolean hasFreeWeights() {
    return model.hasFreeWeights();
  }

  @Override
  public Optional<Parameterisation<Mixture, SufficientStatistics>> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    return Optional.empty();
  }

  /**
   * A deleted component keeps its place in the prior, so the bounds before and after are
   * comparable.
   */
  private Dirichlet weights(SufficientStatistics statistics) {
    double[] counts = proportions.freeWeights(statistics.source(), statistics.counts());
    return new Dirichlet(1.0 / freeWeights, freeWeights, counts);
  }

  private double[] logWeights(Mixture base, double[] free) {
    if (model.hasFreeWeights()) {
      return free;
    }
    return Arrays.stream(proportions.allWeights(base, exp(free, 0))).map(Math::log).toArray();
  }

  private static double[] exp(double[] logs, double shift) {
    return Arrays.stream(logs).map(log -> Math.exp(log - shift)).toArray();
  }
}
