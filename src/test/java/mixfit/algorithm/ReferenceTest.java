package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mixfit.References;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.settings.Covariance;
import mixfit.settings.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits against the values of other programs; reference/README.md gives their origin. */
class ReferenceTest {
  private static final String FOLDER = "/reference/";

  private static Run run(Setup setup, String data, String options) {
    return setup.run(Setup.start(data + "-start"), options);
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = FOLDER + "covariance-models.csv",
      numLinesToSkip = 1,
      nullValues = "NA")
  void covarianceModels(
      String data, Covariance model, boolean equal, int clusters, long parameters, Double wanted) {
    Setup setup = Setup.of(Sample.read(data), model).withEqualWeights(equal);
    assertThat(setup.model(clusters).parameters(clusters, false)).isEqualTo(parameters);
    double found = run(setup, data, "-acceleration NONE").point().logLikelihood();
    if (model == Covariance.VVE && !equal) {
      // mclust stops short of this model's maximum.
      assertThat(found).isBetween(wanted, directMaximum(data) + 1e-4);
    } else {
      assertThat(found).isCloseTo(wanted, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"faithful", "iris", "crabs"})
  void commonAxesReachTheMaximumOfDirectOptimisation(String data) {
    Run run = run(Setup.of(Sample.read(data), Covariance.VVE), data, "-stop AUTO");
    assertThat(run.point().logLikelihood()).isCloseTo(directMaximum(data), within(1e-5));
  }

  private static double directMaximum(String data) {
    return References.value("vve-maxima.csv", data);
  }

  @ParameterizedTest
  @CsvFileSource(resources = FOLDER + "map-full.csv", numLinesToSkip = 1)
  void mapAgainstMclust(
      String data, Covariance model, Prior prior, Double sigma0, int clusters, double wanted) {
    Regularisation penalty =
        prior == Prior.SIGMA0
            ? Regularisation.sigma0(Math.log(sigma0))
            : Regularisation.FRALEY_RAFTERY;
    Run run = run(Setup.of(Sample.read(data), model).with(penalty), data, "-acceleration NONE");
    assertThat(run.point().mixture().size()).isEqualTo(clusters);
    assertThat(run.point().logLikelihood()).isCloseTo(wanted, within(5e-3));
  }

  @ParameterizedTest
  @CsvFileSource(resources = FOLDER + "map-sigma0.csv", numLinesToSkip = 1)
  void mapAgainstNumPy(String data, Covariance model, double sigma0, double wanted) {
    Setup setup = Setup.of(Sample.read(data), model).with(Regularisation.sigma0(Math.log(sigma0)));
    assertThat(run(setup, data, "-acceleration NONE").point().logLikelihood())
        .isCloseTo(wanted, within(5e-3));
  }

  @ParameterizedTest
  @CsvFileSource(resources = FOLDER + "cem.csv", numLinesToSkip = 1)
  void classificationEm(String data, Covariance model, double wanted) {
    Run run = run(Setup.of(Sample.read(data), model), data, "-algorithm CEM");
    assertThat(run.point().logLikelihood()).isCloseTo(wanted, within(1e-5));
  }

  @ParameterizedTest
  @CsvFileSource(resources = FOLDER + "karlis-stopping.csv", numLinesToSkip = 1)
  void stoppingRules(
      String start,
      String rule,
      String tolerance,
      int iterations,
      double weight,
      double firstMean,
      double secondMean,
      double logLikelihood) {
    Run run =
        Setup.of(Sample.read("karlis"), Covariance.AUTO)
            .run(
                Setup.start("karlis-start-" + start),
                "-acceleration NONE -max-iterations 99999 -stop "
                    + rule
                    + " -tolerance "
                    + tolerance);
    // Gains near 1e-10 are close to rounding error, which shifts a stop by a few iterations.
    assertThat(run.iterations()).isCloseTo(iterations, within(iterations / 1000));
    assertThat(Setup.flat(run.point().mixture()))
        .containsExactly(new double[] {weight, 1 - weight, firstMean, secondMean}, within(1e-4));
    assertThat(run.point().logLikelihood()).isCloseTo(logLikelihood, within(1e-7));
  }

  @Test
  void missingCellsAreIntegratedOut() {
    Setup setup = Setup.of(Sample.read("airquality"), Covariance.VVV);
    Iterate fit = setup.run(setup.coincident(1, false), "-stop AUTO").point();
    assertThat(fit.logLikelihood()).isCloseTo(-2326.697383, within(1e-5));
    assertThat(fit.mixture().factor(0).mean(0))
        .containsExactly(new double[] {41.8712, 184.8468, 9.9575, 77.8824}, within(1e-3));
  }

  @Test
  void waitingTimesWithAZero() {
    Setup setup = Setup.of(Sample.read("coal"), Covariance.AUTO);
    Iterate fit = setup.run(setup.roughStart(2, false), "-stop AUTO").point();
    assertThat(fit.logLikelihood()).isCloseTo(-1196.257559, within(1e-5));
    assertThat(Setup.flat(fit.mixture().select(fit.mixture().orderByWeight())))
        .containsExactly(new double[] {0.82141, 0.17859, 134.80, 575.02}, within(0.02));
  }
}
