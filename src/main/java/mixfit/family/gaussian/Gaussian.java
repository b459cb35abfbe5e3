package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnData;
import mixfit.data.DeclarationKeyword;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.family.gaussian.covariance.LowRankStructure;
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
import mixfit.warning.Words;

/** The multivariate Gaussian family, under the fourteen structures of Celeux and Govaert (1995). */
public final class Gaussian implements FamilyDefinition {
  /** The whole matrix Σ. */
  public static final ParameterType COVARIANCE =
      new ParameterType("covariance", ParameterType.Shape.SYMMETRIC, null);

  /** The diagonal of a diagonal Σ. */
  public static final ParameterType VARIANCES =
      new ParameterType("variances", ParameterType.Shape.PER_COLUMN, "a variance");

  /** The diagonal of Ψ in Σ = ΛΛ′ + Ψ. */
  public static final ParameterType UNIQUENESSES =
      new ParameterType("uniquenesses", ParameterType.Shape.PER_COLUMN, "a uniqueness");

  /** Λ, a row for each latent factor. */
  public static final ParameterType LOADINGS =
      new ParameterType("loadings", ParameterType.Shape.ROWS, null);

  /** Beyond this many columns JSON holds only the diagonal of a diagonal Σ. */
  public static final int WIDEST_MATRIX = 200;

  /** The greatest number of latent factors that is tried unasked. */
  private static final int MAX_LATENT_COUNT = 8;

  static final ParameterType MEAN =
      new ParameterType(ParameterType.MEAN, ParameterType.Shape.PER_COLUMN, null);

  @Override
  public String name() {
    return CovarianceStructure.FAMILY;
  }

  @Override
  public String title() {
    return "Gaussian";
  }

  @Override
  public ColumnRules rules() {
    return new ColumnRules(Support.REAL, true, true, null);
  }

  @Override
  public Set<DeclarationKeyword> honours() {
    return Set.of(
        DeclarationKeyword.POWER,
        DeclarationKeyword.REFERENCE,
        DeclarationKeyword.UNIT,
        DeclarationKeyword.FLOOR,
        DeclarationKeyword.CEILING,
        DeclarationKeyword.CENSORED_BY,
        DeclarationKeyword.FROM);
  }

  @Override
  public List<Specification> specifications() {
    return Stream.of(Covariance.values())
        .filter(CovarianceStructure::spells)
        .<Specification>map(CovarianceStructure::of)
        .toList();
  }

  /** In one column the structures differ only in whether the variances are equal. */
  @Override
  public List<Specification> candidates(Settings settings, int dimension, long rows) {
    Covariance asked = settings.get(Options.COVARIANCE);
    if (isLowRank(asked)) {
      return latentStructures(asked == Covariance.FACTOR_SHARED, settings, dimension);
    }
    if (asked != Covariance.AUTO) {
      return List.of(CovarianceStructure.of(asked));
    }
    return dimension == 1
        ? List.of(CovarianceStructure.of(Covariance.EEE), CovarianceStructure.of(Covariance.VVV))
        : specifications();
  }

  private static boolean isLowRank(Covariance model) {
    return model == Covariance.FACTOR_SHARED || model == Covariance.FACTOR_FREE;
  }

  /** Returns the structure with as many latent factors as asked, or else with 1, 2, 4, …. */
  public static List<Specification> latentStructures(
      boolean shared, Settings settings, int dimension) {
    int max = LowRankStructure.maxLatentCount(dimension);
    int least = settings.find(Options.FACTORS).orElse(1);
    if (least > max) {
      throw Words.refusal(
          "%s can identify at most %s, not %d: "
              + (max > 0 ? "ask for fewer, or " : "")
              + "choose a covariance of three letters.",
          Words.count(dimension, "numeric column"),
          Words.count(max, "latent factor"),
          least);
    }
    return (settings.find(Options.FACTORS).isPresent()
            ? IntStream.of(least)
            : IntStream.iterate(1, q -> q <= Math.min(max, MAX_LATENT_COUNT), q -> 2 * q))
        .<Specification>mapToObj(q -> new LowRankStructure(shared, q))
        .toList();
  }

  @Override
  public Specification specificationOf(Factor factor, Covariance named) {
    if (factor instanceof AnalyserFactor analysers) {
      return new LowRankStructure(
          named == Covariance.FACTOR_SHARED, analysers.covariance(0).latentCount());
    }
    boolean diagonal =
        ((GaussianFactor) factor).covariance(0).isDiagonal() && factor.dimension() > 1;
    return CovarianceStructure.of(
        CovarianceStructure.spells(named) ? named : diagonal ? Covariance.VVI : Covariance.VVV);
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new GaussianFamily(
        data,
        specifications.stream().anyMatch(it -> it instanceof CovarianceStructure && it.isJoint()));
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(List.of(MEAN), List.of(COVARIANCE, VARIANCES, UNIQUENESSES));
  }

  @Override
  public List<ParameterType> optionalTypes() {
    return List.of(LOADINGS);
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
    if (components.stream()
        .allMatch(it -> it.find(LOADINGS.name()) != null && it.find(UNIQUENESSES.name()) != null)) {
      return new AnalyserFactor(
          components.stream().map(FactorParameters::mean).toArray(double[][]::new),
          components.stream()
              .map(it -> new LowRankCovariance(it.get(LOADINGS), it.get(UNIQUENESSES)[0]))
              .toArray(LowRankCovariance[]::new),
          new double[0]);
    }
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
    return component.find(LOADINGS.name()) == null;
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
    double[][] loadings = component.find(LOADINGS.name());
    double common =
        loadings == null ? 0 : Arrays.stream(loadings).mapToDouble(it -> it[j] * it[k]).sum();
    return j != k
        ? common
        : common
            + component
                .get(component.find(VARIANCES.name()) == null ? UNIQUENESSES : VARIANCES)[0][j];
  }
}
