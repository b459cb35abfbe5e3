package mixfit.family.student;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.data.ColumnData;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.family.gaussian.Gaussian;
import mixfit.family.gaussian.NormalBased;
import mixfit.family.gaussian.NormalFactor;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.mixture.StatisticsForm;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Tails;
import mixfit.warning.Words;

/**
 * Gaussian or Student's t components, under any covariance model. It also lists the models that the
 * automatic search tries.
 */
public final class EllipticalFamily implements FamilyDefinition {
  /** ν, which a Gaussian component lacks. */
  public static final ParameterType FREEDOM =
      new ParameterType("degreesOfFreedom", ParameterType.Shape.SCALAR, null);

  static final String NAME = "student";

  /**
   * A whole matrix is not tried unasked in more columns, since its cost grows with their square.
   */
  private static final int MAX_MATRIX_ORDER = 60;

  /** In fewer columns a latent factor saves no parameters worth having. */
  private static final int MIN_LATENT_COLUMNS = 5;

  private final Gaussian gaussian = new Gaussian();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String title() {
    return "Gaussian or t";
  }

  @Override
  public String title(FactorParameters component) {
    return Double.isInfinite(freedom(component)) ? gaussian.title() : "Student's t";
  }

  @Override
  public ColumnRules rules() {
    return gaussian.rules();
  }

  @Override
  public Set<DeclarationKeyword> honours() {
    return gaussian.honours();
  }

  @Override
  public List<Specification> specifications() {
    return withTails(gaussian.specifications(), Tails.AUTO);
  }

  @Override
  public boolean takes(Specification specification) {
    return specification.family().equals(NAME) || gaussian.takes(specification);
  }

  private static List<Specification> withTails(List<Specification> normal, Tails tails) {
    return normal.stream()
        .flatMap(
            it ->
                switch (tails) {
                  case AUTO -> Stream.of(it, new StudentSpecification(it));
                  case NORMAL -> Stream.of(it);
                  case STUDENT -> Stream.of(new StudentSpecification(it));
                })
        .toList();
  }

  /** A whole matrix is tried unasked only if there is a row for each of its entries. */
  @Override
  public List<Specification> candidates(Settings settings, int dimension, long rows) {
    List<Specification> normal = new ArrayList<>(gaussian.candidates(settings, dimension, rows));
    boolean unasked = settings.get(Options.COVARIANCE) == Covariance.AUTO;
    boolean wide = dimension >= MIN_LATENT_COLUMNS;
    boolean matrices =
        !wide || (dimension <= MAX_MATRIX_ORDER && dimension * (dimension + 1L) / 2 <= rows);
    normal.removeIf(it -> unasked && (tiesOnlyVolumes(it) || (it.isJoint() && !matrices)));
    if (unasked && (wide || settings.find(Options.FACTORS).isPresent())) {
      normal.addAll(Gaussian.latentStructures(true, settings, dimension));
      normal.addAll(Gaussian.latentStructures(false, settings, dimension));
    }
    return withTails(normal, settings.get(Options.TAILS));
  }

  /** Clusters of different shapes seldom have equal volumes; forcing that splits the widest. */
  private static boolean tiesOnlyVolumes(Specification specification) {
    return specification instanceof CovarianceStructure structure
        && structure.volume() == CovarianceStructure.Tie.EQUAL
        && !structure.isShared();
  }

  @Override
  public Specification specificationOf(Factor factor, Covariance named) {
    Specification normal = gaussian.specificationOf(NormalBased.of(factor), named);
    return factor instanceof StudentFactor ? new StudentSpecification(normal) : normal;
  }

  @Override
  public ComponentFamily scaledTo(ColumnData data, List<Specification> specifications) {
    return new Scaled(
        data.summary(),
        gaussian.scaledTo(
            data, specifications.stream().map(StudentSpecification::normalOf).toList()));
  }

  /** Starts are Gaussian. */
  private record Scaled(Summary summary, ComponentFamily normal) implements ComponentFamily {
    @Override
    public FactorModel model(
        Specification specification, Regularisation regularisation, int components) {
      FactorModel model =
          normal.model(StudentSpecification.normalOf(specification), regularisation, components);
      return specification instanceof StudentSpecification
          ? new StudentModel(model, floor(StudentSpecification.normalOf(specification), components))
          : model;
    }

    /**
     * Returns the least ν. If r of n rows in d columns can be fitted exactly, the likelihood has no
     * bound where nν < rd (Kent and Tyler 1991). The floor is twice that.
     */
    private double floor(Specification specification, int components) {
      int exact =
          components
              + (specification instanceof LowRankStructure structure
                  ? structure.latentCount() * (structure.shared() ? 1 : components)
                  : 0);
      return Math.max(2, 2.0 * exact * summary.dimension() / summary.effectiveRows());
    }

    @Override
    public Factor marginal(int components) {
      return normal.marginal(components);
    }

    @Override
    public StatisticsForm startStatistics() {
      return normal.startStatistics();
    }

    @Override
    public Factor forStart(Factor fit) {
      return normal.forStart(fit);
    }

    @Override
    public ComponentFamily shrunkTowards(FactorStatistics partition) {
      return new Scaled(summary, normal.shrunkTowards(partition));
    }

    @Override
    public Factor start(FactorStatistics statistics) {
      return normal.start(statistics);
    }

    @Override
    public double logGeneralisedVariance() {
      return normal.logGeneralisedVariance();
    }
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return gaussian.parameterTypes();
  }

  @Override
  public List<ParameterType> optionalTypes() {
    return Stream.concat(gaussian.optionalTypes().stream(), Stream.of(FREEDOM)).toList();
  }

  @Override
  public List<Parameter> written(List<Parameter> parameters) {
    return gaussian.written(parameters);
  }

  @Override
  public Factor factor(List<FactorParameters> components) {
    NormalFactor normal = (NormalFactor) gaussian.factor(components);
    double freedom = freedom(components.get(0));
    if (!(freedom > 2) || components.stream().anyMatch(it -> freedom(it) != freedom)) {
      throw Words.refusal(
          "The model's degreesOfFreedom must be above 2, and the same in every component: correct"
              + " them, or leave them out for Gaussian components.");
    }
    return Double.isInfinite(freedom)
        ? normal
        : new StudentFactor(normal.scaled(1 / StudentFactor.inflation(freedom)), freedom);
  }

  private static double freedom(FactorParameters component) {
    double[][] rows = component.find(FREEDOM.name());
    return rows == null ? Double.POSITIVE_INFINITY : rows[0][0];
  }

  @Override
  public double covariance(FactorParameters component, int j, int k) {
    return gaussian.covariance(component, j, k);
  }

  /** In two columns, δ exceeds r² with the probability (1 + r² / ν)^(−ν / 2). */
  @Override
  public double squaredRadius(FactorParameters component, double probability) {
    double freedom = freedom(component);
    return Double.isInfinite(freedom)
        ? gaussian.squaredRadius(component, probability)
        : (freedom - 2) * Math.expm1(-2 * Math.log1p(-probability) / freedom);
  }
}
