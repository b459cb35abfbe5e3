package mixfit.family.gaussian;

import mixfit.data.ColumnWord;
import java.util.Set;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.data.ColumnData;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.math.Matrices;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;
import mixfit.mixture.Support;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/** The multivariate Gaussian family, under the fourteen structures of Celeux and Govaert (1995). */
public final class Gaussian implements FamilyDefinition {
  /** The whole matrix Σ. */
  public static final ParameterType COVARIANCE =
      new ParameterType("covariance", ParameterType.Shape.SYMMETRIC, null);

  /** The diagonal of a diagonal Σ. */
  public static final ParameterType VARIANCES =
      new ParameterType("variances", ParameterType.Shape.PER_COLUMN, "a variance");

  /** Beyond this many columns JSON holds only the diagonal of a diagonal Σ. */
  public static final int WIDEST_MATRIX = 200;

  static final ParameterType MEAN =
      new ParameterType(ParameterType.MEAN, ParameterType.Shape.PER_COLUMN, null);

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public String title() {
    return "Gaussian";
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.REAL, true, true, null);
  }

  @Override public Set<ColumnWord> honours() { return Set.of(ColumnWord.POWER, ColumnWord.UNIT, ColumnWord.FLOOR, ColumnWord.CEILING, ColumnWord.CENSORED_BY, ColumnWord.FROM); }

@Override public List<Specification> specifications() {
    return Stream.of(Covariance.values())
        .filter(model -> model != Covariance.AUTO)
        .<Specification>map(CovarianceStructure::of)
        .toList();
  }

  /** In one column the structures differ only in whether the variances are equal. */
  @Override
  public List<Specification> candidates(Settings settings, int dimension) {
    Covariance asked = settings.get(Options.COVARIANCE);
    if (asked != Covariance.AUTO) {
      return List.of(CovarianceStructure.of(asked));
    }
    return dimension == 1
        ? List.of(CovarianceStructure.of(Covariance.EEE), CovarianceStructure.of(Covariance.VVV))
        : specifications();
  }

  @Override
  public Specification specificationOf(Factor factor, Settings settings) {
    Covariance asked = settings.get(Options.COVARIANCE);
    boolean diagonal =
        ((GaussianFactor) factor).covariance(0).isDiagonal() && factor.dimension() > 1;
    return CovarianceStructure.of(
        asked != Covariance.AUTO ? asked : diagonal ? Covariance.VVI : Covariance.VVV);
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new GaussianFamily(
        data, specifications.stream().anyMatch(it -> !((CovarianceStructure) it).isDiagonal()));
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(List.of(MEAN), List.of(COVARIANCE, VARIANCES));
  }

  @Override
  public List<Parameter> written(List<Parameter> parameters) {
    return parameters.stream().map(Gaussian::asMatrix).toList();
  }

  private static Parameter asMatrix(Parameter parameter) {
    double[] first = parameter.rows()[0];
    return parameter.type().equals(VARIANCES) && first.length <= WIDEST_MATRIX
        ? COVARIANCE.of(Matrices.rows(Matrices.ofDiagonal(first), first.length))
        : parameter;
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    boolean diagonal = components.stream().allMatch(Gaussian::isDiagonal);
    return new GaussianFactor(
        components.stream().map(FactorParameters::mean).toArray(double[][]::new),
        components.stream().map(it -> matrix(it, diagonal)).toArray(CovarianceMatrix[]::new));
  }

  private static boolean isDiagonal(FactorParameters component) {
    double[][] matrix = component.find(COVARIANCE.name());
    for (int j = 0; matrix != null && j < matrix.length; j++) {
      for (int k = 0; k < j; k++) {
        if (matrix[j][k] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private CovarianceMatrix matrix(FactorParameters component, boolean diagonal) {
    int dimension = component.mean().length;
    double[] entries = new double[diagonal ? dimension : dimension * dimension];
    Arrays.setAll(
        entries,
        k ->
            diagonal
                ? covariance(component, k, k)
                : covariance(component, k / dimension, k % dimension));
    return diagonal
        ? CovarianceMatrix.diagonal(entries)
        : CovarianceMatrix.full(entries, dimension);
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    double[][] matrix = component.find(COVARIANCE.name());
    if (matrix != null) {
      return matrix[j][k];
    }
    return j == k ? component.get(VARIANCES)[0][j] : 0;
  }
}
