package mixfit.algorithm.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Block;
import mixfit.data.KeyedRandom;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.kernel.Kernel;
import mixfit.math.Binomial;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.Sample;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.warning.Warning;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The algorithms that label rows, by choice or by chance. */
class StochasticEmTest {
  private static final Setup CRABS = Setup.of(Sample.read("crabs"), Covariance.VVV);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void cemWithEqualSpheresAndWeightsIsKMeans(int seed) {
    Sample sample = Sample.gaussian(400, 3, 4, 1.5, seed);
    double[][] centres = Arrays.copyOf(sample.numbers(), 4);
    CovarianceMatrix[] spheres = new CovarianceMatrix[4];
    Arrays.fill(spheres, CovarianceMatrix.diagonal(new double[] {1, 1, 1}));
    double[] weights = {0.25, 0.25, 0.25, 0.25};
    Mixture start = Mixture.of(weights, new GaussianFactor(centres, spheres), null);
    Setup setup = Setup.of(sample, Covariance.EII).withEqualWeights(true);
    Factor fit = setup.run(start, "-algorithm CEM").point().mixture().factor(0);
    for (int iteration = 0; iteration < 100; iteration++) {
      centres = lloyd(sample.numbers(), centres);
    }
    for (int g = 0; g < 4; g++) {
      assertThat(fit.mean(g)).containsExactly(centres[g], within(1e-12));
    }
  }

  private static double[][] lloyd(double[][] rows, double[][] centres) {
    double[][] sums = new double[centres.length][rows[0].length];
    int[] counts = new int[centres.length];
    for (double[] row : rows) {
      int nearest = 0;
      for (int g = 1; g < centres.length; g++) {
        nearest =
            Vectors.squaredDistance(row, centres[g])
                    < Vectors.squaredDistance(row, centres[nearest])
                ? g
                : nearest;
      }
      Vectors.addScaled(sums[nearest], 1, row);
      counts[nearest]++;
    }
    Arrays.setAll(sums, g -> Vectors.scaled(1.0 / counts[g], sums[g]));
    return sums;
  }

  @ParameterizedTest
  @ValueSource(strings = {"SEM_MEAN", "SEM_MAX", "MCEM", "ANNEALED_EM", "SAEM", "CAEM"})
  void aSeedRepeatsExactlyAndAnotherDiffers(String algorithm) {
    String options = "-no-polish -burn-in 5 -chain-length 15 -algorithm " + algorithm + " -S ";
    IntFunction<List<Double>> path =
        seed ->
            CRABS.run(Setup.start("crabs-start"), options + seed).trace().entries().stream()
                .map(Trace.Entry::logLikelihood)
                .toList();
    assertThat(path.apply(1)).isEqualTo(path.apply(1)).isNotEqualTo(path.apply(2));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3", "7, 0.9", "100, 0.2", "5000, 0.45", "1e9, 0.01"})
  void binomialDrawsHaveTheRightMoments(double trials, double chance) {
    int draws = 20_000;
    UniformRandomProvider random = KeyedRandom.stream(1, 2, 3);
    double deviation = Math.sqrt(trials * chance * (1 - chance));
    double[] scores =
        DoubleStream.generate(() -> Binomial.draw(random, trials, chance))
            .limit(draws)
            .map(count -> (count - trials * chance) / deviation)
            .toArray();
    assertThat(Vectors.sum(scores) / draws).isCloseTo(0, within(0.03));
    assertThat(Vectors.dot(scores, scores) / draws).isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2.5, 1, 1", "1, 10, 1", "40, 1, 0.5"})
  void aRowDrawsAsItsWeightInRowsWould(double weight, int repeats, double temperature) {
    Sample same = Sample.of(new double[20_000][1]).withWeights(i -> weight);
    double odds = Math.pow(0.25, 1 / temperature);
    double chance = odds / (1 + odds);
    double[][] responsibilities = new double[2][Kernel.BLOCK_ROWS];
    double squares = 0;
    for (Block block : same.rows().blocks()) {
      Arrays.fill(responsibilities[0], 0.2);
      Arrays.fill(responsibilities[1], 0.8);
      new LabelDraw(1, 1, repeats, temperature, 1).assign(block, responsibilities, 2);
      for (int i = 0; i < block.rows(); i++) {
        assertThat(responsibilities[0][i] + responsibilities[1][i]).isCloseTo(1, within(1e-12));
        squares += Math.pow(weight * (responsibilities[0][i] - chance), 2);
      }
    }
    double trials = Math.floor(weight) + Math.pow(weight % 1, 2);
    assertThat(squares / same.size())
        .isCloseTo(trials * chance * (1 - chance) / repeats, withinPercentage(5));
  }

  @Test
  void theMeanOfAChainUndoesSwitchedLabels() {
    Iterate top = CRABS.run(Setup.start("crabs-start"), "-tolerance 1e-12").point();
    ChainMean mean = new ChainMean(CRABS.model(4));
    for (int[] order : new int[][] {{0, 1, 2, 3}, {1, 0, 3, 2}, {2, 3, 1, 0}}) {
      SufficientStatistics switched = top.statistics().select(order);
      mean.add(new Iterate(top.mixture().select(order), switched, top.objective()), switched);
    }
    assertThat(Setup.flat(mean.estimate(top.mixture())))
        .containsExactly(Setup.flat(top.mixture()), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"CEM", "CAEM", "SEM_MEAN", "SEM_MAX", "MCEM", "ANNEALED_EM", "SAEM"})
  void aClusterThatStaysEmptyIsRemovedAndReported(String algorithm) {
    Setup setup = Setup.of(Sample.read("coal"), Covariance.AUTO);
    ExponentialFactor means = new ExponentialFactor(new double[][] {{130}, {570}, {1e12}});
    Mixture start = Mixture.of(new double[] {0.6, 0.3, 0.1}, means, null);
    Run run = setup.run(start, "-burn-in 5 -chain-length 20 -algorithm " + algorithm);
    assertThat(run.point().mixture().size()).isEqualTo(2);
    assertThat(Warning.texts(run.warnings()))
        .singleElement()
        .asString()
        .contains("1 of the 3", "stayed empty");
  }

  /** With k iterations past burn-in: 81^(k/40) draws, the step k^−0.5, the temperature 0.5^k. */
  @Test
  void schedulesFollowTheirOptions() {
    String options = "-burn-in 10 -chain-length 40 -draws 81 -cooling 0.5";
    Schedule schedule = new Schedule(Settings.parse(Family.GAUSSIAN, List.of(options.split(" "))));
    assertThat(IntStream.of(1, 10, 20, 30, 50).map(schedule::risingDraws))
        .containsExactly(1, 1, 3, 9, 81);
    assertThat(IntStream.of(1, 11, 14).mapToDouble(schedule::step)).containsExactly(1.0, 1.0, 0.5);
    assertThat(IntStream.of(10, 12).mapToDouble(schedule::temperature)).containsExactly(1.0, 0.25);
    Run run = CRABS.run(Setup.start("crabs-start"), options + " -algorithm MCEM -no-polish");
    assertThat(run.iterations()).isEqualTo(50);
  }
}
