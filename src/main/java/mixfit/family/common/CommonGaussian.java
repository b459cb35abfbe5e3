package mixfit.family.common;

import java.util.List;
import java.util.Optional;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.family.gaussian.Gaussian;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Specification;
import mixfit.settings.Covariance;

/** Common columns with one Gaussian, whose covariance is a diagonal or a whole matrix. */
public final class CommonGaussian extends Common {
  /** A whole matrix is not tried in more columns. */
  private static final int MAX_MATRIX_ORDER = 200;

  public CommonGaussian() {
    super(new Gaussian());
  }

  @Override
  List<Specification> rivals(Summary summary) {
    int dimension = summary.dimension();
    Specification diagonal = CovarianceStructure.of(Covariance.EEI);
    return dimension == 1 || dimension > MAX_MATRIX_ORDER || summary.rows() <= 2L * dimension
        ? List.of(diagonal)
        : List.of(diagonal, CovarianceStructure.of(Covariance.EEE));
  }

  @Override
  public String name() {
    return "common";
  }

  @Override
  public Optional<DeclarationKeyword> word() {
    return Optional.of(DeclarationKeyword.COMMON);
  }

  @Override
  public List<List<ParameterType>> parameterTypes() {
    return List.of(
        super.parameterTypes().get(0), renamed(List.of(Gaussian.COVARIANCE, Gaussian.VARIANCES)));
  }
}
