package mixfit.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mixfit.data.Dataset;
import mixfit.data.Summary;

/** A model of whole rows: a model for each factor, one for the weights, and any noise. */
public record MixtureModel(List<FactorModel> factors, MixingModel mixing, Summary summary)
    implements Model {
  /** Keeps the logarithm of the noise's weight finite on data with no clutter. */
  public static final double MIN_NOISE = 1e-15;

  /** A component that holds less than this fraction of an average row is empty. */
  private static final double EMPTY = 1e-6;

  /**
   * A component that is nearly degenerate in one factor.
   *
   * @param widened the mixture with one row as dispersed as the other components added to it
   */
  public record ThinComponent(int component, FactorModel model, Mixture widened) {}

  /** Returns the statistics that the M-step needs, a form for each factor. */
  public List<StatisticsForm> statistics() {
    List<StatisticsForm> forms = new ArrayList<>(factors.size());
    factors.forEach(factor -> forms.add(factor.statistics()));
    return forms;
  }

  @Override
  public SufficientStatistics eStep(Dataset data, Mixture mixture, AssignmentRule rule) {
    return EStep.run(data, mixture, rule, statistics());
  }

  @Override
  public Mixture adopt(Mixture start) {
    Mixing weights = mixing.adopt(start.mixing());
    Mixture adopted = weights == start.mixing() ? start : start.withMixing(weights);
    for (int k = 0; k < factors.size(); k++) {
      Factor factor = factors.get(k).adopt(start.factor(k));
      adopted = factor == start.factor(k) ? adopted : adopted.withFactor(k, factor);
    }
    return adopted;
  }

  @Override
  public Mixture mStep(SufficientStatistics statistics, Mixture previous) {
    requireRows(statistics);
    return previous.with(
        mixing.mStep(statistics), k -> factors.get(k).mStep(statistics.of(k), previous.factor(k)));
  }

  /**
   * Conditional M-step: maximises over one component, with the weights and the others held.
   *
   * @param own the statistics of that component alone
   */
  public Mixture mStepOne(Mixture mixture, int component, SufficientStatistics own) {
    requireRows(own);
    return mixture.with(
        mixture.mixing(), k -> factors.get(k).mStepOne(mixture.factor(k), component, own.of(k)));
  }

  /** Conditional M-step of the factors whose components share parameters, with the rest held. */
  public Mixture mStepShared(SufficientStatistics statistics, Mixture previous) {
    requireRows(statistics);
    return previous.with(
        previous.mixing(),
        k ->
            factors.get(k).isSeparate()
                ? previous.factor(k)
                : factors.get(k).mStep(statistics.of(k), previous.factor(k)));
  }

  private void requireRows(SufficientStatistics statistics) {
    for (int g = 0; g < statistics.size(); g++) {
      if (isEmpty(statistics, g)) {
        throw CollapseException.emptied();
      }
    }
  }

  /** Returns what one row of the data counts for. */
  public double rowWeight() {
    return summary.rowWeight();
  }

  /** Returns whether a component holds too little to be estimated. */
  public boolean isEmpty(SufficientStatistics statistics, int component) {
    return !(statistics.count(component) > EMPTY * rowWeight());
  }

  @Override
  public double penalty(Mixture mixture) {
    double penalty = mixing.penalty(mixture.mixing());
    for (int k = 0; k < factors.size(); k++) {
      penalty += factors.get(k).penalty(mixture.factor(k));
    }
    return penalty;
  }

  @Override
  public boolean hasFreeWeights() {
    return mixing.isFree();
  }

  @Override
  public Optional<Parameterisation<Mixture, SufficientStatistics>> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    return MixtureParameterisation.of(this, base, statistics);
  }

  /** Returns the number of free parameters; noise counts for its weight and its box. */
  public long parameters(int components, boolean noise) {
    return factors.stream().mapToLong(factor -> factor.parameters(components)).sum()
        + mixing.parameters(components)
        + (noise ? 2 : 0);
  }

  /** Returns this model with any inner iteration cut to a step, for short runs. */
  public MixtureModel withPartialMStep() {
    return new MixtureModel(
        factors.stream().map(FactorModel::withPartialMStep).toList(), mixing, summary);
  }

  /** Returns whether the components share no parameter in any factor. */
  public boolean isSeparate() {
    return factors.stream().allMatch(FactorModel::isSeparate);
  }

  /** Returns the least number of rows from which a component's own parameters can be estimated. */
  public int rowsNeeded() {
    return factors.stream().mapToInt(FactorModel::rowsNeeded).max().orElseThrow();
  }

  /** Returns whether components of these sizes leave rows to spare for the shared parameters. */
  public boolean isDetermined(double[] counts) {
    return factors.stream().allMatch(factor -> factor.isDetermined(counts));
  }

  /** Returns whether no component is so narrow that its density overrates the recorded cells. */
  public boolean isResolved(Mixture mixture, SufficientStatistics statistics) {
    return IntStream.range(0, factors.size())
        .allMatch(k -> factors.get(k).isResolved(mixture.factor(k), statistics.of(k)));
  }

  /** Returns the components that are much thinner than the others, given the rows they hold. */
  public List<ThinComponent> nearDegenerate(Mixture mixture, SufficientStatistics statistics) {
    List<ThinComponent> found = new ArrayList<>();
    for (int k = 0; k < factors.size(); k++) {
      FactorModel model = factors.get(k);
      for (FactorModel.NearDegenerate thin :
          model.nearDegenerate(mixture.factor(k), statistics.of(k))) {
        found.add(
            new ThinComponent(thin.component(), model, mixture.withFactor(k, thin.widened())));
      }
    }
    return found;
  }
}
