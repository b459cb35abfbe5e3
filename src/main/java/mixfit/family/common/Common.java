package mixfit.family.common;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.data.ColumnData;
import mixfit.data.ColumnWord;
import mixfit.family.gaussian.Gaussian;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;

/**
 * Columns that are common to all the components: one Gaussian, independent of the other columns
 * (Law, Figueiredo and Jain 2004). BIC says whether its covariance is diagonal.
 */
public final class Common implements FamilyDefinition {
  private static final Map<ParameterType, ParameterType> NAMES =
      Map.of(
          Gaussian.COVARIANCE,
              new ParameterType("commonCovariance", ParameterType.Shape.SYMMETRIC, null),
          Gaussian.VARIANCES,
              new ParameterType("commonVariances", ParameterType.Shape.PER_COLUMN, "a variance"));

  private final Gaussian gaussian = new Gaussian();

  /** Renames a Gaussian's parameters, since JSON holds them beside those of the other columns. */
  static List<Parameter> renamed(List<Parameter> parameters) {
    return parameters.stream()
        .map(it -> NAMES.getOrDefault(it.type(), it.type()).of(it.rows()))
        .toList();
  }

  private FactorParameters asGaussian(FactorParameters component) {
    return new FactorParameters(
        gaussian,
        component.values().stream()
            .map(
                it ->
                    NAMES.keySet().stream()
                        .filter(type -> it.type().equals(NAMES.get(type)))
                        .findAny()
                        .orElse(it.type())
                        .of(it.rows()))
            .toList());
  }

  @Override
  public String name() {
    return "common";
  }

  @Override
  public String title(FactorParameters component) {
    return gaussian.title();
  }

  @Override
  public ColumnRules rules() {
    return gaussian.rules();
  }

  @Override
  public Optional<ColumnWord> word() {
    return Optional.of(ColumnWord.COMMON);
  }

  @Override
  public Set<ColumnWord> honours() {
    return Set.of(
        ColumnWord.POWER,
        ColumnWord.REFERENCE,
        ColumnWord.UNIT,
        ColumnWord.FLOOR,
        ColumnWord.CEILING,
        ColumnWord.CENSORED_BY);
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new CommonFamily(gaussian, data);
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(
        gaussian.parameterTypes().get(0),
        Stream.of(Gaussian.COVARIANCE, Gaussian.VARIANCES)
            .map(it -> NAMES.getOrDefault(it, it))
            .toList());
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return new CommonFactor(
        gaussian.factor(List.of(asGaussian(components.get(0)))), components.size());
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return gaussian.covariance(asGaussian(component), j, k);
  }
}
