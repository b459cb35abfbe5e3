package mixfit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Workers;
import mixfit.family.categorical.LevelCounts;
import mixfit.family.moments.Moments;
import mixfit.settings.Covariance;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EStepTest {
  private static final int COMPONENTS = 3;

  private static Mixture rough(Setup setup, boolean noise) {
    EmMap em = new EmMap(setup.rows(), setup.model(COMPONENTS));
    return em.emStep(em.eStep(setup.roughStart(COMPONENTS, noise))).mixture();
  }

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Covariance model :
        List.of(Covariance.AUTO, Covariance.VVI, Covariance.EEE, Covariance.VVV)) {
      for (boolean messy : List.of(false, true)) {
        cases.add(Arguments.of(model, 37, 1, messy));
        cases.add(Arguments.of(model, 513, 2, messy));
        cases.add(Arguments.of(model, 1100, 7, messy));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theEStepEqualsTheTextbookSums(Covariance model, int rows, int dimension, boolean messy) {
    Sample plain = Sample.suiting(model, rows, dimension, COMPONENTS);
    Sample sample = messy ? plain.messy(COMPONENTS) : plain;
    Setup setup = Setup.of(sample, model);
    Mixture mixture = rough(setup, messy);
    SufficientStatistics found =
        setup.model(COMPONENTS).eStep(setup.rows(), mixture, AssignmentRule.SOFT);

    double logLikelihood = 0;
    double entropy = 0;
    double logLargest = 0;
    double[][] responsibilities = new double[mixture.componentCount()][rows];
    for (int i = 0; i < rows; i++) {
      double[] joints = TextbookDensity.joints(mixture, sample, i);
      double density = Arrays.stream(joints).sum();
      double weight = sample.weights()[i];
      double[] scored = mixture.logJoints(sample.numbers()[i], sample.levels()[i]);
      logLikelihood += weight * Math.log(density);
      logLargest += weight * Math.log(Arrays.stream(joints).max().orElseThrow() / density);
      for (int g = 0; g < joints.length; g++) {
        responsibilities[g][i] = weight * joints[g] / density;
        entropy -= joints[g] > 0 ? responsibilities[g][i] * Math.log(joints[g] / density) : 0;
        assertThat(Math.exp(scored[g]) / density).isCloseTo(joints[g] / density, within(1e-10));
      }
    }
    assertThat(found.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
    ClassificationEntropy entropies = ClassificationEntropy.of(setup.rows(), mixture);
    assertThat(entropies.entropy()).isCloseTo(entropy, within(1e-8));
    assertThat(entropies.logLargest()).isCloseTo(logLargest, within(1e-8));
    double[] counts =
        Arrays.stream(responsibilities).mapToDouble(it -> Arrays.stream(it).sum()).toArray();
    assertThat(found.counts()).containsExactly(counts, within(1e-8));
    for (int g = 0; g < COMPONENTS; g++) {
      assertMoments(sample, found, g, responsibilities[g]);
      assertLevelCounts(sample, found, g, responsibilities[g]);
    }
  }

  private static void assertMoments(
      Sample sample, SufficientStatistics found, int g, double[] responsibilities) {
    SimpleMatrix sum = new SimpleMatrix(sample.dimension(), 1);
    SimpleMatrix squares = new SimpleMatrix(sample.dimension(), sample.dimension());
    for (int i = 0; i < responsibilities.length; i++) {
      TextbookDensity row = TextbookDensity.of(found.source().factor(0), g, sample.numbers()[i]);
      SimpleMatrix square = row.expected().mult(row.expected().transpose());
      sum = sum.plus(responsibilities[i], row.expected());
      squares = squares.plus(responsibilities[i], square.plus(row.conditionalCovariance()));
    }
    assertThat(Moments.mean(found.of(0), g))
        .containsExactly(sum.divide(found.count(g)).getDDRM().data, within(1e-9));
    if (found.of(0).form() != Moments.FIRST) {
      SimpleMatrix wanted = found.of(0).form() == Moments.FULL ? squares : squares.diag();
      assertThat(Moments.scatter(found.of(0), g, new double[sample.dimension()]))
          .containsExactly(wanted.getDDRM().data, within(1e-7));
    }
  }

  private static void assertLevelCounts(
      Sample sample, SufficientStatistics found, int g, double[] responsibilities) {
    for (int j = 0; j < sample.levelCounts().length; j++) {
      double[] counts = new double[sample.levelCounts()[j]];
      for (int i = 0; i < responsibilities.length; i++) {
        if (sample.levels()[i][j] >= 0) {
          counts[sample.levels()[i][j]] += responsibilities[i];
        }
      }
      assertThat(LevelCounts.of(found.of(1), g, j)).containsExactly(counts, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"VVV, EM", "VVI, SEM_MEAN", "AUTO, CEMM", "EEE, VB", "VEV, CEM"})
  void theNumberOfThreadsChangesNoBit(Covariance model, String algorithm) {
    Sample sample = Sample.suiting(model, 20_000, 4, COMPONENTS).messy(COMPONENTS);
    String options = "-max-iterations 2 -tolerance 0 -algorithm " + algorithm;
    Setup alone = Setup.of(sample, model);
    Mixture start = rough(alone, true);
    Iterate wanted = alone.run(start, options).point();
    for (int threads : new int[] {2, 5}) {
      try (Workers workers = new Workers(threads)) {
        Setup shared = new Setup(sample.rows(workers), model, Regularisation.NONE, false);
        Iterate found = shared.run(start, options).point();
        assertThat(found.logLikelihood()).isEqualTo(wanted.logLikelihood());
        assertThat(Setup.flat(found.mixture())).isEqualTo(Setup.flat(wanted.mixture()));
      }
    }
  }
}
