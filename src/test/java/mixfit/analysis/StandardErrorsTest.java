package mixfit.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.algorithm.Setup;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.data.Progress;
import mixfit.document.Component;
import mixfit.engine.Engine;
import mixfit.family.categorical.CategoricalFactor;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.math.Vectors;
import mixfit.mixture.CovarianceDecomposition;
import mixfit.mixture.Factor;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Sample;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Tables;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandardErrorsTest {
  private static Optional<StandardErrors> measure(Setup setup, Iterate iterate) {
    MixtureModel model = setup.model(iterate.mixture().size());
    return StandardErrors.of(setup.rows(), model, iterate, Progress.NONE);
  }

  /** Returns the errors in the order of {@link Setup#flat}. */
  private static double[] errors(Setup setup, Iterate iterate) {
    StandardErrors errors = measure(setup, iterate).orElseThrow();
    assertThat(errors.distance()).isLessThan(0.01);
    Mixture fit = iterate.mixture();
    DoubleStream.Builder flat = DoubleStream.builder();
    IntStream.range(0, fit.componentCount())
        .forEach(component -> flat.add(errors.weight(component)));
    for (int g = 0; g < fit.size(); g++) {
      for (int k = 0; k < fit.factorCount(); k++) {
        Setup.addValues(errors.parameters(g, k), flat);
      }
    }
    return flat.build().toArray();
  }

  @ParameterizedTest
  @EnumSource(names = "FACTOR.*", mode = EnumSource.Mode.MATCH_NONE)
  void theyMatchANumericalHessian(Covariance model) {
    Sample sample = Sample.suiting(model, 200, 2, 2);
    assertMatchesHessian(sample, Setup.of(sample, model), false);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "VEI", "EVE", "VVV"})
  void theyMatchItWithGapsWeightsLevelsNoiseAndAPrior(Covariance model) {
    Sample sample = Sample.suiting(model, 200, 2, 2).withLevels(2, 2).withMissingCells(0.05);
    for (int i = 0; i < 12; i++) {
      double reach = model == Covariance.AUTO ? 10 : 1;
      sample.numbers()[i] = new double[] {reach * (7 * i % 12), reach * (5 * i % 11 + 3)};
    }
    Sample weighted = sample.withWeights(i -> 0.5 + i % 3);
    assertMatchesHessian(
        weighted, Setup.of(weighted, model).with(Regularisation.FRALEY_RAFTERY), true);
  }

  private static void assertMatchesHessian(Sample sample, Setup setup, boolean noise) {
    Iterate fit = setup.run(setup.roughStart(2, noise), "-tolerance 1e-12").point();
    Plane plane = new Plane(setup.covariance(), fit.mixture());
    EmMap em = new EmMap(sample.rows(), setup.model(2));
    int size = (int) setup.model(2).parameters(2, false) + (noise ? 1 : 0);
    double h = 1e-3;
    SimpleMatrix steps = SimpleMatrix.identity(size).scale(h);
    ToDoubleFunction<SimpleMatrix> objective = at -> em.eStep(plane.at(at)).objective();
    SimpleMatrix information = new SimpleMatrix(size, size);
    SimpleMatrix slopes = new SimpleMatrix(Setup.flat(fit.mixture()).length, size);
    for (int a = 0; a < size; a++) {
      SimpleMatrix one = steps.getColumn(a);
      SimpleMatrix above = new SimpleMatrix(Setup.flat(plane.at(one)));
      SimpleMatrix below = new SimpleMatrix(Setup.flat(plane.at(one.negative())));
      slopes.setColumn(a, above.minus(below).divide(2 * h));
      for (int b = 0; b < size; b++) {
        SimpleMatrix sum = one.plus(steps.getColumn(b));
        SimpleMatrix gap = one.minus(steps.getColumn(b));
        double across = objective.applyAsDouble(gap) + objective.applyAsDouble(gap.negative());
        double along = objective.applyAsDouble(sum) + objective.applyAsDouble(sum.negative());
        information.set(a, b, (across - along) / (4 * h * h));
      }
    }
    SimpleMatrix variances = slopes.mult(information.solve(slopes.transpose())).diag();
    double[] found = errors(setup, fit);
    assertThat(found).hasSize(variances.getNumRows());
    for (int k = 0; k < found.length; k++) {
      assertThat(found[k]).isCloseTo(Math.sqrt(variances.get(k)), withinPercentage(0.1));
    }
  }

  /** Plain coordinates around two clusters in two columns, with two levels if there are any. */
  private record Plane(Covariance model, Mixture base) {
    Mixture at(SimpleMatrix step) {
      var next = Arrays.stream(step.getDDRM().data).iterator();
      double[] weights = base.weights().clone();
      for (int component = 1; component < weights.length; component++) {
        weights[component] *= Math.exp(next.nextDouble());
      }
      double[][] means = new double[2][2];
      double[][][] levels =
          new double[2]
              [base.factorCount() > 1 ? base.factor(1).parameters(0).get(0).rows().length : 0][];
      for (int g = 0; g < 2; g++) {
        for (int j = 0; j < 2; j++) {
          double deviation = Math.sqrt(base.factor(0).variance(g, j));
          means[g][j] = base.factor(0).mean(g)[j] + deviation * next.nextDouble();
        }
        for (int j = 0; j < levels[g].length; j++) {
          double first =
              ((CategoricalFactor) base.factor(1)).probabilities(g, j)[0] + next.nextDouble() / 10;
          levels[g][j] = new double[] {first, 1 - first};
        }
      }
      Factor components = new ExponentialFactor(means);
      if (base.factor(0) instanceof GaussianFactor gaussians) {
        double[][] moves = new double[2][3];
        for (int feature = 0; feature < 3; feature++) {
          char tie = model.name().charAt(feature);
          moves[0][feature] = tie == 'I' ? 0 : next.nextDouble();
          moves[1][feature] = tie == 'V' ? next.nextDouble() : moves[0][feature];
        }
        CovarianceMatrix[] covariances = {
          moved(gaussians, 0, moves[0]), moved(gaussians, 1, moves[1])
        };
        components = new GaussianFactor(means, covariances);
      }
      return base.with(
          Vectors.normalised(weights), List.of(components, new CategoricalFactor(levels))::get);
    }

    private CovarianceMatrix moved(GaussianFactor gaussians, int g, double[] move) {
      double cos = Math.cos(move[2]);
      double sin = Math.sin(move[2]);
      SimpleMatrix turn = new SimpleMatrix(2, 2, true, cos, -sin, sin, cos);
      SimpleMatrix stretch = new SimpleMatrix(new double[] {move[0] + move[1], move[0] - move[1]});
      SimpleMatrix covariance =
          CovarianceDecomposition.compose(
              turn.mult(CovarianceDecomposition.axes(model, gaussians, g)),
              CovarianceDecomposition.logVariances(model, gaussians, g).plus(stretch));
      return gaussians.covariance(g).isDiagonal()
          ? CovarianceMatrix.diagonal(covariance.diag().getDDRM().data)
          : CovarianceMatrix.full(covariance.getDDRM().data, 2);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "VVV"})
  void theyMatchABootstrap(Covariance model) {
    int resamples = 300;
    Sample sample = Sample.suiting(model, 1500, 2, 2);
    Setup setup = Setup.of(sample, model);
    Iterate fit = setup.run(setup.roughStart(2, false), "-stop AUTO").point();
    double[] estimate = Setup.flat(fit.mixture());
    double[] squares = new double[estimate.length];
    Random random = new Random(1);
    for (int resample = 0; resample < resamples; resample++) {
      double[][] rows =
          random
              .ints(sample.size(), 0, sample.size())
              .mapToObj(i -> sample.numbers()[i])
              .toArray(double[][]::new);
      Run refit = Setup.of(Sample.of(rows), model).run(fit.mixture(), "-tolerance 1e-4");
      double[] again = Setup.flat(refit.point().mixture());
      Arrays.setAll(squares, k -> squares[k] + Math.pow(again[k] - estimate[k], 2));
    }
    double[] found = errors(setup, fit);
    for (int k = 0; k < found.length; k++) {
      // 300 resamples know a deviation to 4%, and the sample's own kurtosis adds as much.
      assertThat(found[k]).isCloseTo(Math.sqrt(squares[k] / resamples), withinPercentage(20));
    }
  }

  @Test
  void equalWeightsHaveNoError() {
    Setup setup = Setup.of(Sample.read("faithful"), Covariance.EEE).withEqualWeights(true);
    Iterate fit = setup.run(Setup.start("faithful-start"), "-stop AUTO").point();
    assertThat(errors(setup, fit)).startsWith(0, 0);
  }

  @Test
  void aRidgeAndASaddleHaveNone() {
    Setup setup = Setup.of(Sample.read("karlis"), Covariance.AUTO);
    assertThat(measure(setup, setup.run(setup.roughStart(3, false), "-stop AUTO").point()))
        .isEmpty();
    assertThat(measure(setup, setup.run(setup.coincident(2, false), "-stop LOGLIK").point()))
        .isEmpty();
  }

  @Test
  void aThousandParametersHaveTheirClosedForms() {
    Tables table = new Tables(200);
    IntStream.range(0, 44).forEach(j -> table.numbers("x" + j, Tables.normal(200, j + 1)));
    Settings settings =
        Settings.parse(
            Family.GAUSSIAN, List.of("-N", "1", "-covariance", "VVV", "-standard-errors"));
    Component fit = Engine.fit(table.table(), settings, Progress.NONE).components().get(0);
    for (int j = 0; j < 44; j++) {
      double variance = fit.covariance(j, j);
      assertThat(fit.standardErrors().mean()[j]).isCloseTo(Math.sqrt(variance / 200), within(1e-5));
      assertThat(fit.standardErrors().covariance(j, j))
          .isCloseTo(variance * Math.sqrt(2.0 / 200), within(1e-5));
    }
  }
}
