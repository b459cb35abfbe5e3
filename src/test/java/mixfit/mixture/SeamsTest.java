package mixfit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.ColumnGroup;
import mixfit.data.KeyedRandom;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.document.Component;
import mixfit.family.Families;
import mixfit.family.common.Common;
import mixfit.family.count.Counts;
import mixfit.family.moments.Moments;
import mixfit.math.Vectors;
import mixfit.mixture.ProductFamily.Member;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.Acceleration;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Weights and factors that depend on the row, and factors of any family in any place. Each fit goes
 * through the driver, and must reach the maximum of a likelihood that is written out here.
 */
class SeamsTest {
  private static final int ROWS = 600;
  private static final Settings PLAIN = Settings.of(Family.GAUSSIAN);
  private static final Specification FREE = Setup.specification(Covariance.VVV);
  private static final ColumnGroup NO_NUMBERS = ColumnGroup.range(0, 0);

  /** Row i is in group i mod 2. */
  private interface Drawn {
    double[] row(int group, int[] levels, Random random);
  }

  /** Draws rows of unequal weights, with binary columns that lean to the row's group. */
  private static Sample draw(int nominal, Drawn drawn) {
    Random random = new Random(7);
    double[][] numbers = new double[ROWS][];
    int[][] levels = new int[ROWS][nominal];
    for (int i = 0; i < ROWS; i++) {
      int group = i % 2;
      Arrays.setAll(levels[i], j -> random.nextDouble() < 0.3 + 0.3 * group ? 1 : 0);
      numbers[i] = drawn.row(group, levels[i], random);
    }
    int[] counts = IntStream.range(0, nominal).map(j -> 2).toArray();
    return new Sample(numbers, levels, counts, new double[ROWS]).withWeights(i -> 0.5 + i % 3);
  }

  private static double total(Sample sample, IntToDoubleFunction ofRow) {
    return IntStream.range(0, ROWS)
        .mapToDouble(i -> sample.weights()[i] * ofRow.applyAsDouble(i))
        .sum();
  }

  private static double normal(double value, double mean, double logDeviation) {
    double z = (value - mean) / Math.exp(logDeviation);
    return Math.exp(-z * z / 2 - logDeviation) / Math.sqrt(2 * Math.PI);
  }

  private static double poisson(double count, double logMean) {
    double probability = Math.exp(count * logMean - Math.exp(logMean));
    for (int k = 2; k <= count; k++) {
      probability /= k;
    }
    return probability;
  }

  private static double count(double mean, Random random) {
    int count = 0;
    for (double t = -Math.log(random.nextDouble()); t < mean; t -= Math.log(random.nextDouble())) {
      count++;
    }
    return count;
  }

  private static double bernoulli(int level, double logit) {
    return 1 / (1 + Math.exp(level == 1 ? -logit : logit));
  }

  private static double mixed(double logit, double first, double second) {
    return Math.log(bernoulli(0, logit) * first + bernoulli(1, logit) * second);
  }

  private static Run run(ProductFamily family, MixtureModel model, Rows rows, Settings settings) {
    RunSettings run = new RunSettings(settings, new double[3], Progress.NONE);
    return Algorithms.run(rows, model, Setup.roughStart(family, rows, 2, null), run);
  }

  /** Fits, and checks the maximum, the count of parameters and the densities of single rows. */
  private static Mixture reach(
      DirectMaximum wanted, Sample sample, List<Member> members, Specification specification) {
    Rows rows = sample.rows();
    ProductFamily family = new ProductFamily(rows, members, List.of(specification));
    MixtureModel model = family.model(specification, Regularisation.NONE, 2, false);
    assertThat(model.parameters(2, false)).isEqualTo(wanted.point().length);
    return assertAt(wanted, sample, run(family, model, rows, PLAIN));
  }

  private static Mixture assertAt(DirectMaximum wanted, Sample sample, Run run) {
    Mixture fit = run.point().mixture();
    assertThat(run.ending().converged()).isTrue();
    assertThat(run.point().logLikelihood()).isCloseTo(wanted.value(), within(1e-5));
    assertThat(
            total(
                sample,
                i -> Vectors.logSumExp(fit.logJoints(sample.numbers()[i], sample.levels()[i]))))
        .isCloseTo(wanted.value(), within(1e-5));
    return fit;
  }

  /** A response, and then a covariate whose odds of the second group are exp(z). */
  private static Sample withCovariate() {
    return draw(
        0,
        (g, levels, random) ->
            new double[] {3 * g + random.nextGaussian(), g - 0.5 + random.nextGaussian()});
  }

  private static Run logit(Sample sample, Settings settings) {
    Rows rows = sample.rows();
    Member response = new Member(Families.GAUSSIAN, ColumnGroup.range(0, 1));
    ProductFamily family = new ProductFamily(rows, List.of(response), List.of(FREE));
    MixtureModel model =
        family.model(List.of(FREE), Regularisation.NONE, 2, new LogitWeights.Estimator(1));
    assertThat(model.parameters(2, false)).isEqualTo(6);
    return run(family, model, rows, settings);
  }

  @Test
  void weightsMayDependOnACovariateUnderEveryAcceleration() {
    Sample sample = withCovariate();
    double[][] x = sample.numbers();
    DirectMaximum wanted =
        DirectMaximum.near(
            p ->
                total(
                    sample,
                    i ->
                        mixed(
                            p[0] + p[1] * x[i][1],
                            normal(x[i][0], p[2], p[3]),
                            normal(x[i][0], p[4], p[5]))),
            new double[] {0, 1, 0, 0, 3, 0});
    int plain = logit(sample, PLAIN.with(Options.ACCELERATION, Acceleration.NONE)).iterations();
    for (Acceleration acceleration : Acceleration.values()) {
      Run run = logit(sample, PLAIN.with(Options.ACCELERATION, acceleration));
      double[] slopes = ((LogitWeights) assertAt(wanted, sample, run).mixing()).slopes();
      assertThat(slopes[1] - slopes[0]).isCloseTo(wanted.point()[1], within(1e-3));
      if (acceleration == Acceleration.SQUAREM) {
        // An iteration takes three passes.
        assertThat(3 * run.iterations()).isLessThan(plain / 2);
      }
    }
  }

  @Test
  void theWeightsStatisticsFollowASelectionOfComponents() {
    Sample sample = withCovariate();
    Mixture early = logit(sample, PLAIN.with(Options.MAX_ITERATIONS, 1)).point().mixture();
    int[] swapped = {1, 0};
    SufficientStatistics wanted =
        EStep.run(sample.rows(), early.select(swapped), AssignmentRule.SOFT, List.of(Moments.FULL));
    SufficientStatistics selected =
        EStep.run(sample.rows(), early, AssignmentRule.SOFT, List.of(Moments.FULL)).select(swapped);
    assertThat(selected.ofMixing()).hasSize(7).containsExactly(wanted.ofMixing(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"CEMM", "SAGE", "VB"})
  void algorithmsThatNeedConstantWeightsSaySo(Algorithm algorithm) {
    assertThatThrownBy(() -> logit(withCovariate(), PLAIN.with(Options.ALGORITHM, algorithm)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(algorithm.name(), "the same in every row");
  }

  /** Returns the numeric column y, given the numeric column x and the first nominal one. */
  private static ColumnGroup regression(int y, int x) {
    return new ColumnGroup(
        new int[] {y}, new int[0], ColumnGroup.range(x, x + 1).withNominal(0, 1));
  }

  private static Sample twoLines() {
    return draw(
        1,
        (g, levels, random) -> {
          double x = g + random.nextGaussian();
          return new double[] {4 * g + (1 + g) * x - levels[0] + random.nextGaussian(), x};
        });
  }

  @Test
  void aFactorMayBeGivenColumnsThatNoFactorModels() {
    Sample sample = twoLines();
    double[][] x = sample.numbers();
    int[][] u = sample.levels();
    DirectMaximum wanted =
        DirectMaximum.near(
            p ->
                total(
                    sample,
                    i ->
                        mixed(
                            p[0],
                            normal(x[i][0], p[1] + p[2] * x[i][1] + p[3] * u[i][0], p[4]),
                            normal(x[i][0], p[5] + p[6] * x[i][1] + p[7] * u[i][0], p[8]))),
            new double[] {0, 0, 1, -1, 0, 4, 2, -1, 0});
    Mixture fit =
        reach(wanted, sample, List.of(new Member(new RegressionFamily(), regression(0, 1))), FREE);
    double[] p = wanted.point();
    assertThat(fit.factorAt(0, new double[] {Double.NaN, 2}, new int[] {1}).mean(1)[0])
        .isCloseTo(p[5] + 2 * p[6] + p[7], within(1e-3));
  }

  @Test
  void aResponseIsDrawnAfterTheColumnsThatItIsGiven() {
    Rows rows = twoLines().rows();
    List<Member> members =
        List.of(
            new Member(new RegressionFamily(), regression(0, 1)),
            new Member(Families.CATEGORICAL, NO_NUMBERS.withNominal(0, 1)),
            new Member(Families.GAUSSIAN, ColumnGroup.range(1, 2)));
    ProductFamily family = new ProductFamily(rows, members, List.of(FREE));
    Mixture fit =
        run(family, family.model(FREE, Regularisation.NONE, 2, false), rows, PLAIN)
            .point()
            .mixture();
    double[] theta = fit.factor(0).parameters(1).get(0).rows()[0];
    UniformRandomProvider random = KeyedRandom.stream(1, 0, 0);
    double squares = 0;
    for (int i = 0; i < 4000; i++) {
      double[] numbers = new double[2];
      int[] levels = new int[1];
      fit.sample(1, random, numbers, levels);
      squares += Math.pow(numbers[0] - theta[0] - theta[1] * numbers[1] - theta[2] * levels[0], 2);
    }
    assertThat(squares / 4000 / theta[3]).isCloseTo(1, within(0.08));
  }

  @Test
  void factorsCannotBeGivenEachOther() {
    Factor lines = new RegressionFamily().marginal(1);
    List<ColumnGroup> circle = List.of(regression(0, 1), regression(1, 0));
    assertThatThrownBy(() -> new Mixture(new double[] {1}, List.of(lines, lines), circle, null))
        .hasMessageContaining("circle");
  }

  @ParameterizedTest
  @EnumSource(names = {"EEE", "VVV"})
  void aSpecificationReachesItsFamilyInAnyPlace(Covariance covariance) {
    Sample sample =
        draw(
            1,
            (g, levels, random) ->
                new double[] {
                  count(2 + 4 * g, random), 3 * g + (1 + 0.2 * g) * random.nextGaussian()
                });
    double[][] x = sample.numbers();
    int[][] u = sample.levels();
    double[] truth = {0, 0.7, 1.8, -0.8, 0.4, 0, 3, 0.1, 0.1};
    DirectMaximum wanted =
        DirectMaximum.near(
            p ->
                total(
                    sample,
                    i ->
                        mixed(
                            p[0],
                            poisson(x[i][0], p[1])
                                * bernoulli(u[i][0], p[3])
                                * normal(x[i][1], p[5], p[7]),
                            poisson(x[i][0], p[2])
                                * bernoulli(u[i][0], p[4])
                                * normal(x[i][1], p[6], p[p.length - 1]))),
            Arrays.copyOf(truth, covariance == Covariance.EEE ? 8 : 9));
    List<Member> members =
        List.of(
            new Member(Counts.poisson(), ColumnGroup.range(0, 1)),
            new Member(Families.CATEGORICAL, NO_NUMBERS.withNominal(0, 1)),
            new Member(Families.STUDENT, ColumnGroup.range(1, 2)));
    Mixture fit = reach(wanted, sample, members, Setup.specification(covariance));
    assertThat(new ProductFamily(sample.rows(), members, List.of(FREE)).scaledFactor())
        .isEqualTo(2);
    assertThat(MixtureCodec.write(fit, members, new double[2]).get(0).jointColumns())
        .containsExactly(1);
  }

  @Test
  void columnsOfAnyFamilyMayBeCommon() {
    Sample sample =
        draw(
            2,
            (g, levels, random) -> {
              double x = 3 * g + random.nextGaussian();
              return new double[] {count(3, random), x, 2 * x + levels[0] + random.nextGaussian()};
            });
    double[][] x = sample.numbers();
    int[][] u = sample.levels();
    DirectMaximum wanted =
        DirectMaximum.near(
            p ->
                total(
                    sample,
                    i ->
                        Math.log(poisson(x[i][0], p[0]) * bernoulli(u[i][0], p[1]))
                            + Math.log(
                                normal(x[i][2], p[2] + p[3] * x[i][1] + p[4] * u[i][0], p[5]))
                            + mixed(
                                p[6],
                                normal(x[i][1], p[7], p[8]) * bernoulli(u[i][1], p[9]),
                                normal(x[i][1], p[10], p[11]) * bernoulli(u[i][1], p[12]))),
            new double[] {1.1, -0.2, 0, 2, 1, 0, 0, 0, 0, -0.8, 3, 0, 0.4});
    List<Member> members =
        List.of(
            new Member(new Common(Counts.poisson()), ColumnGroup.range(0, 1)),
            new Member(Families.GAUSSIAN, ColumnGroup.range(1, 2)),
            new Member(new Common(new RegressionFamily()), regression(2, 1)),
            new Member(new Common(Families.CATEGORICAL), NO_NUMBERS.withNominal(0, 1)),
            new Member(Families.CATEGORICAL, NO_NUMBERS.withNominal(1, 2)));
    Mixture fit = reach(wanted, sample, members, FREE);
    double share = bernoulli(1, wanted.point()[1]);
    assertThat(fit.probabilities(1, 0, x[0], u[0])[1]).isCloseTo(share, within(1e-5));

    Component saved = MixtureCodec.write(fit, members, new double[3]).get(1);
    assertThat(saved.find("commonProbabilities")[0][1]).isCloseTo(share, within(1e-5));
    Factor read = members.get(3).definition().factor(List.of(saved.factors().get(3)));
    assertThat(read.probabilities(0, 0)[1]).isCloseTo(share, within(1e-5));
  }
}
