package mixfit.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.data.Progress;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.mixture.Mixture;
import mixfit.mixture.Parameter;
import mixfit.scoring.Scorer;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of column against direct optimisation; see {@link RecordedCase}. */
class DeclaredFitTest {
  private static final String CASES = "mixfit.engine.RecordedCase#all";

  @ParameterizedTest
  @MethodSource(CASES)
  void theFitIsTheMaximumOfTheExactLikelihood(RecordedCase reference) {
    ModelDocument found = reference.fit("-N 2");
    List<Double> figures = reference.figures();
    assertThat(found.fit().logLikelihood()).isCloseTo(reference.logLikelihood(), within(1e-4));
    assertThat(found.fit().converged()).isTrue();
    assertThat(found.fit().parameters()).isEqualTo(Math.round(figures.get(1)));
    assertThat(found.components().get(0).weight()).isCloseTo(figures.get(2), within(1e-4));
    int column = found.attributes().indexOf(reference.table().columns().get(0).name());
    for (int g = 0; g < 2; g++) {
      Component component = found.components().get(g);
      assertThat(component.mean()[column]).isCloseTo(figures.get(3 + g), withinPercentage(0.05));
      if (!figures.get(5 + g).isNaN()) {
        assertThat(secondParameter(component, column))
            .isCloseTo(figures.get(5 + g), withinPercentage(0.2));
      }
    }
    assertThat(found.warnings()).isEmpty();
  }

  /** Returns the variance, size or concentration, or else the share of the point mass. */
  private static double secondParameter(Component component, int column) {
    List<Parameter> values = component.place(column).factor().values();
    return values.size() > 1 ? values.get(1).rows()[0][0] : component.probability(0, 1);
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void theSearchFindsTheTwoGroups(RecordedCase reference) {
    String weights = reference.weighted() ? " -weights SAMPLING" : "";
    Settings settings = reference.settings("-max-clusters 4" + weights);
    if (reference.covariance() == Covariance.VVI) {
      settings = settings.without(Options.COVARIANCE);
    }
    assertThat(Engine.fit(reference.table(), settings, Progress.NONE).components()).hasSize(2);
  }

  static Stream<Arguments> algorithms() {
    return RecordedCase.all()
        .flatMap(
            reference ->
                Stream.of(Algorithm.values())
                    .filter(it -> it != Algorithm.EM)
                    .map(it -> Arguments.of(reference, it)));
  }

  /** CEM, CAEM and VB climb other objectives, whose maxima lie near where groups are apart. */
  @ParameterizedTest
  @MethodSource("algorithms")
  void everyAlgorithmComesToTheMaximumOrIsRefused(RecordedCase reference, Algorithm algorithm) {
    boolean chain = algorithm.name().matches("SEM.*|MCEM|ANNEALED_EM|SAEM");
    String options = "-N 2 -algorithm " + algorithm + (chain ? " -burn-in 3 -chain-length 10" : "");
    boolean truncatedGaussian =
        reference.family() == Family.GAUSSIAN && reference.columns().contains("from");
    if (algorithm == Algorithm.VB
        && (truncatedGaussian || reference.columns().matches(".*(poisson|count|periodic).*"))) {
      assertThatThrownBy(() -> reference.fit(options))
          .hasMessageContainingAll("VB is not offered", "EM");
      return;
    }
    double shortfall =
        switch (algorithm) {
          case CEM, CAEM -> 12;
          case VB -> 1;
          default -> 1e-3;
        };
    assertThat(reference.fit(options).fit().logLikelihood())
        .isBetween(reference.logLikelihood() - shortfall, reference.logLikelihood() + 1e-4);
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void priorsNoiseAndAnalysesGoWithEveryKind(RecordedCase reference) {
    boolean censored = reference.columns().matches(".*(floor|ceiling|censored).*");
    List<String> options =
        new ArrayList<>(
            List.of(
                "-prior FRALEY_RAFTERY -standard-errors",
                "-prior SIGMA0 -acceleration NEWTON",
                "-sensitivity",
                "-standard-errors -acceleration SQUAREM",
                "-criterion NEC -init HIERARCHICAL"));
    if (!censored) {
      options.add("-noise");
    }
    for (String option : options) {
      ModelDocument found = reference.fit("-N 2 " + option);
      assertThat(found.fit().logLikelihood())
          .as(option)
          .isGreaterThan(reference.logLikelihood() - 5);
      assertThat(RecordedCase.score(found, reference.table()))
          .as(option)
          .isCloseTo(found.fit().logLikelihood(), within(1e-6));
      if (option.contains("errors")) {
        assertThat(found.components())
            .as(option)
            .allSatisfy(it -> assertThat(it.standardErrors().mean()[0]).isBetween(0.01, 3.0));
      }
    }
  }

  @Test
  void aPointMassInTheOnlyColumnGetsANote() {
    assertThat(RecordedCase.fit(Family.GAUSSIAN, "debt: point 0", "-N 2").notes())
        .anyMatch(note -> note.contains("'debt'") && note.contains("not determined"));
  }

  /** One Poisson's mean has the variance μ / n. */
  @Test
  void aPoissonMeanHasTheTextbookStandardError() {
    Component only =
        RecordedCase.fit(Family.GAUSSIAN, "visits: poisson", "-N 1 -standard-errors")
            .components()
            .get(0);
    double mean = Arrays.stream(RecordedCase.column("visits")).average().orElseThrow();
    assertThat(only.mean()[0]).isCloseTo(mean, within(1e-9));
    assertThat(only.standardErrors().mean()[0]).isCloseTo(Math.sqrt(mean / 300), within(1e-6));
  }

  /** The exact probability of a cell is the midpoint rule's sum of the fitted density over it. */
  @Test
  void severalRoundedCellsInARowGiveACloseLowerBoundAndANote() {
    ModelDocument found =
        RecordedCase.fit(
            Family.GAUSSIAN, "whole: unit 1; whole_second: unit 1", "-N 2 -covariance VVV");
    Mixture mixture = Scorer.of(found).mixture();
    double[] x = RecordedCase.column("whole");
    double[] y = RecordedCase.column("whole_second");
    double exact = 0;
    for (int i = 0; i < x.length; i++) {
      double mass = 0;
      for (int a = 0; a < 30; a++) {
        for (int b = 0; b < 30; b++) {
          double[] point = {x[i] + (a - 14.5) / 30, y[i] + (b - 14.5) / 30};
          mass += Math.exp(Scorer.logDensity(mixture.logJoints(point, new int[0]))) / 900;
        }
      }
      exact += Math.log(mass);
    }
    assertThat(found.fit().logLikelihood()).isBetween(exact - 0.5, exact);
    assertThat(found.notes()).anyMatch(note -> note.contains("lower bound"));
  }
}
