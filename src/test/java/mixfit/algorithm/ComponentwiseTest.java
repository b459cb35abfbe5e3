package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Run;
import mixfit.math.Vectors;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Sample;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComponentwiseTest {
  /** The published cycle, with a whole E-step for each component's turn and no cache. */
  @ParameterizedTest
  @CsvSource({"CEMM, VVV", "SAGE, VVV", "CEMM, VVI", "SAGE, VII", "CEMM, AUTO", "SAGE, AUTO"})
  void cachedCyclesEqualPlainOnes(Algorithm algorithm, Covariance covariance) {
    Setup setup = Setup.of(Sample.suiting(covariance, 700, 2, 3).messy(3), covariance);
    MixtureModel model = setup.model(3);
    EmMap em = new EmMap(setup.rows(), model);
    Mixture start = em.emStep(em.eStep(setup.roughStart(3, false))).mixture();
    Mixture plain = start;
    for (int cycle = 0; cycle < 4; cycle++) {
      for (int g = 0; g < 3; g++) {
        SufficientStatistics all = em.statistics(plain, AssignmentRule.SOFT);
        plain = model.mStepOne(plain, g, all.select(new int[] {g}));
        if (algorithm == Algorithm.CEMM) {
          double[] weights = plain.weights().clone();
          weights[g] = all.count(g) / all.total();
          plain = plain.withWeights(weights);
        }
      }
      double[] weights =
          algorithm == Algorithm.CEMM
              ? plain.weights()
              : em.statistics(plain, AssignmentRule.SOFT).counts();
      plain = plain.withWeights(Vectors.normalised(weights));
    }
    Run run = setup.run(start, "-tolerance 0 -max-iterations 4 -algorithm " + algorithm);
    assertThat(Setup.flat(run.point().mixture())).containsExactly(Setup.flat(plain), within(1e-8));
  }
}
