package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.CovarianceDecomposition;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What theory promises of every algorithm, under both families and all covariance models. */
class AlgorithmBatteryTest {
  private static final int COMPONENTS = 2;
  private static final Set<Algorithm> MONOTONE =
      Set.of(Algorithm.EM, Algorithm.CEM, Algorithm.CEMM, Algorithm.SAGE, Algorithm.VB);
  private static final Set<Algorithm> OTHER_OBJECTIVE =
      Set.of(Algorithm.CEM, Algorithm.CAEM, Algorithm.VB);

  /** The data and the prior. */
  enum Scenario {
    PLAIN,
    EQUAL_WEIGHTS_UNDER_SIGMA0,
    MESSY_UNDER_FRALEY_RAFTERY;

    Setup setup(Covariance model) {
      Sample sample = Sample.suiting(model, 120, 3, COMPONENTS);
      return switch (this) {
        case PLAIN -> Setup.of(sample, model);
        case EQUAL_WEIGHTS_UNDER_SIGMA0 ->
            Setup.of(sample, model).with(Regularisation.sigma0(1)).withEqualWeights(true);
        case MESSY_UNDER_FRALEY_RAFTERY ->
            Setup.of(sample.messy(COMPONENTS), model).with(Regularisation.FRALEY_RAFTERY);
      };
    }

    Mixture start(Setup setup) {
      return setup.roughStart(COMPONENTS, this == MESSY_UNDER_FRALEY_RAFTERY);
    }
  }

  static Stream<Arguments> all() {
    List<Arguments> cases = new ArrayList<>();
    for (Algorithm algorithm : Algorithm.values()) {
      for (Covariance model : Covariance.values()) {
        for (Scenario scenario : Scenario.values()) {
          // Latent factors meet every algorithm in the tests of the automatic family.
          if (!model.name().startsWith("FACTOR")
              && Algorithms.supports(algorithm, Setup.specification(model))) {
            cases.add(Arguments.of(algorithm, model, scenario));
          }
        }
      }
    }
    return cases.stream();
  }

  static Stream<Arguments> monotone() {
    return all().filter(arguments -> MONOTONE.contains((Algorithm) arguments.get()[0]));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aRunEndsInsideItsModelAtAFixedPoint(
      Algorithm algorithm, Covariance model, Scenario scenario) {
    Setup setup = scenario.setup(model);
    String options = "-burn-in 3 -chain-length 8 -algorithm " + algorithm;
    Run run = setup.run(scenario.start(setup), options);
    Mixture fit = run.point().mixture();
    assertThat(run.ending().converged()).as(run.ending().reason()).isTrue();
    assertInside(setup, fit);
    if (algorithm == Algorithm.VB) {
      assertThat(run.lowerBound()).isLessThan(run.point().logLikelihood());
      return;
    }
    EmMap em = new EmMap(setup.rows(), setup.model(COMPONENTS));
    AssignmentRule rule =
        OTHER_OBJECTIVE.contains(algorithm) ? AssignmentRule.HARD : AssignmentRule.SOFT;
    Iterate last = em.eStep(fit, rule);
    Iterate next = em.eStep(em.model().mStep(last.statistics(), fit), rule);
    assertThat(next.objective()).isCloseTo(last.objective(), within(1e-7));
    assertThat(Setup.flat(next.mixture())).containsExactly(Setup.flat(fit), within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("monotone")
  void theObjectiveNeverFalls(Algorithm algorithm, Covariance model, Scenario scenario) {
    assertClimbs(scenario, model, algorithm, "NONE");
  }

  @ParameterizedTest
  @EnumSource(names = "FACTOR.*", mode = EnumSource.Mode.MATCH_NONE)
  void noAccelerationLowersTheObjectiveOrLeavesTheModel(Covariance model) {
    for (String acceleration : List.of("AUTO", "AITKEN", "SQUAREM", "NEWTON")) {
      for (Scenario scenario : Scenario.values()) {
        assertClimbs(scenario, model, Algorithm.EM, acceleration);
      }
    }
  }

  private static void assertClimbs(
      Scenario scenario, Covariance model, Algorithm algorithm, String acceleration) {
    Setup setup = scenario.setup(model);
    Mixture start = scenario.start(setup);
    EmMap em = new EmMap(setup.rows(), setup.model(COMPONENTS));
    String options = "-tolerance 0 -acceleration " + acceleration + " -algorithm " + algorithm;
    double before = Double.NEGATIVE_INFINITY;
    for (int cap = 1; cap <= 6; cap++) {
      Run run = setup.run(start, options + " -max-iterations " + cap);
      double objective =
          switch (algorithm) {
            case VB -> run.lowerBound();
            case CEM -> em.eStep(run.point().mixture(), AssignmentRule.HARD).objective();
            default -> run.point().objective();
          };
      assertThat(run.iterations()).isEqualTo(cap);
      assertThat(objective).as(options + " at " + cap).isGreaterThan(before - 1e-9);
      assertInside(setup, run.point().mixture());
      before = objective;
    }
  }

  @ParameterizedTest
  @EnumSource(names = "FACTOR.*", mode = EnumSource.Mode.MATCH_NONE)
  void anUnpolishedEstimateIsInsideItsModelAndNearTheMaximum(Covariance model) {
    Setup setup = Scenario.PLAIN.setup(model);
    Iterate top = setup.run(Scenario.PLAIN.start(setup), "-algorithm EM").point();
    for (String algorithm : List.of("SEM_MEAN", "SEM_MAX", "MCEM", "ANNEALED_EM", "SAEM")) {
      String options = "-no-polish -burn-in 5 -chain-length 40 -algorithm " + algorithm;
      Run run = setup.run(top.mixture(), options);
      assertInside(setup, run.point().mixture());
      assertThat(run.ending().converged()).isFalse();
      assertThat(top.objective() - run.point().objective()).as(algorithm).isBetween(1e-9, 0.5);
    }
  }

  private static void assertInside(Setup setup, Mixture fit) {
    assertThat(fit.size()).isEqualTo(COMPONENTS);
    assertThat(Arrays.stream(fit.weights()).sum()).isCloseTo(1, within(1e-12));
    if (setup.equal()) {
      assertThat(fit.weights()).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
    }
    CovarianceDecomposition.assertObey(setup.covariance(), fit.factor(0));
  }
}
