package mixfit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mixfit.MixtureFit;
import mixfit.document.ModelDocument;
import mixfit.math.Vectors;
import mixfit.settings.Covariance;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With no options, each kind of table gives its true groups and says what it inferred. */
class GroupsFoundTest {
  /** The model, and after it no declaration. */
  private static final String PLAIN = ";.";

  /** No power suits these groups, so each takes several components. */
  private static final Simulated LOPSIDED =
      Simulated.of(1200, 1, 2, (g, j, r) -> -Math.log(r.nextDouble()) - 30 * g);

  private static double poisson(double mean, Random random) {
    int count = 0;
    for (double product = random.nextDouble();
        product > Math.exp(-mean);
        product *= random.nextDouble()) {
      count++;
    }
    return count;
  }

  private static double student(Random random) {
    return random.nextGaussian()
        / Math.sqrt(DoubleStream.generate(random::nextGaussian).limit(3).map(z -> z * z).sum() / 3);
  }

  private static Arguments kind(String name, Simulated table, double agreement, String words) {
    return Arguments.of(Named.of(name, table), agreement, words);
  }

  static Stream<Arguments> kinds() {
    return Stream.of(
        kind(
            "one log-normal group",
            Simulated.of(1000, 1, 1, (g, j, r) -> Math.exp(r.nextGaussian())),
            1,
            "x1: power"),
        kind(
            "one log-normal group, sampled",
            Simulated.of(6000, 1, 1, (g, j, r) -> Math.exp(r.nextGaussian())),
            1,
            "x1: power"),
        kind(
            "thirty rows of noise",
            Simulated.of(30, 3, 1, (g, j, r) -> r.nextGaussian()),
            1,
            PLAIN),
        kind(
            "one rounded group",
            Simulated.of(600, 2, 1, (g, j, r) -> Math.rint(r.nextGaussian())),
            1,
            PLAIN),
        kind("skewed", Simulated.skewed(400), 0.95, "x2: power"),
        kind("heavy tails", Simulated.of(600, 1, 2, (g, j, r) -> student(r) + 12 * g), 0.95, "-t;"),
        kind(
            "counts",
            Simulated.of(600, 1, 2, (g, j, r) -> poisson(1 + 11 * g, r)),
            0.9,
            "x1: poisson"),
        kind(
            "zero debt",
            Simulated.of(
                400,
                2,
                2,
                (g, j, r) ->
                    j == 0
                        ? r.nextGaussian() + 6 * g
                        : r.nextBoolean() ? 0 : Math.exp(r.nextGaussian())),
            0.95,
            "point 0"),
        kind(
            "a detection limit",
            Simulated.of(300, 2, 2, (g, j, r) -> Math.max(-0.4, r.nextGaussian() + 4 * g)),
            0.95,
            "floor -0.4"),
        kind(
            "yes or no",
            Simulated.of(
                300, 12, 3, (g, j, r) -> r.nextDouble() < (j % 3 == g ? 0.95 : 0.05) ? 1 : 0),
            0.95,
            "x12: nominal"),
        kind(
            "two columns of many matter",
            Simulated.of(300, 16, 3, (g, j, r) -> r.nextGaussian() + (j + 1 == g ? 6 : 0)),
            0.95,
            "x16: common"),
        kind(
            "one column of a hundred matters",
            Simulated.of(200, 100, 2, (g, j, r) -> r.nextGaussian() + (j == 0 ? 6 * g : 0)),
            0.95,
            "x100: common"),
        kind(
            "sixteen groups",
            Simulated.of(640, 2, 16, (g, j, r) -> r.nextGaussian() + 9 * (j == 0 ? g % 4 : g >> 2)),
            0.99,
            "EII;"),
        kind(
            "twenty-five groups",
            Simulated.of(
                750,
                2,
                25,
                (g, j, r) -> r.nextGaussian() + 9 * (j == 0 ? g % 5 : Math.floorDiv(g, 5))),
            0.99,
            "EII;"),
        kind("skewed, and below 0", LOPSIDED, 0.99, PLAIN));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kinds")
  void theGroupsAreFound(Simulated table, double agreement, String words) {
    MixtureFit fit = table.fit("");
    assertThat(fit.clusters()).hasSize(table.groups());
    assertThat(table.agreement(fit)).isGreaterThanOrEqualTo(agreement);
    ModelDocument model = Simulated.document(fit);
    assertThat(model.covariance() + ";" + model.declarations() + ".").contains(words);
    assertThat(
            Arrays.stream(table.rows())
                .mapToDouble(MixtureFit.fromJson(fit.toJson())::logDensity)
                .sum())
        .as("the log-likelihood is of the rows as recorded")
        .isCloseTo(fit.logLikelihood(), within(1e-6));
  }

  @Test
  void wideGroupsGetLatentFactors() {
    Random random = new Random(15);
    double[][] axes = Simulated.of(4, 80, 1, (g, j, r) -> r.nextGaussian()).rows();
    double[][] rows = new double[120][];
    Arrays.setAll(
        rows,
        i -> {
          double[] row = DoubleStream.generate(random::nextGaussian).limit(80).toArray();
          Vectors.addScaled(row, 1.5, axes[i % 2]);
          Vectors.addScaled(row, random.nextGaussian(), axes[2]);
          Vectors.addScaled(row, random.nextGaussian(), axes[3]);
          return row;
        });
    Simulated table = new Simulated(rows, 2);
    MixtureFit fit = table.fit("-max-clusters 4");
    assertThat(table.agreement(fit)).isEqualTo(1);
    assertThat(fit.covariance()).contains(Covariance.FACTOR_SHARED);
    assertThat(fit.toJson()).contains("loadings").doesNotContain("\"covariance\": [");
  }

  @Test
  void aTDoesNotFitAFewWideRowsExactly() {
    Simulated table =
        Simulated.of(40, 300, 2, (g, j, r) -> r.nextGaussian() + (j % 2 == g ? 1.5 : 0));
    MixtureFit fit = table.fit("-max-clusters 2 -tails STUDENT -covariance FACTOR_FREE -factors 4");
    assertThat(Simulated.document(fit).components().get(0).find("degreesOfFreedom")[0][0])
        .isGreaterThan(50);
    assertThat(table.agreement(table.fit("-max-clusters 3"))).isEqualTo(1);
  }

  @Test
  void aCodeIsTakenAsMissingWithAWarningUnlessTheColumnIsDeclared() {
    Simulated table =
        Simulated.of(
            200, 2, 2, (g, j, r) -> j == 0 && r.nextInt(10) == 0 ? -999 : r.nextGaussian() + 8 * g);
    MixtureFit fit = table.fit("");
    assertThat(table.agreement(fit)).isEqualTo(1);
    assertThat(fit.warnings()).anyMatch(it -> it.contains("-999") && it.contains("x1: number"));
    assertThat(Simulated.document(table.fit("-columns x1:number")).columns())
        .doesNotContain("missing");
  }

  @Test
  void theClustersAskedForMayHaveSeveralComponents() {
    MixtureFit fit = LOPSIDED.fit("-N 2");
    assertThat(fit.clusters()).hasSize(2);
    assertThat(fit.components()).hasSizeGreaterThan(2);
    assertThat(LOPSIDED.agreement(fit)).isEqualTo(1);
  }

  @Test
  void overlappingGaussiansStayApart() {
    assertThat(
            Simulated.of(900, 2, 3, (g, j, r) -> r.nextGaussian() + (j == 0 ? 3.2 * g : 0))
                .fit("")
                .clusters())
        .hasSize(3);
  }

  @Test
  void closeRivalsAreNamed() {
    assertThat(Simulated.of(60, 1, 2, (g, j, r) -> r.nextGaussian() + 3 * g).fit("").warnings())
        .anyMatch(it -> it.startsWith("The number of clusters is in doubt"));
  }
}
