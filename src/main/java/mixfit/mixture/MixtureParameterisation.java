package mixfit.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The coordinates of a whole mixture: the factors' in their order, and the weights' after the last
 * factor that has numeric columns.
 */
final class MixtureParameterisation implements Parameterisation<Mixture, SufficientStatistics> {
  private final Mixture base;
  private final List<Parameterisation<Factor, FactorStatistics>> factors;
  private final Parameterisation<Mixing, SufficientStatistics> weights;
  private final int[] offsets;
  private final int weightsOffset;
  private final int size;

  private MixtureParameterisation(
      Mixture base,
      List<Parameterisation<Factor, FactorStatistics>> factors,
      Parameterisation<Mixing, SufficientStatistics> weights) {
    this.base = base;
    this.factors = factors;
    this.weights = weights;
    int before = factors.size();
    while (before > 0 && base.columns(before - 1).isNominal()) {
      before--;
    }
    offsets = new int[factors.size()];
    int count = 0;
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = count + (k < before ? 0 : weights.size());
      count += factors.get(k).size();
    }
    weightsOffset = factors.stream().limit(before).mapToInt(Parameterisation::size).sum();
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
        : Optional.of(
            new MixtureParameterisation(
                base, factors, model.mixing().parameterisation(base, statistics)));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Mixture at(double[] step, int offset) {
    return base.with(
        weights.at(step, offset + weightsOffset),
        k -> factors.get(k).at(step, offset + offsets[k]));
  }

  @Override
  public void gradient(Mixture point, SufficientStatistics statistics, double[] out, int offset) {
    for (int k = 0; k < offsets.length; k++) {
      factors.get(k).gradient(point.factor(k), statistics.of(k), out, offset + offsets[k]);
    }
    weights.gradient(point.mixing(), statistics, out, offset + weightsOffset);
  }
}
