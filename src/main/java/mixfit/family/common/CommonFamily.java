package mixfit.family.common;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mixfit.data.ColumnData;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.EStep;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.SufficientStatistics;

/**
 * The one distribution of the common columns. No responsibility affects it, so it is fitted once.
 */
final class CommonFamily implements ComponentFamily {
  private static final int MAX_ITERATIONS = 500;
  private static final double SETTLED = 1e-9;

  private final FamilyDefinition definition;
  private final List<Specification> rivals;
  private final ColumnData data;
  private final Map<Boolean, Estimate> byRounding = new ConcurrentHashMap<>();

  private enum Nothing implements StatisticsForm {
    FORM;

    @Override
    public int size(Factor factor) {
      return 0;
    }

    @Override
    public double addSquares(double sum, FactorStatistics statistics, int component) {
      return sum;
    }
  }

  /** The fit of one component, as a model whose M-step returns it. */
  private record Estimate(Factor one, long count, double logLikelihood) implements FactorModel {
    @Override
    public StatisticsForm statistics() {
      return Nothing.FORM;
    }

    @Override
    public Factor mStep(FactorStatistics statistics, Factor previous) {
      return new CommonFactor(one, statistics.size());
    }

    @Override
    public double penalty(Factor factor) {
      return 0;
    }

    @Override
    public long parameters(int components) {
      return count;
    }
  }

  CommonFamily(FamilyDefinition definition, List<Specification> rivals, ColumnData data) {
    this.definition = definition;
    this.rivals = rivals;
    this.data = data;
  }

  private Estimate estimate(boolean rounded) {
    return byRounding.computeIfAbsent(
        rounded, key -> bestByBic(key ? Regularisation.NONE.withRounding() : Regularisation.NONE));
  }

  private Estimate bestByBic(Regularisation regularisation) {
    Estimate best = fit(rivals.get(0), regularisation);
    for (Specification rival : rivals.subList(1, rivals.size())) {
      try {
        Estimate next = fit(rival, regularisation);
        if (2 * (next.logLikelihood() - best.logLikelihood())
            > (next.count() - best.count()) * Math.log(data.summary().weight())) {
          best = next;
        }
      } catch (CollapseException singular) {
        // The simpler fit stands.
      }
    }
    return best;
  }

  /** Runs EM, which needs more than a step only for missing cells and those with bounds. */
  private Estimate fit(Specification structure, Regularisation regularisation) {
    ComponentFamily family = definition.scaledTo(data, List.of(structure));
    FactorModel model = family.model(structure, regularisation, 1);
    Factor one = family.marginal(1);
    double before = Double.NEGATIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      SufficientStatistics statistics = EStep.ofOne(data, one, model.statistics());
      if (iteration == MAX_ITERATIONS
          || (iteration > 1
              && statistics.logLikelihood() - before < SETTLED * data.summary().weight())) {
        return new Estimate(one, model.parameters(1), statistics.logLikelihood());
      }
      before = statistics.logLikelihood();
      one = model.mStep(statistics.of(0), one);
    }
  }

  @Override
  public FactorModel model(
      Specification specification, Regularisation regularisation, int components) {
    return estimate(regularisation.rounded());
  }

  @Override
  public Factor marginal(int components) {
    return new CommonFactor(estimate(true).one().unrounded(), components);
  }

  @Override
  public StatisticsForm startStatistics() {
    return Nothing.FORM;
  }

  @Override
  public Factor start(FactorStatistics statistics) {
    return marginal(statistics.size());
  }
}
