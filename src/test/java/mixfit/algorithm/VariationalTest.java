package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariationalTest {
  private static final String VB = "-algorithm VB -tolerance 1e-12";

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/variational.csv", numLinesToSkip = 1)
  void theFitIsScikitLearnsUnderTheSamePriors(String data, int clusters, String estimates) {
    Sample sample = Sample.read(data);
    int dimension = sample.dimension();
    double[] wanted = Arrays.stream(estimates.split(" ")).mapToDouble(Double::valueOf).toArray();
    // There are several maxima, so the start has scikit-learn's means, but is wider and even.
    double[][] means = new double[clusters][];
    CovarianceMatrix[] covariances = new CovarianceMatrix[clusters];
    for (int g = 0, at = clusters; g < clusters; g++, at += dimension + dimension * dimension) {
      means[g] = Arrays.copyOfRange(wanted, at, at + dimension);
      double[] entries =
          Arrays.copyOfRange(wanted, at + dimension, at + dimension + dimension * dimension);
      covariances[g] = CovarianceMatrix.full(entries, dimension).times(1.2);
    }
    Setup setup = Setup.of(sample, Covariance.VVV).with(Regularisation.FRALEY_RAFTERY);
    Mixture start =
        setup.coincident(clusters, false).withFactor(0, new GaussianFactor(means, covariances));
    double[] found = Setup.flat(setup.run(start, VB).point().mixture());
    assertThat(found).hasSameSizeAs(wanted);
    for (int k = 0; k < found.length; k++) {
      assertThat(found[k]).isCloseTo(wanted[k], withinPercentage(0.01));
    }
  }

  /** With no doubt about any label, the bound is the exact evidence for the rows and labels. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theGaussianBoundHasAllItsConstants(int clusters) {
    int dimension = 3;
    int each = 300;
    double shrinkage = 0.01;
    double freedom = dimension + 2;
    Sample sample = Sample.gaussian(each * clusters, dimension, clusters, 500, 4);
    SimpleMatrix scale =
        sample.scatter().divide(sample.size() * Math.pow(clusters, 2.0 / dimension));
    double evidence = -LogGamma.value(sample.size() + 1.0);
    for (int g = 0; g < clusters; g++) {
      Sample group = group(sample, g, clusters);
      SimpleMatrix shift = group.mean().minus(sample.mean());
      double pull = shrinkage * each / (shrinkage + each);
      SimpleMatrix posterior =
          scale.plus(group.scatter()).plus(pull, shift.mult(shift.transpose()));
      evidence += LogGamma.value(each + 1.0 / clusters) - LogGamma.value(1.0 / clusters);
      evidence +=
          dimension * (Math.log(shrinkage / (shrinkage + each)) - each * Math.log(Math.PI)) / 2;
      evidence += freedom * Math.log(scale.determinant()) / 2;
      evidence -= (freedom + each) * Math.log(posterior.determinant()) / 2;
      for (int j = 0; j < dimension; j++) {
        evidence += LogGamma.value((freedom + each - j) / 2) - LogGamma.value((freedom - j) / 2);
      }
    }
    Setup setup = Setup.of(sample, Covariance.VVV).with(Regularisation.FRALEY_RAFTERY);
    assertThat(setup.run(setup.roughStart(clusters, false), VB).lowerBound())
        .isCloseTo(evidence, within(1e-6));
  }

  private static Sample group(Sample sample, int g, int clusters) {
    return Sample.of(
        IntStream.range(0, sample.size())
            .filter(i -> i % clusters == g)
            .mapToObj(i -> sample.numbers()[i])
            .toArray(double[][]::new));
  }

  @ParameterizedTest
  @EnumSource(names = {"EII", "VII", "EEI", "VVI", "EEE"})
  void inOneColumnEveryModelOfOneClusterHasTheBoundOfVvv(Covariance model) {
    Sample sample = Sample.read("galaxies");
    Setup full = Setup.of(sample, Covariance.VVV);
    Setup other = Setup.of(sample, model);
    // A full prior has a ridge of a millionth.
    assertThat(other.run(other.coincident(1, false), VB).lowerBound())
        .isCloseTo(full.run(full.coincident(1, false), VB).lowerBound(), within(1e-5));
  }

  @Test
  void theExponentialBoundOfOneClusterIsTheEvidence() {
    Sample sample = Sample.read("coal");
    double mean = sample.mean().get(0);
    int rows = sample.size();
    double evidence =
        2 * Math.log(mean) + LogGamma.value(2.0 + rows) - (2 + rows) * Math.log(mean * (1 + rows));
    Setup setup = Setup.of(sample, Covariance.AUTO);
    assertThat(setup.run(setup.coincident(1, false), VB).lowerBound())
        .isCloseTo(evidence, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"VVV, 1", "VVV, 1e6", "VVI, 1e-6", "EEE, 1", "VII, 1000"})
  void unneededClustersEmptyInAnyUnits(Covariance model, double unit) {
    Sample sample = Sample.gaussian(600, 1, 2, 9, 3).map(x -> x * unit);
    ModelDocument fit = sample.fit(Family.GAUSSIAN, "-algorithm VB -N 7 -covariance " + model);
    assertThat(fit.components().stream().filter(component -> component.weight() > 0.1))
        .hasSizeBetween(2, model == Covariance.EEE ? 3 : 2);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("emptied"));
  }
}
