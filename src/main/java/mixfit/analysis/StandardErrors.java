package mixfit.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import mixfit.algorithm.acceleration.Information;
import mixfit.algorithm.acceleration.LocalQuadraticModel;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.mixture.Parameterisation;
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
  private final double[][] means;
  private final double[][] covariances;
  private final double[][][] probabilities;
  private double distance;

  private StandardErrors(Mixture shape) {
    int components = shape.size();
    weights = new double[shape.componentCount()];
    means = new double[components][shape.factor().dimension()];
    covariances = new double[components][];
    probabilities = new double[components][][];
    for (int g = 0; g < components; g++) {
      covariances[g] = new double[entries(shape, g).length];
      probabilities[g] =
          Arrays.stream(shape.categories().levelCounts())
              .mapToObj(double[]::new)
              .toArray(double[][]::new);
    }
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

  private void add(Parameterisation<Mixture> parameterisation, double[] source, double share) {
    Effect effect =
        new Effect(
            parameterisation.at(Vectors.scaled(share, source), 0),
            parameterisation.at(Vectors.scaled(-share, source), 0),
            2 * share);
    effect.addTo(weights, Mixture::weights);
    for (int component = 0; component < means.length; component++) {
      int g = component;
      effect.addTo(means[g], mixture -> mixture.factor().mean(g));
      effect.addTo(covariances[g], mixture -> entries(mixture, g));
      for (int column = 0; column < probabilities[g].length; column++) {
        int j = column;
        effect.addTo(probabilities[g][j], mixture -> mixture.categories().probabilities(g, j));
      }
    }
  }

  /** The mixtures on either side of the estimate, a share of one source of error apart. */
  private record Effect(Mixture above, Mixture below, double share) {
    void addTo(double[] errors, Function<Mixture, double[]> parameters) {
      double[] high = parameters.apply(above);
      double[] low = parameters.apply(below);
      for (int k = 0; k < errors.length; k++) {
        errors[k] = Math.hypot(errors[k], (high[k] - low[k]) / share);
      }
    }
  }

  private static double[] entries(Mixture mixture, int component) {
    return mixture.factor() instanceof GaussianFactor gaussians
        ? gaussians.covariance(component).entries()
        : new double[0];
  }

  /** Returns the length of Newton's step to the maximum, in standard errors. */
  public double distance() {
    return distance;
  }

  /** Returns the error of a cluster's weight, or of the noise's, which comes last. */
  public double weight(int component) {
    return weights[component];
  }

  public double[] mean(int component) {
    return means[component].clone();
  }

  /** Returns the errors in the form of the covariance's entries; nothing unless it is Gaussian. */
  public Optional<double[]> covariance(int component) {
    return Optional.of(covariances[component].clone()).filter(errors -> errors.length > 0);
  }

  /** Returns the errors of the probabilities of a nominal column's levels. */
  public double[] probabilities(int component, int column) {
    return probabilities[component][column].clone();
  }
}
