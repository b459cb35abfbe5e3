package mixfit.mixture;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One factor of one component, as its family's named parameters. */
public record FactorParameters(FamilyDefinition family, List<Parameter> values) {
  private static final double[] NO_NUMBERS = {};

  /** Returns the rows of the parameter of this name, or null if there is none. */
  public double @Nullable [][] find(String name) {
    for (Parameter parameter : values) {
      if (parameter.type().name().equals(name)) {
        return parameter.rows();
      }
    }
    return null;
  }

  /** Returns the rows of a parameter that the factor must have. */
  public double[][] get(ParameterType type) {
    return Objects.requireNonNull(find(type.name()));
  }

  /** Returns E[x], which is empty for nominal columns. */
  public double[] mean() {
    double[][] rows = find(ParameterType.MEAN);
    return rows == null ? NO_NUMBERS : rows[0];
  }

  /** Returns the number of its nominal columns. */
  public int nominalCount() {
    for (Parameter parameter : values) {
      if (parameter.type().shape() == ParameterType.Shape.PER_LEVEL) {
        return parameter.rows().length;
      }
    }
    return 0;
  }

  /** Returns the parameters after {@code sign * origin} is added to the factor's columns. */
  public FactorParameters translated(int sign, double[] origin) {
    return new FactorParameters(
        family, values.stream().map(it -> it.translated(sign, origin)).toList());
  }
}
