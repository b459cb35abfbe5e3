package mixfit.mixture;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mixfit.data.ColumnData;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.settings.Covariance;
import mixfit.settings.Settings;

/** What a family of distributions is, apart from any data. The registry lists one for each. */
public interface FamilyDefinition {
  /** Returns the name in JSON, in lower case. */
  String name();

  /** Returns the name within a sentence, such as "Gaussian". */
  default String title() {
    return name();
  }

  /** Returns the name of one fitted component's distribution. */
  default String title(FactorParameters component) {
    return title();
  }

  /** Returns the rules by which its columns are screened. */
  ColumnRules rules();

  /** Returns the scale of a column that is declared so. */
  default ColumnScale scale(ColumnDeclaration column) {
    return ColumnScale.LINE;
  }

  /** Returns what the panel says of its columns, to follow "they are", if it must say anything. */
  default Optional<String> meaning() {
    return Optional.empty();
  }

  /** Returns the word of the option columns that asks for this family, if one does. */
  default Optional<DeclarationKeyword> word() {
    return Optional.empty();
  }

  /** Returns the words that it can honour, beyond those that any column can have. */
  default Set<DeclarationKeyword> honours() {
    return Set.of();
  }

  /** Returns whether its models have conjugate priors, which variational Bayes needs. */
  default boolean isConjugate() {
    return true;
  }

  /** Returns the greatest value that it takes. */
  default double maxValue() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns every specification, from simple to rich. */
  default List<Specification> specifications() {
    return List.of(new Specification.Only(name()));
  }

  /** Returns whether it can fit a specification: its own, or one of a family that it includes. */
  default boolean takes(Specification specification) {
    return specification.family().equals(name());
  }

  /** Returns those that a search tries under these settings, in d columns of so many rows. */
  default List<Specification> candidates(Settings settings, int dimension, long rows) {
    return specifications();
  }

  /**
   * Returns the specification under which a saved factor's parameters are counted, given any
   * covariance model that is named.
   */
  default Specification specificationOf(Factor factor, Covariance named) {
    return specifications().get(0);
  }

  /** Measures what the specifications' priors and starts need to know of the data. */
  ComponentFamily scaledTo(ColumnData data, List<Specification> specifications);

  /** Returns the parameters in JSON, the mean first. Of each inner list a component has one. */
  List<List<ParameterType>> parameterTypes();

  /** Returns the parameters that only some of its specifications have. */
  default List<ParameterType> optionalTypes() {
    return List.of();
  }

  /** Returns the parameters that the panel lists for each column, in place of its variance. */
  default List<ParameterType> listedTypes() {
    return List.of();
  }

  /** Returns a factor's parameters, or their standard errors, in the form that JSON holds. */
  default List<Parameter> written(List<Parameter> parameters) {
    return parameters;
  }

  /**
   * Builds the factor of these components.
   *
   * @throws CollapseException if their parameters give no distribution
   */
  Factor factor(List<FactorParameters> components);

  /** Returns Cov(x_j, x_k) under one component. */
  double covariance(FactorParameters component, int j, int k);

  /** Returns the squared Mahalanobis radius, in two columns, that encloses a probability. */
  default double squaredRadius(FactorParameters component, double probability) {
    return -2 * Math.log1p(-probability);
  }

  /**
   * Returns the closed curve of equal density that encloses a probability in two columns, as points
   * (x_j, x_k). Without one, plots draw the ellipse of the Gaussian that has the same moments.
   */
  default Optional<double[][]> contour(
      FactorParameters component, int j, int k, double probability) {
    return Optional.empty();
  }

  /** Returns whether the outlines in plots are contours of its own density. */
  default boolean hasExactOutlines() {
    return true;
  }
}
