package mixfit.registration.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Rows;
import mixfit.examples.registration.Scene;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.EStep;
import mixfit.mixture.Mixture;
import mixfit.mixture.Sample;
import mixfit.mixture.SufficientStatistics;
import mixfit.settings.Covariance;
import mixfit.settings.Transform;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RegistrationModelTest {

  @Property(tries = 25, seed = "1")
  void theSparseEStepAgreesWithSumsOverEveryPair(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int dimension,
      @ForAll boolean shared) {
    Random random = new Random(seed);
    Scene scene = scene(Transform.AFFINE, dimension, 120, 2, random).withClutter(20, 1, random);
    double[] weights = random.doubles(scene.rows().length, 0.5, 3).toArray();
    Rows rows = pack(scene.rows(), weights);
    Mixture mixture = uneven(scene, rows, shared, random);
    SufficientStatistics near = SparseEStep.run(rows, mixture, Moments.FULL);

    double logLikelihood = 0;
    double entropy = 0;
    double[] counts = new double[mixture.componentCount()];
    double[] firstSums = new double[mixture.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] logJoint = mixture.logJoints(scene.rows()[i], new int[0]);
      double top = Arrays.stream(logJoint).max().orElseThrow();
      double density = top + Math.log(Arrays.stream(logJoint).map(t -> Math.exp(t - top)).sum());
      logLikelihood += weights[i] * density;
      for (int a = 0; a < logJoint.length; a++) {
        double responsibility = weights[i] * Math.exp(logJoint[a] - density);
        counts[a] += responsibility;
        entropy += responsibility * (density - logJoint[a]);
        if (a < firstSums.length) {
          firstSums[a] += responsibility * scene.rows()[i][0];
        }
      }
    }
    assertThat(near.logLikelihood())
        .isCloseTo(logLikelihood, within(1e-10 * Math.abs(logLikelihood)));
    assertThat(near.counts()).containsExactly(counts, within(1e-8));
    for (int a = 0; a < firstSums.length; a++) {
      assertThat(Moments.deviations(near.of(0), a, new double[dimension])[0])
          .isCloseTo(firstSums[a], within(1e-6));
    }
    ClassificationEntropy entropies = SparseEStep.entropy(rows, mixture);
    assertThat(entropies.entropy()).isCloseTo(entropy, within(1e-6));
  }

  @Property(tries = 15, seed = "2")
  void theSparseEStepAgreesWithTheFullOneOnIncompleteRows(
      @ForAll long seed, @ForAll boolean shared) {
    Random random = new Random(seed);
    Scene scene = scene(Transform.AFFINE, 3, 100, 3, random);
    for (int i = 0; i < scene.rows().length; i += 4) {
      scene.rows()[i][random.nextInt(3)] = Double.NaN;
      scene.rows()[i][random.nextInt(3)] = Double.NaN;
    }
    Rows rows = pack(scene.rows(), random.doubles(300, 0.5, 3).toArray());
    Mixture mixture = uneven(scene, rows, shared, random);
    SufficientStatistics near = SparseEStep.run(rows, mixture, Moments.FULL);
    SufficientStatistics all = EStep.run(rows, mixture, AssignmentRule.SOFT, List.of(Moments.FULL));
    assertThat(near.logLikelihood()).isCloseTo(all.logLikelihood(), within(1e-6));
    for (int a = 0; a < mixture.size(); a++) {
      double[] mean = mixture.factor(0).mean(a);
      assertThat(Moments.scatter(near.of(0), a, mean))
          .containsExactly(Moments.scatter(all.of(0), a, mean), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "[EVI]{3}", mode = EnumSource.Mode.MATCH_ALL)
  void theObjectiveNeverFallsAndTheMapKeepsItsKind(Covariance covariance) {
    Random random = new Random(covariance.ordinal());
    for (Transform kind : Transform.values()) {
      int dimension = 2 + random.nextInt(2);
      Scene scene = scene(kind, dimension, 8, 40, random).withClutter(30, 0.2, random);
      Rows rows = pack(scene.rows(), random.doubles(350, 0.5, 2).toArray());
      double[] pseudoCounts = new double[8];
      Arrays.fill(pseudoCounts, 2);
      CentreCovariances covariances = CentreCovariances.of(covariance, rows.summary());
      RegistrationModel model =
          new RegistrationModel(
              PointCloud.of(scene.centres()),
              kind,
              covariances.withPseudoRows(pseudoCounts, sphere(dimension, 0.05)),
              random.nextBoolean(),
              rows.summary());
      double[] beside = Arrays.stream(scene.shift()).map(t -> t + 0.4).toArray();
      AffineMap off = new AffineMap(new DMatrixRMaj(scene.matrix()), beside);
      EmMap em = new EmMap(rows, model);
      Iterate first = em.emStep(em.eStep(model.start(off, sphere(dimension, 0.5), 0.1)));
      Iterate iterate = first;
      for (int step = 0; step < 20; step++) {
        Iterate next = em.emStep(iterate);
        assertThat(next.objective()).as("%s", kind).isGreaterThan(iterate.objective() - 1e-8);
        iterate = next;
      }
      assertThat(iterate.objective()).isGreaterThan(first.objective() + 1);
      AffineMap map = model.map(iterate.mixture());
      for (int a = 0; a < 8; a++) {
        assertThat(iterate.mixture().factor(0).mean(a))
            .containsExactly(map.apply(scene.centres()[a]), within(1e-9));
      }
    }
  }

  @Property(tries = 30, seed = "3")
  void theTreeFindsTheNearestPointsAmongTies(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
    Random random = new Random(seed);
    double[][] points = new double[size][];
    Arrays.setAll(points, a -> random.ints(3, 0, 5).asDoubleStream().toArray());
    double[] query = random.doubles(3, -1, 6).toArray();
    double[] expected =
        Arrays.stream(points)
            .mapToDouble(y -> Scene.distance(y, query))
            .sorted()
            .limit(7)
            .toArray();
    int[] found = new PointTree(points).nearest(query, 7);
    assertThat(found).doesNotHaveDuplicates();
    assertThat(IntStream.of(found).mapToDouble(a -> Scene.distance(points[a], query)).toArray())
        .containsExactly(expected, within(1e-12));
  }

  private static Scene scene(Transform kind, int dimension, int centres, int each, Random random) {
    double[][] matrix = Scene.randomMatrix(kind, dimension, random);
    return Scene.of(Scene.cube(centres, dimension, random), matrix, centres, each, 0.15, random);
  }

  private static CovarianceMatrix sphere(int dimension, double variance) {
    return CovarianceMatrix.diagonal(
        IntStream.range(0, dimension).mapToDouble(j -> variance).toArray());
  }

  /** Weights over many orders of magnitude, and tilted covariances of very different sizes. */
  private static Mixture uneven(Scene scene, Rows rows, boolean shared, Random random) {
    int dimension = scene.shift().length;
    CentreCovariances plain = CentreCovariances.of(Covariance.VVV, rows.summary());
    Mixture even =
        new RegistrationModel(
                PointCloud.of(scene.centres()), Transform.AFFINE, plain, true, rows.summary())
            .start(
                new AffineMap(new DMatrixRMaj(scene.matrix()), scene.shift()),
                sphere(dimension, 1),
                random.nextBoolean() ? 0.1 : 0);
    double[][] means = new double[even.size()][];
    Arrays.setAll(means, even.factor(0)::mean);
    CovarianceMatrix[] covariances = new CovarianceMatrix[means.length];
    for (int a = 0; a < covariances.length; a++) {
      DMatrixRMaj matrix =
          RandomMatrices_DDRM.symmetricWithEigenvalues(
              dimension, random, random.doubles(dimension, 0.05, 2).toArray());
      covariances[a] =
          shared && a > 0
              ? covariances[0]
              : CovarianceMatrix.full(matrix.data, dimension)
                  .times(Math.exp(random.nextDouble(-5, 0)));
    }
    return even.withFactor(0, new GaussianFactor(means, covariances))
        .withWeights(random.doubles(even.componentCount(), -15, 0).map(Math::exp).toArray());
  }

  private static Rows pack(double[][] rows, double[] weights) {
    return Sample.of(rows).withWeights(i -> weights[i]).rows();
  }
}
