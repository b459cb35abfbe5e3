package mixfit.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mixfit.family.Mixture;
import mixfit.family.MixtureModel;
import mixfit.family.Sample;
import mixfit.family.Sharing;
import mixfit.family.Statistics;
import mixfit.family.Vectors;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComponentwiseTest {
  /** The published cycle, with a whole pass for each cluster's turn and no cache. */
  @ParameterizedTest
  @CsvSource({"CEMM, VVV", "SAGE, VVV", "CEMM, VVI", "SAGE, VII", "CEMM, AUTO", "SAGE, AUTO"})
  void cachedCyclesEqualPlainOnes(Algorithm algorithm, Covariance covariance) {
    Setup setup = Setup.of(Sample.suiting(covariance, 700, 2, 3).messy(3), covariance);
    MixtureModel model = setup.model(3);
    Problem problem = new Problem(setup.rows(), model);
    Mixture start = problem.emStep(problem.evaluate(setup.seed(3, false))).mixture();
    Mixture plain = start;
    for (int cycle = 0; cycle < 4; cycle++) {
      for (int g = 0; g < 3; g++) {
        Statistics all = problem.pass(plain, Sharing.SOFT);
        plain = model.updateOne(plain, g, all.select(new int[] {g}));
        if (algorithm == Algorithm.CEMM) {
          double[] weights = plain.weights().clone();
          weights[g] = all.count(g) / all.total();
          plain = plain.withWeights(weights);
        }
      }
      double[] weights =
          algorithm == Algorithm.CEMM
              ? plain.weights()
              : problem.pass(plain, Sharing.SOFT).counts();
      plain = plain.withWeights(Vectors.normalised(weights));
    }
    Run run = setup.run(start, "-tolerance 0 -max-iterations 4 -algorithm " + algorithm);
    assertThat(Setup.flat(run.point().mixture())).containsExactly(Setup.flat(plain), within(1e-8));
  }
}
