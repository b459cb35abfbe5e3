package mixfit.family.categorical;

import java.util.Arrays;
import java.util.List;
import mixfit.data.ColumnData;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;
import mixfit.mixture.Support;

/** The family of the nominal columns. On its own it is the latent class model. */
public final class Categorical implements FamilyDefinition {
  /** For each nominal column, the probability of each level. */
  public static final ParameterType PROBABILITIES =
      new ParameterType("probabilities", ParameterType.Shape.PER_LEVEL, null);

  /** The probability of a level that a model rules out. */
  private static final double IMPOSSIBLE = 1e-300;

  @Override
  public String name() {
    return "categorical";
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.REAL, false, false, null);
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new CategoricalModel(data.summary());
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(List.of(PROBABILITIES));
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return CategoricalFactor.of(
        components.size(),
        components.get(0).get(PROBABILITIES).length,
        (g, j) ->
            Arrays.stream(components.get(g).get(PROBABILITIES)[j])
                .map(probability -> Math.max(probability, IMPOSSIBLE))
                .toArray());
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    throw new IndexOutOfBoundsException(j);
  }
}
