package mixfit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import mixfit.algorithm.Setup;
import mixfit.family.exponential.ExponentialFactor;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.moments.Moments;
import mixfit.settings.Covariance;
import mixfit.settings.Prior;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each M-step maximises the expected log-likelihood plus the penalty of docs/methods.md. */
class MStepTest {
  private static final int COMPONENTS = 3;
  private static final int DIMENSION = 3;
  private static final double SIGMA0 = 5;
  private static final List<Regularisation> PRIORS =
      List.of(
          Regularisation.NONE,
          Regularisation.FRALEY_RAFTERY,
          Regularisation.sigma0(Math.log(SIGMA0)));

  @ParameterizedTest
  @EnumSource(names = "[EVI]{3}", mode = EnumSource.Mode.MATCH_ALL)
  void aGaussianMStepIsAStationaryPointThatEveryMoveLowers(Covariance model) {
    Sample sample = Sample.suiting(model, 90, DIMENSION, COMPONENTS);
    for (Regularisation prior : PRIORS) {
      Setup setup = Setup.of(sample, model).with(prior);
      MixtureModel fitted = setup.model(COMPONENTS);
      Mixture start = setup.roughStart(COMPONENTS, false);
      SufficientStatistics statistics = fitted.eStep(setup.rows(), start, AssignmentRule.SOFT);
      Mixture next = fitted.mStep(statistics, start);
      GaussianFactor gaussians = (GaussianFactor) next.factor(0);
      CovarianceDecomposition.assertObey(model, gaussians);

      ToDoubleFunction<SimpleMatrix> penalty = penalty(model, prior, sample);
      List<SimpleMatrix> unmoved = moved(model, gaussians, 0, 0);
      assertThat(fitted.penalty(next))
          .isCloseTo(unmoved.stream().mapToDouble(penalty).sum(), within(1e-8));
      double top = objective(statistics, unmoved, penalty);
      for (int direction = 0; direction < 8; direction++) {
        double up = objective(statistics, moved(model, gaussians, direction, 1e-5), penalty);
        double down = objective(statistics, moved(model, gaussians, direction, -1e-5), penalty);
        assertThat((up - down) / 2e-5).as(prior.toString()).isCloseTo(0, within(1e-5));
        assertThat(Math.max(up, down)).isLessThan(top);
      }
    }
  }

  /** Moves volumes, shapes and orientations in a random direction that keeps the model's ties. */
  private static List<SimpleMatrix> moved(
      Covariance model, GaussianFactor gaussians, int direction, double step) {
    List<SimpleMatrix> covariances = new ArrayList<>();
    for (int g = 0; g < COMPONENTS; g++) {
      SimpleMatrix[] draws = new SimpleMatrix[3];
      for (int feature = 0; feature < draws.length; feature++) {
        char tie = model.name().charAt(feature);
        Random random = new Random(7919L * (100 * direction + 10 * feature + (tie == 'V' ? g : 0)));
        draws[feature] =
            SimpleMatrix.random_DDRM(DIMENSION, DIMENSION, -1, 1, random)
                .scale(tie == 'I' ? 0 : step);
      }
      SimpleMatrix shape = draws[1].diag().minus(draws[1].trace() / DIMENSION);
      SimpleMatrix skew = draws[2].minus(draws[2].transpose());
      SimpleMatrix identity = SimpleMatrix.identity(DIMENSION);
      SimpleMatrix rotation = identity.minus(skew).solve(identity.plus(skew));
      covariances.add(
          CovarianceDecomposition.compose(
              rotation.mult(CovarianceDecomposition.axes(model, gaussians, g)),
              CovarianceDecomposition.logVariances(model, gaussians, g)
                  .plus(shape)
                  .plus(draws[0].get(1, 1))));
    }
    return covariances;
  }

  private static double objective(
      SufficientStatistics statistics,
      List<SimpleMatrix> covariances,
      ToDoubleFunction<SimpleMatrix> penalty) {
    double sum = 0;
    for (int g = 0; g < COMPONENTS; g++) {
      double[] entries = Moments.scatter(statistics.of(0), g, Moments.mean(statistics.of(0), g));
      SimpleMatrix scatter =
          entries.length == DIMENSION
              ? SimpleMatrix.diag(entries)
              : new SimpleMatrix(DIMENSION, DIMENSION, true, entries);
      sum += term(statistics.count(g), scatter, covariances.get(g));
      sum += penalty.applyAsDouble(covariances.get(g));
    }
    return sum;
  }

  private static double term(double count, SimpleMatrix scatter, SimpleMatrix covariance) {
    return -(count * Math.log(covariance.determinant()) + covariance.solve(scatter).trace()) / 2;
  }

  private static ToDoubleFunction<SimpleMatrix> penalty(
      Covariance model, Regularisation prior, Sample sample) {
    if (prior.isNone()) {
      return covariance -> 0;
    }
    boolean diagonal = model.name().endsWith("I");
    SimpleMatrix whole = sample.scatter().divide(sample.size());
    SimpleMatrix spread = diagonal ? whole.diag().diag() : whole;
    boolean given = prior.prior() == Prior.SIGMA0;
    double ratio = given ? SIGMA0 / spread.determinant() : 1.0 / (COMPONENTS * COMPONENTS);
    SimpleMatrix scale = spread.scale(Math.pow(ratio, 1.0 / DIMENSION));
    double nu = DIMENSION + 2;
    if (model.name().endsWith("II")) {
      double zeta = given ? 2 * Math.pow(SIGMA0, 1.0 / DIMENSION) : scale.trace() / DIMENSION;
      return it -> -((nu + DIMENSION + 2) * Math.log(it.get(0, 0)) + zeta / it.get(0, 0)) / 2;
    }
    return covariance -> term(diagonal ? nu + 2 : nu + DIMENSION + 2, scale, covariance);
  }

  @ParameterizedTest
  @EnumSource(names = {"EEV", "VEV", "EVE", "VVE"})
  void oneClusterKeepsItsSmallAxesBesideAHugeOne(Covariance model) {
    Sample sample = Sample.gaussian(50, 4, 1, 0, 1);
    for (double[] row : sample.numbers()) {
      row[0] *= 1e-6;
      row[1] *= 1e6;
      row[3] *= 1e-5;
    }
    Setup setup = Setup.of(sample, model);
    GaussianFactor fit =
        (GaussianFactor)
            setup.run(setup.coincident(1, false), "-stop AUTO").point().mixture().factor(0);
    SimpleMatrix ratios =
        CovarianceDecomposition.covariance(fit, 0).elementDiv(sample.scatter().divide(50));
    assertThat(ratios.minus(1).elementMaxAbs()).isLessThan(1e-6);
  }

  @Test
  void anExponentialMStepIsAStationaryPointThatEveryMoveLowers() {
    Sample sample = Sample.suiting(Covariance.AUTO, 90, DIMENSION, COMPONENTS);
    for (Regularisation prior : PRIORS) {
      Setup setup = Setup.of(sample, Covariance.AUTO).with(prior);
      FactorModel model = setup.model(COMPONENTS).factors().get(0);
      Mixture start = setup.roughStart(COMPONENTS, false);
      SufficientStatistics statistics =
          EStep.run(setup.rows(), start, AssignmentRule.SOFT, List.of(Moments.FIRST));
      Factor next = model.mStep(statistics.of(0), start.factor(0));
      assertThat(model.penalty(next) == 0).isEqualTo(prior.isNone());
      double top = objective(model, statistics, next, 0, 0);
      for (int entry = 0; entry < COMPONENTS * DIMENSION; entry++) {
        double up = objective(model, statistics, next, entry, 1e-5);
        double down = objective(model, statistics, next, entry, -1e-5);
        assertThat((up - down) / 2e-5).isCloseTo(0, within(1e-6));
        assertThat(Math.max(up, down)).isLessThan(top);
      }
    }
  }

  private static double objective(
      FactorModel model, SufficientStatistics statistics, Factor base, int entry, double step) {
    double[][] means = new double[COMPONENTS][DIMENSION];
    double sum = 0;
    for (int g = 0; g < COMPONENTS; g++) {
      for (int j = 0; j < DIMENSION; j++) {
        means[g][j] = base.mean(g)[j] * (g * DIMENSION + j == entry ? 1 + step : 1);
        sum -=
            statistics.count(g)
                * (Math.log(means[g][j]) + Moments.mean(statistics.of(0), g)[j] / means[g][j]);
      }
    }
    return sum + model.penalty(new ExponentialFactor(means));
  }
}
