package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.noise.UniformNoise;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.Sample;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Covariance;
import mixfit.warning.Warning;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
  /** By direct optimisation; reference/README.md gives the origin of every maximum here. */
  private static final double KARLIS_MAXIMUM = -147.5517126222;

  private static final Setup KARLIS = Setup.of(Sample.read("karlis"), Covariance.AUTO);

  private static Run karlis(String start, String options) {
    return KARLIS.run(Setup.start("karlis-start-" + start), options);
  }

  /** The budgets are round figures above the passes measured in docs/algorithms.md. */
  @ParameterizedTest
  @CsvSource({"AUTO, 100", "NEWTON, 100", "SQUAREM, 3000", "AITKEN, 3000"})
  void everyAccelerationCrossesKarlissPlateau(String acceleration, int maxPasses) {
    for (String start : List.of("a", "b")) {
      Run run = karlis(start, "-acceleration " + acceleration);
      assertThat(run.point().logLikelihood()).isCloseTo(KARLIS_MAXIMUM, within(1e-7));
      assertThat(run.ending().converged()).isTrue();
      assertThat(run.passes()).isLessThan(maxPasses);
    }
  }

  @ParameterizedTest
  @CsvSource({"LOGLIK, 1e-8", "PARAMETERS, 1e-4", "GRADIENT, 1e-5", "AITKEN, 1e-6"})
  void aStopOnThePlateauIsCalledOut(String rule, String tolerance) {
    Run run = karlis("b", "-acceleration NONE -stop " + rule + " -tolerance " + tolerance);
    assertThat(run.point().logLikelihood()).isLessThan(KARLIS_MAXIMUM - 0.01);
    assertThat(run.ending().converged()).isFalse();
    assertThat(run.ending().warning().text()).contains(rule, "plateau", "-stop AUTO");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LOGLIK", "PARAMETERS", "GRADIENT", "AITKEN"})
  void aStopAtAMaximumIsConfirmed(String rule) {
    Setup setup = Setup.of(Sample.read("faithful"), Covariance.VVV);
    Run run = setup.run(Setup.start("faithful-start"), "-acceleration NONE -stop " + rule);
    assertThat(run.point().logLikelihood()).isCloseTo(-1130.263960, within(1e-5));
    assertThat(run.ending().converged()).isTrue();
    assertThat(run.ending().warning()).isNull();
  }

  @Test
  void aLongRunWarnsOfTheCapAndKeepsAShortTrace() {
    Run run = karlis("b", "-acceleration NONE -tolerance 0 -max-iterations 5001");
    assertThat(run.ending().warning().text()).contains("cap of 5001", "-max-iterations");
    List<Trace.Entry> trace = run.trace().entries();
    assertThat(trace).hasSizeBetween(100, 241);
    assertThat(trace.get(0).iteration()).isZero();
    assertThat(trace.get(trace.size() - 1).iteration()).isEqualTo(5001);
    double before = trace.get(8).logLikelihood() - trace.get(7).logLikelihood();
    double gain = trace.get(9).logLikelihood() - trace.get(8).logLikelihood();
    assertThat(trace.get(9).aitkenRatio()).isCloseTo(gain / before, within(1e-9));
    assertThat(trace.get(9).aitkenLimit())
        .isCloseTo(trace.get(8).logLikelihood() + gain / (1 - gain / before), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"AUTO", "NONE"})
  void theGradientRuleStopsWhenTheNoiseHasVanished(String acceleration) {
    Setup setup = Setup.of(Sample.gaussian(200, 2, 2, 30, 1), Covariance.VVV);
    Run run = setup.run(setup.roughStart(2, true), "-stop GRADIENT -acceleration " + acceleration);

    assertThat(run.point().mixture().noiseWeight()).isLessThan(1e-12);
    assertThat(run.ending().converged()).as(run.ending().reason()).isTrue();
  }

  @Test
  void theGradientRuleGivesWayUnderEqualWeights() {
    Setup setup = Setup.of(Sample.read("faithful"), Covariance.VVV).withEqualWeights(true);
    Run run = setup.run(Setup.start("faithful-start"), "-stop GRADIENT");
    assertThat(Warning.texts(run.warnings()))
        .singleElement()
        .asString()
        .contains("GRADIENT", "AUTO");
    assertThat(run.ending().converged()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = "FACTOR.*", mode = EnumSource.Mode.MATCH_NONE)
  void aStartOfIdenticalClustersIsLeft(Covariance model) {
    Setup setup = Setup.of(Sample.read(model == Covariance.AUTO ? "coal" : "faithful"), model);
    double saddle = setup.run(setup.coincident(1, false), "-stop AUTO").point().logLikelihood();
    for (int clusters = 2; clusters <= 3; clusters++) {
      Run run = setup.run(setup.coincident(clusters, false), "-stop AUTO");
      assertThat(run.point().logLikelihood()).isGreaterThan(saddle + 10);
      assertThat(run.ending().converged()).isTrue();
    }
    Run fooled = setup.run(setup.coincident(2, false), "-stop LOGLIK");
    assertThat(fooled.point().logLikelihood()).isCloseTo(saddle, within(1e-6));
    assertThat(fooled.ending().warning().text()).contains("not at a maximum");
  }

  @ParameterizedTest
  @CsvSource({
    "karlis, 3, -147.551713",
    "karlis, 4, -147.551713",
    "karlis, 6, -147.551713",
    "coal, 4, -1195.3055",
    "coal, 5, -1195.3055",
    "coal, 6, -1195.3055"
  })
  void moreClustersThanTheDataHoldEndOnARidge(String data, int clusters, double ofFewer) {
    Setup setup = Setup.of(Sample.read(data), Covariance.AUTO);
    Run run = setup.run(setup.roughStart(clusters, false), "-stop AUTO");
    assertThat(run.point().logLikelihood()).isCloseTo(ofFewer, within(1e-4));
    assertThat(run.ending().converged()).isFalse();
    assertThat(run.ending().warning().text()).contains("ridge", "fewer clusters");
    assertThat(run.passes()).isLessThan(1000);
  }

  @Test
  void coincidingClustersAreNeverCalledAMaximum() {
    int coinciding = 0;
    for (int seed = 0; seed < 40; seed++) {
      Setup setup = Setup.of(Sample.gaussian(500, 1, 1, 0, seed), Covariance.EEE);
      Run run = setup.run(setup.roughStart(4, false), "-stop AUTO");
      Factor fit = run.point().mixture().factor(0);
      double[] means = IntStream.range(0, 4).mapToDouble(g -> fit.mean(g)[0]).sorted().toArray();
      boolean apart = IntStream.range(1, 4).allMatch(g -> means[g] - means[g - 1] > 1e-3);
      assertThat(apart || !run.ending().converged()).as("seed " + seed).isTrue();
      coinciding += apart ? 0 : 1;
    }
    assertThat(coinciding).as("runs that put the rule to the test").isPositive();
  }

  /** The start is the maximum of two exponentials, and 2366 is the largest value. */
  @Test
  void aVanishingWeightThatWouldGrowIsNotLeftBehind() {
    Setup setup = Setup.of(Sample.read("coal"), Covariance.AUTO);
    ExponentialFactor means = new ExponentialFactor(new double[][] {{134.8}, {575.02}});
    UniformNoise box = new UniformNoise(new double[] {0}, new double[] {2366}, new int[0]);
    Mixture plain = Mixture.of(new double[] {0.82, 0.17, 0.01}, means, box);
    Iterate top = setup.run(plain, "-stop AUTO").point();
    assertThat(top.mixture().weights()[2]).isGreaterThan(1e-3);
    Run run = setup.run(plain.withWeights(new double[] {0.82141, 0.17859, 1e-14}), "-stop AUTO");
    assertThat(run.point().logLikelihood()).isCloseTo(top.logLikelihood(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-algorithm CEM", "-acceleration NONE", "-algorithm SAGE"})
  void aSlowCollapseUnderMissingCellsIsOne(String options) {
    // Only three rows are complete, and a plane passes through any three.
    Sample sample = Sample.gaussian(18, 3, 1, 0, 1);
    for (int i = 3; i < sample.size(); i++) {
      sample.numbers()[i][i % 3] = Double.NaN;
    }
    Setup setup = Setup.of(sample, Covariance.VVV);
    SimpleMatrix flat = Sample.of(Arrays.copyOf(sample.numbers(), 3)).scatter().divide(3);
    CovarianceMatrix thin =
        CovarianceMatrix.full(flat.plus(1e-5, SimpleMatrix.identity(3)).getDDRM().data, 3);
    double[][] mean = {Sample.of(Arrays.copyOf(sample.numbers(), 3)).mean().getDDRM().data};
    Mixture start =
        setup
            .coincident(1, false)
            .withFactor(0, new GaussianFactor(mean, new CovarianceMatrix[] {thin}));
    assertThatThrownBy(() -> setup.run(start, options)).isInstanceOf(CollapseException.class);
  }

  /** Plain EM's steps shrink by the rate, once the faster directions have died away. */
  @ParameterizedTest
  @EnumSource(names = "FACTOR.*", mode = EnumSource.Mode.MATCH_NONE)
  void theRateIsThatOfPlainEm(Covariance model) {
    Sample sample =
        model == Covariance.AUTO
            ? Sample.exponential(300, 3, 3, 3, 2)
            : Sample.gaussian(300, 3, 3, 2.5, 2);
    Setup setup = Setup.of(sample, model);
    Run run = setup.run(setup.roughStart(3, false), "-tolerance 1e-12");
    EmMap em = new EmMap(setup.rows(), setup.model(3));
    Iterate top = run.point();
    Iterate moved = em.emStep(em.eStep(setup.roughStart(3, false)));
    SufficientStatistics step = moved.statistics().blend(1, top.statistics(), -1);
    double rate = 0;
    // Power iteration on the EM map, from statistics to statistics.
    for (int iteration = 0; iteration < 300; iteration++) {
      SufficientStatistics nudged = nudge(top, step, 1);
      SufficientStatistics opposite = nudge(top, step, -1);
      SufficientStatistics image = map(em, top, nudged).blend(0.5, map(em, top, opposite), -0.5);
      rate = Math.sqrt(image.squaredLength() / nudged.blend(0.5, opposite, -0.5).squaredLength());
      step = image;
    }
    assertThat(run.ending().rate()).isCloseTo(rate, within(1e-3));
  }

  private static SufficientStatistics nudge(Iterate top, SufficientStatistics step, int sign) {
    return top.statistics().blend(1, step, sign * 1e-3 / Math.sqrt(step.squaredLength()));
  }

  private static SufficientStatistics map(EmMap em, Iterate top, SufficientStatistics from) {
    return em.eStep(em.model().mStep(from, top.mixture())).statistics();
  }
}
