package mixfit.mixture;

import java.util.stream.IntStream;
import mixfit.family.categorical.CategoricalFactor;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.noise.UniformNoise;
import org.ejml.simple.SimpleMatrix;

/** One row under one component, by the textbook formulas. */
record TextbookDensity(
    double logDensity, SimpleMatrix expected, SimpleMatrix conditionalCovariance) {

  static TextbookDensity of(Factor components, int g, double[] row) {
    return components instanceof GaussianFactor gaussians
        ? gaussian(
            new SimpleMatrix(components.mean(g)),
            CovarianceDecomposition.covariance(gaussians, g),
            row)
        : exponential(components.mean(g), row);
  }

  private static TextbookDensity gaussian(
      SimpleMatrix mean, SimpleMatrix covariance, double[] row) {
    int[] seen = IntStream.range(0, row.length).filter(j -> !Double.isNaN(row[j])).toArray();
    if (seen.length == 0) {
      return new TextbookDensity(0, mean, covariance);
    }
    SimpleMatrix pick = new SimpleMatrix(seen.length, row.length);
    SimpleMatrix shift = new SimpleMatrix(seen.length, 1);
    for (int a = 0; a < seen.length; a++) {
      pick.set(a, seen[a], 1);
      shift.set(a, row[seen[a]] - mean.get(seen[a]));
    }
    SimpleMatrix margin = pick.mult(covariance).mult(pick.transpose());
    SimpleMatrix slopes = covariance.mult(pick.transpose()).mult(margin.invert());
    double logVolume = seen.length * Math.log(2 * Math.PI) + Math.log(margin.determinant());
    return new TextbookDensity(
        -(logVolume + shift.dot(margin.solve(shift))) / 2,
        mean.plus(slopes.mult(shift)),
        covariance.minus(slopes.mult(pick).mult(covariance)));
  }

  private static TextbookDensity exponential(double[] mean, double[] row) {
    double logDensity = 0;
    SimpleMatrix expected = new SimpleMatrix(mean);
    for (int j = 0; j < row.length; j++) {
      if (!Double.isNaN(row[j])) {
        logDensity -= row[j] / mean[j] + Math.log(mean[j]);
        expected.set(j, row[j]);
      }
    }
    return new TextbookDensity(logDensity, expected, new SimpleMatrix(row.length, row.length));
  }

  /** Returns weight times density of a row for each component. */
  static double[] joints(Mixture mixture, Sample sample, int i) {
    double[] row = sample.numbers()[i];
    double[] joints = mixture.weights().clone();
    for (int g = 0; g < mixture.size(); g++) {
      joints[g] *= Math.exp(of(mixture.factor(0), g, row).logDensity());
    }
    UniformNoise box = (UniformNoise) mixture.noise();
    for (int j = 0; box != null && j < row.length; j++) {
      joints[mixture.size()] /= Double.isNaN(row[j]) ? 1 : box.upper()[j] - box.lower()[j];
    }
    for (int j = 0; j < sample.levelCounts().length; j++) {
      int level = sample.levels()[i][j];
      for (int g = 0; level >= 0 && g < joints.length; g++) {
        joints[g] *=
            g < mixture.size()
                ? ((CategoricalFactor) mixture.factor(1)).probabilities(g, j)[level]
                : 1.0 / sample.levelCounts()[j];
      }
    }
    return joints;
  }
}
