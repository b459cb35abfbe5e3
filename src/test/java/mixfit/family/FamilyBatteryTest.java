package mixfit.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Block;
import mixfit.data.BlockPacker;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.KeyedRandom;
import mixfit.data.RecordedColumn;
import mixfit.data.Rows;
import mixfit.data.SideColumn;
import mixfit.data.Workers;
import mixfit.math.Vectors;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.ParameterType;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.mixture.Specification;
import mixfit.mixture.Support;
import mixfit.scoring.MixtureCodec;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every family of the registry must do, under each of its specifications. */
class FamilyBatteryTest {
  private static final int COMPONENTS = 2;
  private static final double PERIOD = 24;

  /** A family's columns, in rows from two groups, and a mixture that is roughly fitted to them. */
  record Subject(FamilyDefinition family, Specification specification) {
    boolean isNominal() {
      return family.parameterTypes().get(0).get(0).shape() == ParameterType.Shape.PER_LEVEL;
    }

    Sample sample(int dimension) {
      if (isNominal()) {
        return Sample.of(new double[200][0])
            .withLevels(COMPONENTS, Arrays.copyOf(new int[] {3, 2, 4}, dimension));
      }
      return switch (family.rules().support()) {
        case REAL -> Sample.gaussian(200, dimension, COMPONENTS, 3, 1);
        case NON_NEGATIVE -> Sample.exponential(200, dimension, COMPONENTS, 8, 1);
        case COUNTS ->
            Sample.exponential(200, dimension, COMPONENTS, 8, 1).map(x -> Math.floor(2 * x));
      };
    }

    ProductFamily scaledTo(Rows rows) {
      ColumnDeclaration declared =
          family
              .word()
              .map(word -> ColumnDeclaration.NONE.with(word, PERIOD))
              .orElse(ColumnDeclaration.NONE);
      return new ProductFamily(
          rows,
          Families.members(
              family,
              Collections.nCopies(rows.summary().dimension(), new RecordedColumn(declared, 0.2)),
              rows.summary().levelCounts().length),
          List.of(specification));
    }

    EmMap em(Rows rows, Regularisation prior) {
      return new EmMap(rows, scaledTo(rows).model(specification, prior, COMPONENTS, false));
    }

    Iterate rough(EmMap em) {
      return em.emStep(
          em.eStep(Setup.roughStart(scaledTo((Rows) em.data()), em.data(), COMPONENTS, null)));
    }

    Mixture rough(Sample sample) {
      return rough(em(sample.rows(), Regularisation.NONE)).mixture();
    }

    @Override
    public String toString() {
      return family.name() + " " + specification.name();
    }
  }

  static Stream<Subject> subjects() {
    Stream<Subject> analysers =
        Stream.of(Covariance.FACTOR_SHARED, Covariance.FACTOR_FREE)
            .flatMap(
                model ->
                    Families.STUDENT
                        .candidates(
                            Settings.of(Family.AUTO).with(Options.COVARIANCE, model), 3, 200)
                        .stream())
            .map(it -> new Subject(Families.STUDENT, it));
    // The t family's Gaussian specifications are the Gaussian family's.
    return Stream.concat(
        Families.ALL.stream()
            .flatMap(
                family ->
                    family.specifications().stream()
                        .filter(it -> family != Families.STUDENT || it.gaussianLimit().isPresent())
                        .map(it -> new Subject(family, it))),
        analysers);
  }

  /** Leaves out the common columns, whose components are all the same and are fitted at once. */
  static Stream<Subject> grouping() {
    return subjects()
        .filter(it -> !it.family().word().equals(Optional.of(DeclarationKeyword.COMMON)));
  }

  static Stream<Subject> withCoordinates() {
    return grouping().filter(it -> !String.valueOf(it.specification().name()).startsWith("FACTOR"));
  }

  private static Sample incomplete(Subject subject) {
    return subject.sample(3).withMissingCells(0.1).withWeights(i -> 0.5 + i % 3);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aDensityHasMassOneAndItsStatedMoments(Subject subject) {
    Factor factor = subject.rough(subject.sample(1)).factor(0);
    if (subject.isNominal()) {
      double mass =
          IntStream.range(0, 3)
              .mapToDouble(
                  level -> Math.exp(factor.logDensity(0, new double[0], new int[] {level})))
              .sum();
      assertThat(mass).isCloseTo(1, within(1e-12));
      return;
    }
    double mean = factor.mean(0)[0];
    double deviation = Math.sqrt(factor.variance(0, 0));
    boolean periodic = subject.family().word().equals(Optional.of(DeclarationKeyword.PERIODIC));
    double reach = periodic ? PERIOD / 2 : 30 * deviation;
    Support support = subject.family().rules().support();
    double step = support == Support.COUNTS ? 1 : reach / 30_000;
    double from = support == Support.COUNTS ? -0.5 : support.excludes(-1) ? 0 : mean - reach;
    double[] moments = new double[3];
    for (double x = from + step / 2; x < mean + reach; x += step) {
      double mass = step * Math.exp(factor.logDensity(0, new double[] {x}, new int[0]));
      double z = (x - mean) / deviation;
      Vectors.addScaled(moments, mass, new double[] {1, z, z * z});
    }
    assertThat(Arrays.copyOf(moments, 2)).containsExactly(new double[] {1, 0}, within(1e-5));
    // A cycle's deviation is the circular one, which is only near the linear one.
    assertThat(moments[2]).isCloseTo(1, within(periodic ? 0.02 : 1e-5));
  }

  @ParameterizedTest
  @MethodSource("grouping")
  void aFitToItsOwnDrawsFindsAComponentAgain(Subject subject) {
    Sample sample = subject.sample(2);
    Mixture truth = subject.rough(sample);
    UniformRandomProvider random = KeyedRandom.stream(1, 0, 0);
    BlockPacker packer = new BlockPacker(List.of(SideColumn.LABEL));
    double[] numbers = new double[sample.dimension()];
    int[] levels = new int[sample.levelCounts().length];
    for (int i = 0; i < 20_000; i++) {
      truth.sample(i % COMPONENTS, random, numbers, levels);
      packer.add(numbers, levels, new double[] {i % COMPONENTS}, 1, i);
    }
    EmMap em =
        subject.em(
            new Rows(packer.finish(), sample.levelCounts(), new Workers(1)), Regularisation.NONE);
    Mixture fit = em.emStep(em.eStep(truth)).mixture();
    for (int g = 0; g < COMPONENTS; g++) {
      assertThat(fit.distance(g, truth, g)).isBetween(0.0, 1e-3);
    }
    assertThat(fit.distance(0, truth, 1)).isGreaterThan(0.05);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aBlockScoresAsItsRowsDoAndAnEmptyRowSaysNothing(Subject subject) {
    Sample sample = incomplete(subject);
    Mixture mixture = subject.rough(sample);
    Block block = sample.rows().blocks().get(0);
    double[][] joints =
        Arrays.stream(mixture.on(block).logJoints()).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < block.rows(); i++) {
      int row = (int) block.id(i);
      assertThat(mixture.logJoints(sample.numbers()[row], sample.levels()[row]))
          .containsExactly(new double[] {joints[0][i], joints[1][i]}, within(1e-9));
    }
    Sample empty = sample.withMissingCells(1);
    assertThat(mixture.logJoints(empty.numbers()[0], empty.levels()[0]))
        .containsExactly(mixture.logWeights(), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("grouping")
  void emNeverLowersTheObjective(Subject subject) {
    for (Regularisation prior :
        List.of(
            Regularisation.NONE,
            Regularisation.FRALEY_RAFTERY,
            Regularisation.SHRINKAGE.withRounding())) {
      EmMap em = subject.em(incomplete(subject).rows(), prior);
      Iterate first = subject.rough(em);
      Iterate current = first;
      for (int iteration = 0; iteration < 20; iteration++) {
        Iterate next = em.emStep(current);
        assertThat(next.objective()).isGreaterThan(current.objective() - 1e-9);
        current = next;
      }
      assertThat(current.objective()).isGreaterThan(first.objective() + 1e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("withCoordinates")
  void thereIsACoordinateForEachParameterAndTheGradientIsTheObjectives(Subject subject) {
    EmMap em = subject.em(incomplete(subject).rows(), Regularisation.FRALEY_RAFTERY);
    Iterate at = subject.rough(em);
    var coordinates = em.model().parameterisation(at.mixture(), at.statistics()).orElseThrow();
    assertThat(coordinates.size()).isEqualTo(em.mixtureModel().parameters(COMPONENTS, false));
    double[] gradient = new double[coordinates.size()];
    coordinates.gradient(at.mixture(), at.statistics(), gradient, 0);
    for (int k = 0; k < gradient.length; k++) {
      double[] step = new double[gradient.length];
      step[k] = 1e-4;
      double rise =
          em.eStep(coordinates.at(step, 0)).objective()
              - em.eStep(coordinates.at(Vectors.scaled(-1, step), 0)).objective();
      assertThat(gradient[k]).isCloseTo(rise / 2e-4, within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void statisticsCanBeCarriedToAnotherCentre(Subject subject) {
    EmMap em = subject.em(incomplete(subject).rows(), Regularisation.NONE);
    Iterate one = subject.rough(em);
    Iterate other = em.emStep(em.emStep(one));
    Mixture carried =
        em.model().mStep(one.statistics().blend(0, other.statistics(), 1), other.mixture());
    assertThat(Setup.flat(carried))
        .containsExactly(Setup.flat(em.emStep(other).mixture()), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void theNamedParametersHoldTheWholeDistribution(Subject subject) {
    Sample sample = subject.sample(3);
    Factor factor = subject.rough(sample).factor(0);
    FamilyDefinition family = subject.family();
    List<FactorParameters> written =
        IntStream.range(0, COMPONENTS)
            .mapToObj(g -> MixtureCodec.written(family, factor.parameters(g)))
            .toList();
    assertThat(written.get(0).values())
        .filteredOn(it -> !family.optionalTypes().contains(it.type()))
        .zipSatisfy(
            family.parameterTypes(),
            (value, choices) -> assertThat(choices).contains(value.type()));
    Factor swapped = family.factor(written).select(new int[] {1, 1}).with(1, factor);
    for (int g = 0; g < COMPONENTS; g++) {
      assertThat(swapped.logDensity(1 - g, sample.numbers()[0], sample.levels()[0]))
          .isCloseTo(factor.logDensity(g, sample.numbers()[0], sample.levels()[0]), within(1e-10));
      for (int j = 0; j < factor.dimension(); j++) {
        assertThat(family.covariance(written.get(g), j, j))
            .isCloseTo(factor.variance(g, j), within(1e-10));
      }
    }
  }
}
