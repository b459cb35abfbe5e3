package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.scoring.Scorer;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.table.Table;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every algorithm meets every covariance model, and the other families, on a messy table. */
class RandomTablesTest {
  private static final Algorithm[] ALGORITHMS = Algorithm.values();
  private static final Covariance[] MODELS = Covariance.values();

  /** The turns beyond the covariance models go to the exponential and automatic families. */
  private static final int TURNS = MODELS.length + 6;

  /** Pass -Dmixfit.rounds=50 for a longer search. */
  private static final int ROUNDS = Integer.getInteger("mixfit.rounds", 2);

  private final AtomicInteger refused = new AtomicInteger();

  @TestFactory
  Stream<DynamicTest> aTableGivesASoundFitOrAClearRefusal() {
    int trials = ROUNDS * TURNS * ALGORITHMS.length;
    return Stream.concat(
        IntStream.range(0, trials).mapToObj(this::trial),
        Stream.of(
            DynamicTest.dynamicTest(
                "refusals are rare", () -> assertThat(refused.get()).isLessThan(trials / 8))));
  }

  private DynamicTest trial(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings = settings(seed, random);
    RandomTable table = new RandomTable(settings.family(), random);
    String name = "seed " + seed + ": " + settings + " on " + table;
    return DynamicTest.dynamicTest(
        name,
        () ->
            assertTimeoutPreemptively(
                Duration.ofMinutes(2), () -> check(table.table(), settings, name)));
  }

  private static Settings settings(int seed, SplittableRandom random) {
    Algorithm algorithm = ALGORITHMS[seed % ALGORITHMS.length];
    int turn = seed / ALGORITHMS.length % TURNS;
    Settings settings =
        turn < MODELS.length
            ? Settings.of(Family.GAUSSIAN).with(Options.COVARIANCE, MODELS[turn])
            : Settings.of(turn < MODELS.length + 3 ? Family.EXPONENTIAL : Family.AUTO);
    settings =
        settings
            .with(
                random.nextBoolean() ? Options.CLUSTERS : Options.MAX_CLUSTERS,
                random.nextInt(1, 4))
            .with(Options.NOISE, random.nextInt(6) == 0)
            .with(Options.EQUAL_PROPORTIONS, random.nextInt(6) == 0)
            .with(Options.STANDARD_ERRORS, random.nextInt(8) == 0)
            .with(Options.PRIOR, random.nextInt(8) == 0 ? Prior.FRALEY_RAFTERY : Prior.AUTO)
            .with(Options.SEED, seed);
    if (random.nextInt(3) == 0) {
      Initialisation[] starts = Initialisation.values();
      settings = settings.with(Options.INIT, starts[random.nextInt(starts.length)]);
    }
    return combines(settings.with(Options.ALGORITHM, algorithm))
        ? settings.with(Options.ALGORITHM, algorithm)
        : settings;
  }

  private static boolean combines(Settings settings) {
    try {
      settings.check();
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  private void check(Table table, Settings settings, String name) {
    ModelDocument model;
    try {
      model = Engine.fit(table, settings, Progress.NONE);
    } catch (BadInputException e) {
      if (e.getMessage().contains("at most 0 latent factors")) {
        assertThat(e.getMessage()).as(name).matches("[12] numeric column.*");
        return;
      }
      // These tables hold no bad value, and one cluster without noise always fits.
      boolean demanding = settings.get(Options.NOISE) || settings.get(Options.CLUSTERS) > 1;
      if (demanding && e.getMessage().startsWith("No model could be fitted")) {
        assertThat(e.getMessage()).as(name).containsAnyOf("fewer clusters", "-noise");
      } else {
        assertThat(e.getMessage()).as(name).containsAnyOf("distinct row", "no usable");
      }
      refused.incrementAndGet();
      return;
    }
    String json = ModelJson.write(model);
    assertThat(json).as(name).doesNotContain("NaN", "Infinity");
    assertThat(List.of(model.fit().logLikelihood(), model.fit().bic(), model.fit().icl()))
        .as(name)
        .allMatch(Double::isFinite);
    checkScores(table, model, ModelJson.read(json, name), name);
  }

  private static void checkScores(
      Table table, ModelDocument model, ModelDocument saved, String name) {
    Scorer.Bound scorer = Scorer.of(model).bind(table.columns());
    Scorer.Bound reloaded = Scorer.of(saved).bind(table.columns());
    double[] row = new double[table.columns().size()];
    double total = 0;
    for (int i = 0; i < table.rows(); i++) {
      table.read(i, row);
      double[] joint = scorer.logJoint(row);
      assertThat(reloaded.logJoint(row)).as(name).containsExactly(joint);
      assertThat(Arrays.stream(Scorer.memberships(joint)).sum())
          .as(name)
          .isCloseTo(1, within(1e-12));
      total += table.weight(i) == 0 ? 0 : table.weight(i) * Scorer.logDensity(joint);
    }
    // At an offset of 1e9, a saved mean is rounded to a thousandth of a tight group's deviation.
    double tolerance = 1e-4 * model.fit().rows();
    assertThat(total).as(name).isCloseTo(model.fit().logLikelihood(), within(tolerance));
  }
}
