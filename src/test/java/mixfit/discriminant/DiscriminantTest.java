package mixfit.discriminant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.MixtureFit;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Tails;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The classifier, through the Java API, on tables whose best rule is known. */
class DiscriminantTest {
  private static final Settings AUTO = Settings.of(Family.AUTO);

  private record Labelled(double[][] rows, List<String> labels) {
    static Labelled of(int size, long seed, BiFunction<Integer, Random, double[]> draw) {
      Random random = new Random(seed);
      return new Labelled(
          IntStream.range(0, size)
              .mapToObj(i -> draw.apply(i % 2, random))
              .toArray(double[][]::new),
          IntStream.range(0, size).mapToObj(i -> i % 2 == 0 ? "a" : "b").toList());
    }

    MixtureFit fit() {
      return MixtureFit.ofLabelled(rows, labels, AUTO);
    }

    Labelled withLabelsOfFirst(int count) {
      return new Labelled(
          rows,
          IntStream.range(0, rows.length).mapToObj(i -> i < count ? labels.get(i) : null).toList());
    }

    double accuracy(MixtureFit fit) {
      return IntStream.range(0, rows.length)
              .filter(i -> fit.classes().get(fit.cluster(rows[i])).equals(labels.get(i)))
              .count()
          / (double) rows.length;
    }
  }

  private static double[] shifted(int k, Random random) {
    return new double[] {random.nextGaussian(2 * k, 1), random.nextGaussian()};
  }

  /** For N(0, 1) against N(2, 1) the log-odds are 2x − 2. */
  @Test
  void probabilitiesAreThoseOfBayessRuleAndAMissingCellIsIntegratedOut() {
    MixtureFit fit = Labelled.of(8000, 1, DiscriminantTest::shifted).fit();
    assertThat(fit.classes()).containsExactly("a", "b");
    for (double x : new double[] {-0.5, 0.5, 1, 2}) {
      assertThat(fit.memberships(new double[] {x, Double.NaN})[1])
          .isCloseTo(1 / (1 + Math.exp(2 - 2 * x)), within(0.02));
    }
    assertThat(fit.memberships(new double[] {Double.NaN, Double.NaN}))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  @Test
  void aClassOfSeveralGroupsGetsSeveralComponents() {
    BiFunction<Integer, Random, double[]> stripes =
        (k, random) ->
            new double[] {
              random.nextGaussian(6 * k + 12 * random.nextInt(3), 1), random.nextGaussian()
            };
    MixtureFit fit = Labelled.of(600, 1, stripes).fit();
    assertThat(fit.clusters()).allMatch(components -> components.size() >= 3);
    assertThat(Labelled.of(2000, 2, stripes).accuracy(fit)).isGreaterThan(0.98);
  }

  /** Bayes's rule is right for Φ(√2) = 92.1% of the rows. */
  @Test
  void skewGetsAPowerAndAValueOutsideItsDomainCountsAsMissing() {
    BiFunction<Integer, Random, double[]> skewed =
        (k, random) ->
            new double[] {
              Math.exp(random.nextGaussian(4 * k, 2)), Math.exp(random.nextGaussian(-4 * k, 2))
            };
    MixtureFit fit = Labelled.of(400, 1, skewed).fit();
    assertThat(fit.toJson()).contains("x1: power");
    assertThat(Labelled.of(4000, 2, skewed).accuracy(fit)).isGreaterThan(0.905);
    assertThat(fit.memberships(new double[] {-1, 2}))
        .isEqualTo(fit.memberships(new double[] {Double.NaN, 2}));
  }

  /** Two means, two variances and a proportion, and the power if it was not given. */
  @Test
  void anInferredPowerIsAParameter() {
    Labelled table =
        Labelled.of(300, 1, (k, random) -> new double[] {Math.exp(random.nextGaussian(4 * k, 2))});
    Settings plain =
        AUTO.with(Options.CLUSTERS, 1)
            .with(Options.COVARIANCE, Covariance.VVI)
            .with(Options.TAILS, Tails.NORMAL);
    assertThat(MixtureFit.ofLabelled(table.rows, table.labels, plain).parameters()).isEqualTo(6);
    Settings declared = plain.with(Options.COLUMNS, "x1: power 0");
    assertThat(MixtureFit.ofLabelled(table.rows, table.labels, declared).parameters()).isEqualTo(5);
  }

  /** Bayes's rule is right for Φ(0.3 √200 / 2) = 98.3% of the rows. */
  @Test
  void moreColumnsThanRowsAreNoObstacle() {
    BiFunction<Integer, Random, double[]> wide =
        (k, random) ->
            DoubleStream.generate(() -> random.nextGaussian(0.3 * k, 1)).limit(200).toArray();
    assertThat(Labelled.of(1000, 2, wide).accuracy(Labelled.of(100, 1, wide).fit()))
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 30})
  void unlabelledRowsShowTheShapeThatFewLabelsCannot(int labels) {
    Labelled thin =
        Labelled.of(
            500,
            3,
            (k, random) -> {
              double along = random.nextGaussian(0, 10);
              return new double[] {along, along + random.nextGaussian(3 * k, 0.3)};
            });
    assertThat(thin.accuracy(thin.withLabelsOfFirst(labels).fit())).isGreaterThan(0.99);
  }

  @Test
  void weightsMoveTheClassesPriors() {
    Labelled table = Labelled.of(200, 1, DiscriminantTest::shifted);
    double[] weights = IntStream.range(0, 200).mapToDouble(i -> i % 2 == 0 ? 1 : 3).toArray();
    MixtureFit fit =
        MixtureFit.ofLabelled(table.rows, weights, table.labels, AUTO.with(Options.CLUSTERS, 1));
    assertThat(fit.components())
        .extracting(it -> Math.rint(1e6 * it.weight()))
        .containsExactly(250_000.0, 750_000.0);
  }

  @Test
  void neitherThreadsNorSavingChangeAnAnswer() {
    Labelled table = Labelled.of(300, 5, DiscriminantTest::shifted).withLabelsOfFirst(200);
    MixtureFit one = MixtureFit.ofLabelled(table.rows, table.labels, AUTO.with(Options.THREADS, 1));
    MixtureFit saved =
        MixtureFit.fromJson(
            MixtureFit.ofLabelled(table.rows, table.labels, AUTO.with(Options.THREADS, 3))
                .toJson());
    assertThat(saved.memberships(table.rows[7])).isEqualTo(one.memberships(table.rows[7]));
    assertThat(saved.classes()).isEqualTo(one.classes());
    assertThatThrownBy(() -> MixtureFit.fromJson(one.toJson().replace("\"a\", \"b\"", "\"a\"")))
        .hasMessageContaining("one level for each cluster");
  }

  @Property(tries = 25, seed = "18")
  void anyTinyOrTiedTableGivesProbabilities(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(40);
    int dimension = 1 + random.nextInt(5);
    double[][] rows = new double[size][dimension];
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      boolean first = i < 2;
      double anchor = i;
      Arrays.setAll(
          rows[i],
          j ->
              first
                  ? anchor
                  : random.nextInt(6) == 0
                      ? Double.NaN
                      : j % 2 == 0 ? random.nextInt(4) : random.nextExponential());
      labels.add(!first && random.nextInt(3) == 0 ? null : "c" + random.nextInt(4));
    }
    MixtureFit fit = MixtureFit.ofLabelled(rows, labels, AUTO);
    for (double[] row : rows) {
      assertThat(Arrays.stream(fit.memberships(row)).sum()).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void badInputIsRefusedInWords() {
    Labelled table = Labelled.of(20, 1, DiscriminantTest::shifted);
    assertThatThrownBy(() -> MixtureFit.ofLabelled(table.rows, List.of("a"), AUTO))
        .hasMessageContaining("1 labels for 20 rows");
    assertThatThrownBy(table.withLabelsOfFirst(0)::fit)
        .hasMessageContaining("give the class of some rows");
    assertThatThrownBy(
            () -> MixtureFit.ofLabelled(table.rows, table.labels, AUTO.with(Options.NOISE, true)))
        .hasMessageContainingAll("noise", "classifier");
    assertThatThrownBy(
            () -> MixtureFit.ofLabelled(table.rows, table.labels, Settings.of(Family.GAUSSIAN)))
        .hasMessageContaining("Settings.of(AUTO)");
  }
}
