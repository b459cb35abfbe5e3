package mixfit.family.common;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.data.ColumnData;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ColumnScale;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;

/**
 * Columns that are common to all the components: one distribution of any family, independent of the
 * other columns (Law, Figueiredo and Jain 2004). BIC chooses its specification.
 */
public class Common implements FamilyDefinition {
  private final FamilyDefinition family;

  /** Takes the family of the one distribution. */
  public Common(FamilyDefinition family) {
    this.family = family;
  }

  /** Returns the specifications among which BIC chooses, from simple to rich. */
  List<Specification> rivals(Summary summary) {
    return family.specifications().stream()
        .map(Specification::withOneComponent)
        .distinct()
        .toList();
  }

  /** Renames a parameter, since JSON holds it beside those of the other columns. */
  static ParameterType renamed(ParameterType type) {
    String name = type.name();
    return type.isMean()
        ? type
        : new ParameterType(
            "common" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
            type.shape(),
            type.positive());
  }

  static List<ParameterType> renamed(List<ParameterType> types) {
    return types.stream().map(Common::renamed).toList();
  }

  private FactorParameters original(FactorParameters component) {
    return new FactorParameters(family, component.values().stream().map(this::original).toList());
  }

  private Parameter original(Parameter parameter) {
    return Stream.concat(
            family.parameterTypes().stream().flatMap(List::stream), family.optionalTypes().stream())
        .filter(type -> renamed(type).equals(parameter.type()))
        .findAny()
        .orElse(parameter.type())
        .of(parameter.rows());
  }

  @Override
  public String name() {
    return "common-" + family.name();
  }

  @Override
  public String title(FactorParameters component) {
    return family.title(original(component));
  }

  @Override
  public Optional<String> meaning() {
    return Optional.of("common to all the clusters, and so without a part in the grouping");
  }

  @Override
  public ColumnRules rules() {
    return family.rules();
  }

  @Override
  public ColumnScale scale(ColumnDeclaration column) {
    return family.scale(column);
  }

  @Override
  public double maxValue() {
    return family.maxValue();
  }

  /** Returns the family's words, except for truncation. */
  @Override
  public Set<DeclarationKeyword> honours() {
    return family.honours().stream()
        .filter(word -> word != DeclarationKeyword.FROM)
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new CommonFamily(family, rivals(data.summary()), data);
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return family.parameterTypes().stream().map(Common::renamed).toList();
  }

  @Override
  public List<ParameterType> listedTypes() {
    return renamed(family.listedTypes());
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    return new CommonFactor(family.factor(List.of(original(components.get(0)))), components.size());
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return family.covariance(original(component), j, k);
  }

  @Override
  public boolean hasExactOutlines() {
    return family.hasExactOutlines();
  }
}
