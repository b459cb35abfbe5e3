package mixfit.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.document.ModelDocument;
import mixfit.mixture.Sample;
import mixfit.settings.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spurious maxima never win, and real small or tight groups are kept. */
class SpuriousMaximumCheckTest {

  /** The maximum is from direct optimisation; see reference/README.md. */
  @Test
  void theTextbookFitBeatsTheSpuriousMaximaAboveIt() {
    Sample sample = Sample.read("two-gaussians");
    for (int seed = 1; seed <= 10; seed++) {
      ModelDocument found =
          sample.fit(Family.GAUSSIAN, "-N 2 -covariance VVV -starts 60 -S " + seed);
      assertThat(found.fit().logLikelihood()).isCloseTo(-38.913372, within(1e-5));
    }
  }

  /** The sizes are those of mclust's best of 100 random starts, under either of its models. */
  @Test
  void theThreeFarGalaxiesAreAGroup() {
    ModelDocument found = Sample.read("galaxies").fit(Family.GAUSSIAN, "-N 3 -covariance EEE");
    assertThat(Groups.sizes(found)).containsExactly(new double[] {72, 7, 3}, within(0.1));
    found = Sample.read("galaxies").fit(Family.GAUSSIAN, "-S 1");
    assertThat(Groups.sizes(found)).containsExactly(new double[] {72, 7, 3}, within(0.1));
    assertThat(found.fit().prior()).isEqualTo("NONE");
  }

  @Test
  void aTightGroupInsideABroadOneIsKept() {
    ModelDocument found =
        new Groups(1).add(300, 1, 0, 0).add(200, 1, 6, 0).add(30, 0.01, 1, 1).fit("-S 1");
    assertThat(Groups.sizes(found)).containsExactly(new double[] {300, 200, 30}, within(3.0));
    assertThat(found.components().get(2).covariance(0, 0)).isCloseTo(1e-4, within(5e-5));
  }

  @Test
  void aWildRowDoesNotHideTheGroups() {
    ModelDocument found =
        new Groups(1).add(100, 1, 0, 0).add(80, 1, 7, 0).addRow(1e8, 1e8).fit("-S 1");
    assertThat(Groups.sizes(found)).containsExactly(new double[] {100, 80, 1}, within(1.0));
    assertThat(found.warnings()).anyMatch(w -> w.contains("single row") && w.contains("-noise"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-S 1", "-covariance VVV", "-covariance VVV -N 3"})
  void aGroupOnOneValueIsKeptAndBringsNoExtraClusters(String options) {
    Groups groups = new Groups(1).add(200, 1, 0, 0).add(150, 1, 6, 6);
    Random random = new Random(2);
    IntStream.range(0, 100).forEach(i -> groups.addRow(3, random.nextGaussian() - 8));
    ModelDocument found = groups.fit(options);

    assertThat(Groups.sizes(found)).containsExactly(new double[] {200, 150, 100}, within(1.0));
    assertThat(found.components().get(2).mean()).containsExactly(new double[] {3, -8}, within(0.3));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("x1: point 3"));
    // A covariance of its own would be singular; a shared one is sound.
    assertThat(found.warnings().stream().anyMatch(warning -> warning.contains("regularised")))
        .isEqualTo(options.contains("VVV"));
  }

  @Test
  void aFitThatFlattensOntoALatticeDoesNotWin() {
    Random random = new Random(1);
    Groups answers = new Groups(1);
    IntStream.range(0, 1500)
        .forEach(i -> answers.addRow(random.ints(3, 0, 4).asDoubleStream().toArray()));
    for (String model : new String[] {"EVI", "EVE", "EVV"}) {
      assertThat(answers.fit("-covariance " + model).components())
          .allSatisfy(
              component ->
                  IntStream.range(0, 3)
                      .forEach(j -> assertThat(component.covariance(j, j)).isBetween(1e-8, 300.0)));
    }
  }

  @Test
  void aWeakPriorDoesNotTradeAClusterForOneRow() {
    ModelDocument found =
        Sample.read("iris").fit(Family.GAUSSIAN, "-N 3 -covariance VVV -sigma0 1e-12");
    assertThat(Arrays.stream(Groups.sizes(found))).allMatch(size -> size > 30);
  }

  @Test
  void aPileOfZerosMakesNoCluster() {
    Sample waits = Sample.exponential(200, 1, 1, 1, 1).map(x -> x < 0.3 ? 0 : x - 0.3);
    ModelDocument found = waits.fit(Family.EXPONENTIAL, "-S 1");
    // One exponential has the mean of all the rows, and the log-likelihood −n (1 + ln mean).
    double mean = Arrays.stream(waits.numbers()).mapToDouble(row -> row[0]).average().orElseThrow();
    assertThat(found.components()).hasSize(1);
    assertThat(found.fit().logLikelihood()).isCloseTo(-200 * (1 + Math.log(mean)), within(1e-6));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("x1: point 0"));
  }

  @Test
  void aPriorTooWeakToLiftAVarianceAboveRoundingGivesNoWinner() {
    Groups tied = new Groups(1).add(40, 1, 0.3).add(20, 0, 7.1);
    assertThat(tied.fit("-covariance VVV -sigma0 1e-300").components())
        .allSatisfy(component -> assertThat(component.covariance(0, 0)).isGreaterThan(1e-25));
  }

  @Test
  void roundingDoesNotMakeClustersOfSingleValues() {
    Sample rounded = Sample.gaussian(6000, 2, 2, 8, 1).map(x -> Math.rint(2 * x));
    ModelDocument found = rounded.fit(Family.GAUSSIAN, "-S 1");
    assertThat(found.components()).hasSize(2);
    assertThat(found.fit().prior()).isEqualTo("NONE");
  }

  @ParameterizedTest
  @CsvSource({"150, 3", "50, 10", "60, 1"})
  void oneGaussianSeldomGivesMoreThanOneCluster(int rows, int dimension) {
    long split =
        IntStream.range(0, 10)
            .mapToObj(seed -> new Groups(seed).add(rows, 1, new double[dimension]).fit("-S 1"))
            .filter(found -> found.components().size() > 1)
            .count();
    assertThat(split).isLessThanOrEqualTo(1);
  }

  @Test
  void aTinyTableIsNotSlicedIntoLayers() {
    Groups tiny = new Groups(1).add(8, 1, 0, 0, 0, 0).add(7, 1, 9, 9, 9, 9);
    assertThat(tiny.fit("-covariance EEE -prior NONE").components()).hasSizeGreaterThan(6);
    ModelDocument found = tiny.fit("-covariance EEE");
    assertThat(found.components()).hasSizeLessThan(4);
    assertThat(found.candidates())
        .anyMatch(c -> c.reason() != null && c.reason().contains("chance"));
  }

  @Test
  void withoutThePriorASpuriousWinnerIsCalledOut() {
    Groups pair = new Groups(1).add(30, 1, 0).addRow(40).addRow(40.001);
    ModelDocument found = pair.fit("-N 2 -covariance VVV -prior NONE");
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("spurious"));
  }
}
