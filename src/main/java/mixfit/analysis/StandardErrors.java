package mixfit.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.acceleration.Information;
import mixfit.algorithm.acceleration.LocalQuadraticModel;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.Parameter;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;

/**
 * The parameters' standard errors, from the observed information of the objective at a maximum. A
 * parameter that the model fixes has the error 0, and so, nearly, has a probability of 0.
 */
final class StandardErrors {
  /** The limit on free parameters. Each costs two passes, and their matrix is inverted. */
  static final int MAX_PARAMETERS = 2000;

  /** The step of the delta method, in complete-data standard errors of one row. */
  private static final double STEP = 1e-5;

  private final double[] weights;

  /** The errors in the form of the parameters, by component and then by factor. */
  private final List<List<List<Parameter>>> parameters = new ArrayList<>();

  private double distance;

  private StandardErrors(Mixture shape) {
    weights = new double[shape.componentCount()];
    for (int g = 0; g < shape.size(); g++) {
      List<List<Parameter>> factors = new ArrayList<>();
      for (int k = 0; k < shape.factorCount(); k++) {
        factors.add(shape.factor(k).parameters(g).stream().map(StandardErrors::zeros).toList());
      }
      parameters.add(factors);
    }
  }

  private static Parameter zeros(Parameter shape) {
    return shape
        .type()
        .of(
            Arrays.stream(shape.rows())
                .map(row -> new double[row.length])
                .toArray(double[][]::new));
  }

  /**
   * Computes the errors at an iterate that comes from an M-step of the model and a soft E-step.
   *
   * @return nothing if the information is not positive definite, or the model is too large
   */
  static Optional<StandardErrors> of(
      Dataset data, Model model, Iterate iterate, Progress progress) {
    EmMap em = new EmMap(data, model);
    try {
      return model
          .parameterisation(iterate.mixture(), iterate.statistics())
          .filter(parameterisation -> parameterisation.size() <= MAX_PARAMETERS)
          .flatMap(
              parameterisation ->
                  of(new Information(em, iterate, parameterisation), iterate, progress));
    } catch (CollapseException degenerate) {
      return Optional.empty();
    }
  }

  private static Optional<StandardErrors> of(
      Information information, Iterate iterate, Progress progress) {
    int size = information.parameterisation().size();
    double[] lower =
        Matrices.cholesky(information.observedMatrix(progress).data, size).orElse(null);
    if (lower == null) {
      return Optional.empty();
    }
    // With I_o = LL′, a parameter h has the variance Σ_k (∇h · r_k)² over the rows r_k of L⁻¹.
    double[] root = Matrices.invertLower(lower, size);
    StandardErrors errors = new StandardErrors(iterate.mixture());
    double step = STEP * Math.sqrt(iterate.statistics().total());
    for (int k = 0; k < size; k++) {
      double[] direction = Arrays.copyOfRange(root, k * size, (k + 1) * size);
      if (!(Vectors.dot(direction, direction) < 1 / LocalQuadraticModel.FLAT)) {
        return Optional.empty();
      }
      errors.add(information.parameterisation(), direction, step / Vectors.norm(direction));
      errors.distance = Math.hypot(errors.distance, Vectors.dot(direction, information.gradient()));
    }
    return Optional.of(errors);
  }

  /** Delta method: adds one row's term to every variance, by a central difference. */
  private void add(
      Parameterisation<Mixture, SufficientStatistics> parameterisation,
      double[] direction,
      double step) {
    Mixture above = parameterisation.at(Vectors.scaled(step, direction), 0);
    Mixture below = parameterisation.at(Vectors.scaled(-step, direction), 0);
    add(weights, above.weights(), below.weights(), 2 * step);
    for (int g = 0; g < above.size(); g++) {
      for (int k = 0; k < above.factorCount(); k++) {
        List<Parameter> high = above.factor(k).parameters(g);
        List<Parameter> low = below.factor(k).parameters(g);
        for (int p = 0; p < high.size(); p++) {
          double[][] errors = parameters(g, k).get(p).rows();
          for (int j = 0; j < errors.length; j++) {
            add(errors[j], high.get(p).rows()[j], low.get(p).rows()[j], 2 * step);
          }
        }
      }
    }
  }

  private static void add(double[] errors, double[] high, double[] low, double span) {
    for (int e = 0; e < errors.length; e++) {
      errors[e] = Math.hypot(errors[e], (high[e] - low[e]) / span);
    }
  }

  /** Returns the length of Newton's step to the maximum, in standard errors. */
  double distance() {
    return distance;
  }

  /** Returns the error of a component's weight, or of the noise's, which comes last. */
  double weight(int component) {
    return weights[component];
  }

  /** Returns the errors of one factor of a component, in the form of its parameters. */
  List<Parameter> parameters(int component, int factor) {
    return parameters.get(component).get(factor);
  }
}
