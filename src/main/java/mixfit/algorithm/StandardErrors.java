package mixfit.algorithm;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.family.Chart;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.family.Vectors;
import mixfit.family.gaussian.Gaussians;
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
  public static final int MOST_PARAMETERS = 2000;

  /** The step of the delta method, in complete-data standard errors of one row. */
  private static final double STEP = 1e-5;

  private final double[] weights;
  private final double[][] means;
  private final double[][] covariances;
  private final double[][][] probabilities;
  private double distance;

  private StandardErrors(Mixture shape) {
    int clusters = shape.clusters();
    weights = new double[shape.parts()];
    means = new double[clusters][shape.components().width()];
    covariances = new double[clusters][];
    probabilities = new double[clusters][][];
    for (int g = 0; g < clusters; g++) {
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
      Dataset data, Model model, Point point, Progress progress) {
    Problem problem = new Problem(data, model);
    try {
      return model
          .chart(point.mixture(), point.statistics())
          .filter(chart -> chart.size() <= MOST_PARAMETERS)
          .flatMap(chart -> of(new Information(problem, point, chart), point, progress));
    } catch (CollapseException degenerate) {
      return Optional.empty();
    }
  }

  private static Optional<StandardErrors> of(
      Information information, Point point, Progress progress) {
    int size = information.chart().size();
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
      if (!(Vectors.dot(source, source) < 1 / Inspection.FLAT)) {
        return Optional.empty();
      }
      errors.add(information.chart(), source, step / Vectors.norm(source));
      errors.distance = Math.hypot(errors.distance, Vectors.dot(source, information.gradient()));
    }
    return Optional.of(errors);
  }

  private void add(Chart<Mixture> chart, double[] source, double share) {
    Effect effect =
        new Effect(
            chart.at(Vectors.scaled(share, source), 0),
            chart.at(Vectors.scaled(-share, source), 0),
            2 * share);
    effect.addTo(weights, Mixture::weights);
    for (int cluster = 0; cluster < means.length; cluster++) {
      int g = cluster;
      effect.addTo(means[g], mixture -> mixture.components().mean(g));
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

  private static double[] entries(Mixture mixture, int cluster) {
    return mixture.components() instanceof Gaussians gaussians
        ? gaussians.spread(cluster).entries()
        : new double[0];
  }

  /** Returns the length of Newton's step to the maximum, in standard errors. */
  public double distance() {
    return distance;
  }

  /** Returns the error of a cluster's weight, or of the noise's, which comes last. */
  public double weight(int part) {
    return weights[part];
  }

  public double[] mean(int cluster) {
    return means[cluster].clone();
  }

  /** Returns the errors in the form of the covariance's entries; nothing unless it is Gaussian. */
  public Optional<double[]> covariance(int cluster) {
    return Optional.of(covariances[cluster].clone()).filter(errors -> errors.length > 0);
  }

  /** Returns the errors of the probabilities of a nominal column's levels. */
  public double[] probabilities(int cluster, int column) {
    return probabilities[cluster][column].clone();
  }
}
