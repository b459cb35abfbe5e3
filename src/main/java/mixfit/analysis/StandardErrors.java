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
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.Parameter;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.SufficientStatistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The parameters' standard errors, from the observed information of the objective at a maximum. A
 * parameter that the model fixes has the error 0, and so, nearly, has a probability of 0.
 */
public final class StandardErrors {
  /** The most free parameters. Each costs two passes, and their matrix is inverted. */
  public static final int MAX_PARAMETERS = 2000;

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
   * Measures the errors at a point that holds a soft pass and that the model's update made.
   *
   * @return nothing if the information is not positive definite, or the model is too large
   */
  public static Optional<StandardErrors> of(
      Dataset data, Model model, Iterate point, Progress progress) {
    EmMap em = new EmMap(data, model);
    try {
      return model
          .parameterisation(point.mixture(), point.statistics())
          .filter(parameterisation -> parameterisation.size() <= MAX_PARAMETERS)
          .flatMap(
              parameterisation ->
                  of(new Information(em, point, parameterisation), point, progress));
    } catch (CollapseException degenerate) {
      return Optional.empty();
    }
  }

  private static Optional<StandardErrors> of(
      Information information, Iterate point, Progress progress) {
    int size = information.parameterisation().size();
    DMatrixRMaj root = information.observedMatrix(progress);
    if (size > 0 && !DecompositionFactory_DDRM.chol(size, true).decompose(root)) {
      return Optional.empty();
    }
    // The rows of the inverse factor are independent sources of error, so their effects add.
    TriangularSolver_DDRM.invertLower(root.data, size);
    StandardErrors errors = new StandardErrors(point.mixture());
    double step = STEP * Math.sqrt(point.statistics().total());
    for (int k = 0; k < size; k++) {
      double[] source = CommonOps_DDRM.extractRow(root, k, null).data;
      if (!(Vectors.dot(source, source) < 1 / LocalQuadraticModel.FLAT)) {
        return Optional.empty();
      }
      errors.add(information.parameterisation(), source, step / Vectors.norm(source));
      errors.distance = Math.hypot(errors.distance, Vectors.dot(source, information.gradient()));
    }
    return Optional.of(errors);
  }

  /** Delta method: adds the effect of one source of error, by a central difference. */
  private void add(
      Parameterisation<Mixture, SufficientStatistics> parameterisation,
      double[] source,
      double step) {
    Mixture above = parameterisation.at(Vectors.scaled(step, source), 0);
    Mixture below = parameterisation.at(Vectors.scaled(-step, source), 0);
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
  public double distance() {
    return distance;
  }

  /** Returns the error of a cluster's weight, or of the noise's, which comes last. */
  public double weight(int component) {
    return weights[component];
  }

  /** Returns the errors of one factor of a component, in the form of its parameters. */
  public List<Parameter> parameters(int component, int factor) {
    return parameters.get(component).get(factor);
  }
}
