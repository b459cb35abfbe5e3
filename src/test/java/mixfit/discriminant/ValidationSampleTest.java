package mixfit.discriminant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.document.Classes;
import mixfit.document.SectionType;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValidationSampleTest {
  private static final Settings AUTO = Settings.of(Family.AUTO);

  private static ValidationSample sample(double[][] rows, int[] classes) {
    Table table = ArrayTable.of(rows);
    return new ValidationSample(
        table, Screening.of(table, ScreeningRules.of(AUTO)).schema(), classes, 1);
  }

  private static Classes fit(double[][] rows, int[] classes, Settings settings) {
    Labels labels = new Labels(Column.nominal("class", List.of("a", "b")), classes);
    return Discriminant.fit(ArrayTable.of(rows), labels, settings, Progress.NONE)
        .section(SectionType.CLASSES);
  }

  private static double[][] noise(int size, int dimension, Random random) {
    return IntStream.range(0, size)
        .mapToObj(i -> random.doubles(dimension).toArray())
        .toArray(double[][]::new);
  }

  @Property(tries = 20, seed = "24")
  void theCopiesInABootstrapSampleShareAFold(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = noise(100, 1 + random.nextInt(4), random);
    int[] drawn = random.ints(100, 0, 100).toArray();
    ValidationSample sample =
        sample(
            Arrays.stream(drawn).mapToObj(i -> rows[i]).toArray(double[][]::new),
            Arrays.stream(drawn).map(i -> i % 2).toArray());
    Map<Integer, Integer> folds = new HashMap<>();
    for (int i = 0; i < drawn.length; i++) {
      folds.putIfAbsent(drawn[i], sample.fold(i));
      assertThat(sample.fold(i)).isEqualTo(folds.get(drawn[i]));
    }
    assertThat(folds.values()).containsOnly(0, 1, 2, 3, 4);
  }

  @Test
  void rowsThatAreEqualByChanceAreSeparateObservations() {
    Random random = new Random(1);
    double[][] ratings =
        IntStream.range(0, 200)
            .mapToObj(i -> random.ints(2, 1, 6).asDoubleStream().toArray())
            .toArray(double[][]::new);
    ValidationSample sample = sample(ratings, random.ints(200, 0, 2).toArray());
    assertThat(IntStream.range(0, 200)).allMatch(i -> sample.original(i) == i);
  }

  /** The classes are coin tosses, so no honest validation gets far beyond a half. */
  @Test
  void copiesDoNotRewardLearningByHeart() {
    double[][] rows = noise(200, 8, new Random(1));
    Classes classes =
        fit(
            IntStream.range(0, 800).mapToObj(i -> rows[i % 200]).toArray(double[][]::new),
            IntStream.range(0, 800).map(i -> i % 2).toArray(),
            AUTO);
    assertThat(classes.heldOut()).isEqualTo(800);
    assertThat(classes.trials()).allMatch(trial -> trial.accuracy() < 0.65);
  }

  /** With columns that tell nothing, the best accuracy is 1 − p and the Brier score 2p(1 − p). */
  @Test
  void aRareClassHasItsTrueShareInTheFigures() {
    double share = 0.002;
    Classes.Trial trial =
        fit(
                noise(30_000, 1, new Random(1)),
                IntStream.range(0, 30_000).map(i -> i < 30_000 * share ? 1 : 0).toArray(),
                AUTO.with(Options.CLUSTERS, 1))
            .trials()
            .get(0);
    assertThat(trial.accuracy()).isCloseTo(1 - share, within(1e-9));
    assertThat(trial.brier()).isCloseTo(2 * share * (1 - share), within(2e-5));
  }
}
