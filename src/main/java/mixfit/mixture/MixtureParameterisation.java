package mixfit.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The coordinates of a whole mixture: the numeric factors', the free weights', then the rest. */
final class MixtureParameterisation implements Parameterisation<Mixture, SufficientStatistics> {
  private final Mixture base;
  private final MixtureModel model;
  private final List<Parameterisation<Factor, FactorStatistics>> factors;
  private final SimplexParameterisation weights;
  private final int[] offsets;
  private final int weightsOffset;
  private final int size;

  private MixtureParameterisation(
      MixtureModel model,
      Mixture base,
      List<Parameterisation<Factor, FactorStatistics>> factors,
      double rows) {
    this.base = base;
    this.model = model;
    this.factors = factors;
    weights = new SimplexParameterisation(model.freeWeights(base, base.weights()), rows);
    offsets = new int[factors.size()];
    int count = 0;
    int numeric = 0;
    for (int k = 0; k < offsets.length; k++) {
      boolean nominal = base.columns(k).isNominal();
      offsets[k] = count + (nominal ? weights.size() : 0);
      count += factors.get(k).size();
      numeric = nominal ? numeric : count;
    }
    weightsOffset = numeric;
    size = count + weights.size();
  }

  /** Returns the coordinates around a mixture, if every factor has some. */
  static Optional<Parameterisation<Mixture, SufficientStatistics>> of(
      MixtureModel model, Mixture base, SufficientStatistics statistics) {
    List<Parameterisation<Factor, FactorStatistics>> factors = new ArrayList<>();
    for (int k = 0; k < base.factorCount(); k++) {
      model
          .factors()
          .get(k)
          .parameterisation(base.factor(k), statistics.of(k))
          .ifPresent(factors::add);
    }
    return factors.size() < base.factorCount()
        ? Optional.empty()
        : Optional.of(new MixtureParameterisation(model, base, factors, statistics.total()));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Mixture at(double[] step, int offset) {
    return base.with(
        model.allWeights(base, weights.at(step, offset + weightsOffset)),
        k -> factors.get(k).at(step, offset + offsets[k]));
  }

  @Override
  public void gradient(Mixture point, SufficientStatistics statistics, double[] out, int offset) {
    for (int k = 0; k < offsets.length; k++) {
      factors.get(k).gradient(point.factor(k), statistics.of(k), out, offset + offsets[k]);
    }
    weights.gradient(
        model.freeWeights(point, point.weights()),
        model.freeWeights(point, statistics.counts()),
        out,
        offset + weightsOffset);
  }
}
