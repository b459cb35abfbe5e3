package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovariancePrior;
import mixfit.family.gaussian.covariance.CovarianceRoot;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.family.gaussian.covariance.CovarianceStructure.Tie;
import mixfit.family.moments.Moments;
import mixfit.math.Contrasts;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Parameterisation;

/**
 * Coordinates for any of the fourteen models: means, log volumes, log shapes, then orientations,
 * each of the last three held once or for every component as the model's letters say.
 */
final class GaussianParameterisation implements Parameterisation<Factor, FactorStatistics> {
  /** Keeps the unit of a turn finite where two axes have the same length. */
  private static final double MIN_ECCENTRICITY = 1e-6;

  private final CovarianceStructure structure;
  private final CovariancePrior prior;
  private final GaussianFactor base;

  /** Gives the rows behind a component's scatter. */
  private final ToDoubleBiFunction<FactorStatistics, Integer> count;

  private final CovarianceRoot[] roots;
  private final Contrasts shapes;
  private final int dimension;
  private final int pairs;
  private final int volumesAt;
  private final int shapesAt;
  private final int orientationsAt;

  /** For each coordinate, one over the root of its complete-data information. */
  private final double[] units;

  GaussianParameterisation(
      CovarianceStructure structure,
      CovariancePrior prior,
      GaussianFactor base,
      FactorStatistics statistics,
      ToDoubleBiFunction<FactorStatistics, Integer> count) {
    this.count = count;
    this.structure = structure;
    this.prior = prior;
    this.base = base;
    int components = base.size();
    dimension = base.dimension();
    pairs = structure.isDiagonal() ? 0 : dimension * (dimension - 1) / 2;
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    shapes = new Contrasts(ones);
    volumesAt = components * dimension;
    shapesAt = volumesAt + structure.volume().copies(components);
    orientationsAt = shapesAt + structure.shape().copies(components) * shapes.size();
    roots = new CovarianceRoot[components];
    double[] information =
        new double[orientationsAt + structure.orientation().copies(components) * pairs];
    for (int g = 0; g < components; g++) {
      roots[g] = CovarianceRoot.of(base.covariance(g), structure, dimension);
      Arrays.fill(
          information, g * dimension, (g + 1) * dimension, count.applyAsDouble(statistics, g));
      addInformation(g, count.applyAsDouble(statistics, g) + prior.count(), information);
    }
    units = Arrays.stream(information).map(value -> 1 / Math.sqrt(value)).toArray();
  }

  private void addInformation(int g, double count, double[] information) {
    information[volumeOf(g)] += 2 * count * dimension;
    for (int j = 0; structure.shape() != Tie.IDENTITY && j < shapes.size(); j++) {
      information[shapeOf(g) + j] += 2 * count;
    }
    for (int j = 1, at = orientationOf(g); pairs > 0 && j < dimension; j++) {
      for (int k = 0; k < j; k++, at++) {
        double orientationScale = roots[g].orientationScale(j, k);
        information[at] += count * Math.max(orientationScale * orientationScale, MIN_ECCENTRICITY);
      }
    }
  }

  private int volumeOf(int component) {
    return volumesAt + structure.volume().copyOf(component);
  }

  private int shapeOf(int component) {
    return shapesAt + structure.shape().copyOf(component) * shapes.size();
  }

  private int orientationOf(int component) {
    return orientationsAt + structure.orientation().copyOf(component) * pairs;
  }

  @Override
  public int size() {
    return units.length;
  }

  @Override
  public Factor at(double[] step, int offset) {
    double[] change = new double[size()];
    for (int k = 0; k < change.length; k++) {
      change[k] = units[k] * step[offset + k];
    }
    double[][] means = new double[base.size()][];
    CovarianceMatrix[] covariances = new CovarianceMatrix[base.size()];
    for (int g = 0; g < means.length; g++) {
      means[g] = roots[g].colour(Arrays.copyOfRange(change, g * dimension, (g + 1) * dimension));
      Vectors.addScaled(means[g], 1, base.mean(g));
      covariances[g] = g > 0 && structure.isShared() ? covariances[0] : moved(g, change);
    }
    return new GaussianFactor(means, covariances, base.rounding());
  }

  private CovarianceMatrix moved(int g, double[] change) {
    double[] stretch =
        structure.shape() == Tie.IDENTITY
            ? new double[dimension]
            : shapes.expand(change, shapeOf(g));
    for (int j = 0; j < dimension; j++) {
      stretch[j] = Math.exp(stretch[j] + change[volumeOf(g)]);
    }
    int at = orientationOf(g);
    return roots[g].moved(stretch, Arrays.copyOfRange(change, at, at + pairs));
  }

  @Override
  public void gradient(Factor point, FactorStatistics statistics, double[] out, int offset) {
    double[] slopes = new double[size()];
    for (int g = 0; g < point.size(); g++) {
      CovarianceRoot root =
          CovarianceRoot.of(((GaussianFactor) point).covariance(g), structure, dimension);
      double[] mean = point.mean(g);
      System.arraycopy(
          root.whiten(Moments.deviations(statistics, g, mean)),
          0,
          slopes,
          g * dimension,
          dimension);
      double[] whitened = root.whitenScatter(prior.addTo(Moments.scatter(statistics, g, mean)));
      double[] excess = structure.isDiagonal() ? whitened : Matrices.diagonal(whitened, dimension);
      for (int j = 0; j < dimension; j++) {
        excess[j] -= count.applyAsDouble(statistics, g) + prior.count();
      }
      slopes[volumeOf(g)] += Vectors.sum(excess);
      if (structure.shape() != Tie.IDENTITY) {
        shapes.addCoordinates(excess, slopes, shapeOf(g));
      }
      for (int j = 1, at = orientationOf(g); pairs > 0 && j < dimension; j++) {
        for (int k = 0; k < j; k++, at++) {
          slopes[at] += root.orientationScale(j, k) * whitened[j * dimension + k];
        }
      }
    }
    for (int k = 0; k < slopes.length; k++) {
      out[offset + k] = units[k] * slopes[k];
    }
  }
}
