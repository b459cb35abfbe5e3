package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mixfit.data.Progress;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.host.Reports;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.table.ArrayTable;
import mixfit.table.Declarations;
import mixfit.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kinds of column meet each other, few rows, missing cells, weights and any options. */
class RandomDeclarationsTest {
  private static final int[] ROWS = {3, 8, 20, 60, 150};
  private static final Covariance[] MODELS = {
    Covariance.EII,
    Covariance.VII,
    Covariance.EEI,
    Covariance.VVI,
    Covariance.EEE,
    Covariance.VVV,
    Covariance.VEV,
    Covariance.EVE
  };

  /** Pass -Dmixfit.rounds=50 for a longer search. */
  private static final int TRIALS = 40 * Integer.getInteger("mixfit.rounds", 2);

  static IntStream seeds() {
    return IntStream.range(0, TRIALS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTableGivesASoundFitOrAClearRefusal(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Family family = random.nextInt(4) == 0 ? Family.EXPONENTIAL : Family.GAUSSIAN;
    List<RecordedCase> cases =
        RecordedCase.all()
            .filter(
                it ->
                    it.family() == family
                        || it.columns().matches("[^;]*(poisson|count|periodic)[^;]*"))
            .toList();
    Declarations declared = Declarations.NONE;
    for (int k = random.nextInt(3); k >= 0; k--) {
      declared =
          declared.with(Declarations.parse(cases.get(random.nextInt(cases.size())).columns()));
    }
    Table table = spoilt(RecordedCase.table(declared.toString(), false), random);
    Settings settings = settings(family, random).with(Options.COLUMNS, declared.toString());
    String name = settings + " on " + table.rows() + " rows";
    ModelDocument model;
    try {
      model = Engine.fit(table, settings, Progress.NONE);
    } catch (BadInputException e) {
      assertThat(e.getMessage())
          .as(name)
          .containsAnyOf(
              "Algorithm VB",
              "offered for",
              "offered with",
              "distinct row",
              "no usable",
              "fewer clusters",
              "-noise");
      return;
    }
    String json = ModelJson.write(model);
    assertThat(json).as(name).doesNotContain("NaN", "Infinity");
    ModelDocument saved = ModelJson.read(json, name);
    assertThat(RecordedCase.score(saved, table))
        .as(name)
        .isCloseTo(model.fit().logLikelihood(), within(1e-5));
    assertThat(Reports.text(saved)).as(name).contains("-columns").doesNotContain("NaN");
    assertThat(Reports.plots(saved, table).selection()).as(name).isNotEmpty();
  }

  private static Table spoilt(Table whole, SplittableRandom random) {
    double[][] rows = new double[ROWS[random.nextInt(ROWS.length)]][whole.columns().size()];
    double missing = random.nextBoolean() ? 0 : random.nextDouble(0.3);
    int first = random.nextInt(whole.rows() - rows.length);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      whole.read(first + i, row);
      Arrays.setAll(row, j -> random.nextDouble() < missing ? Double.NaN : row[j]);
    }
    return ArrayTable.of(
        whole.columns(),
        rows,
        random.nextInt(4) == 0 ? random.ints(rows.length, 1, 5).asDoubleStream().toArray() : null);
  }

  private static Settings settings(Family family, SplittableRandom random) {
    // A search of every model on so few rows is slow, since most of its runs collapse.
    Settings settings =
        Settings.of(family).with(Options.MAX_ITERATIONS, 300).with(Options.THREADS, 1);
    return (family == Family.GAUSSIAN
            ? settings.with(Options.COVARIANCE, MODELS[random.nextInt(MODELS.length)])
            : settings)
        .with(random.nextBoolean() ? Options.CLUSTERS : Options.MAX_CLUSTERS, random.nextInt(1, 4))
        .with(
            Options.ALGORITHM,
            random.nextBoolean()
                ? Algorithm.EM
                : Algorithm.values()[random.nextInt(Algorithm.values().length)])
        .with(
            Options.INIT,
            random.nextBoolean()
                ? Initialisation.AUTO
                : Initialisation.values()[random.nextInt(Initialisation.values().length)])
        .with(Options.NOISE, random.nextInt(6) == 0)
        .with(Options.EQUAL_PROPORTIONS, random.nextInt(6) == 0)
        .with(Options.STANDARD_ERRORS, random.nextInt(4) == 0)
        .with(Options.PRIOR, random.nextInt(6) == 0 ? Prior.FRALEY_RAFTERY : Prior.AUTO);
  }
}
