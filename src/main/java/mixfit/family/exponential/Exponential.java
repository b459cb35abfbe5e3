package mixfit.family.exponential;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mixfit.data.ColumnData;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;
import mixfit.mixture.Support;

/** The exponential family: density exp(−x / θ) / θ for x ≥ 0 in each column, independently. */
public final class Exponential implements FamilyDefinition {
  static final ParameterType MEAN =
      new ParameterType(ParameterType.MEAN, ParameterType.Shape.PER_COLUMN, "an exponential mean");

  private static final int SEGMENTS = 96;
  private static final int QUANTILE_STEPS = 60;

  @Override
  public String name() {
    return "exponential";
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.NON_NEGATIVE, false, false, null);
  }

  @Override
  public Set<DeclarationKeyword> honours() {
    return Set.of(
        DeclarationKeyword.UNIT,
        DeclarationKeyword.FLOOR,
        DeclarationKeyword.CEILING,
        DeclarationKeyword.CENSORED_BY,
        DeclarationKeyword.FROM);
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new ExponentialFamily(data.summary(), data.units());
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(List.of(MEAN));
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return new ExponentialFactor(
        components.stream().map(FactorParameters::mean).toArray(double[][]::new));
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return j == k ? component.mean()[j] * component.mean()[j] : 0;
  }

  /**
   * The triangle x / θ_j + y / θ_k ≤ q, for the quantile q of Gamma(2, 1): e^−q (1 + q) = 1 − p.
   */
  @Override
  public Optional<double[][]> contour(
      FactorParameters component, int j, int k, double probability) {
    double quantile = 1;
    for (int step = 0; step < QUANTILE_STEPS; step++) {
      quantile = Math.log1p(quantile) - Math.log1p(-probability);
    }
    double[] mean = component.mean();
    // The long side has many points, since square-root axes bend it.
    double[][] triangle = new double[SEGMENTS + 3][2];
    for (int i = 0; i <= SEGMENTS; i++) {
      double along = Math.pow(Math.sin(Math.PI / 2 * i / SEGMENTS), 2);
      triangle[1 + i] = new double[] {quantile * mean[j] * (1 - along), quantile * mean[k] * along};
    }
    return Optional.of(triangle);
  }
}
