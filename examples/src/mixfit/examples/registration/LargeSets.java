package mixfit.examples.registration;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mixfit.MixtureFit;
import mixfit.PointMap;
import mixfit.data.BlockPacker;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.EStep;
import mixfit.mixture.Mixture;
import mixfit.mixture.SufficientStatistics;
import mixfit.registration.model.AffineMap;
import mixfit.registration.model.CentreCovariances;
import mixfit.registration.model.PointCloud;
import mixfit.registration.model.RegistrationModel;
import mixfit.registration.model.SparseEStep;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Transform;
import org.ejml.data.DMatrixRMaj;

/** The time that 20,000 rows against 20,000 centres take, in three dimensions. */
final class LargeSets {
  private static final int SIZE = 20_000;

  /** An E-step is repeated for this long, which lets a short one be compiled. */
  private static final double MILLISECONDS = 2000;

  private LargeSets() {}

  /** Registers a solid cloud and a surface, each turned at random. */
  static void register(PrintStream out) {
    out.printf(Locale.ROOT, "Heap limit: %d MB%n%n", Runtime.getRuntime().maxMemory() >> 20);
    out.println("| Scene | Transform | Seconds | Worst centre's error |\n|---|---|---|---|");
    Random random = new Random(1);
    double[][] matrix = Scene.randomMatrix(Transform.AFFINE, 3, random);
    double[][] cube = Scene.cube(SIZE, 3, random);
    time("cloud", Scene.of(cube, matrix, SIZE, 1, 0.05, random), Transform.AFFINE, false, out);
    Scene partial =
        Scene.of(cube, matrix, 4 * SIZE / 5, 1, 0.05, random).withClutter(SIZE / 5, 0, random);
    time("cloud, 20% unmatched, 20% clutter", partial, Transform.AFFINE, true, out);
    double[][] turn = Scene.randomMatrix(Transform.RIGID, 3, random);
    Scene other = Scene.of(Scene.surface(SIZE, random), turn, SIZE, 1, 0.02, random);
    Scene surface = new Scene(Scene.surface(SIZE, random), turn, other.shift(), other.rows());
    time("surface, sampled twice", surface, Transform.RIGID, false, out);
  }

  private static void time(
      String name, Scene scene, Transform kind, boolean noise, PrintStream out) {
    Settings settings =
        Settings.of(Family.REGISTRATION).with(Options.TRANSFORM, kind).with(Options.NOISE, noise);
    long began = System.nanoTime();
    PointMap map = MixtureFit.register(scene.rows(), scene.centres(), settings).map().orElseThrow();
    out.printf(
        Locale.ROOT,
        "| %s | %s | %.1f | %.4f |%n",
        name,
        kind,
        (System.nanoTime() - began) / 1e9,
        scene.error(map.matrix(), map.translation()));
  }

  /** Times one E-step over the near pairs beside one over all pairs, at several variances. */
  static void compareESteps(PrintStream out) {
    Random random = new Random(1);
    double[][] matrix = Scene.randomMatrix(Transform.RIGID, 3, random);
    Scene scene = Scene.of(Scene.cube(SIZE, 3, random), matrix, SIZE, 1, 0.05, random);
    BlockPacker packer = new BlockPacker();
    IntStream.range(0, SIZE).forEach(i -> packer.add(scene.rows()[i], new int[0], 1, i));
    out.println(
        "| Deviation | All pairs, ms | Near pairs, ms | Ratio | Relative gap in log-likelihood |");
    out.println("|---|---|---|---|---|");
    try (Workers workers = new Workers(0)) {
      Rows rows = new Rows(packer.finish(), new int[0], workers);
      CentreCovariances covariances = CentreCovariances.of(Covariance.EII, rows.summary());
      RegistrationModel model =
          new RegistrationModel(
              PointCloud.of(scene.centres()), Transform.RIGID, covariances, true, rows.summary());
      AffineMap map = new AffineMap(new DMatrixRMaj(matrix), scene.shift());
      for (double deviation : new double[] {0.05, 0.25, 0.5, 1}) {
        CovarianceMatrix sphere =
            CovarianceMatrix.diagonal(new double[] {1, 1, 1}).times(deviation * deviation);
        Mixture mixture = model.start(map, sphere, 0);
        Timed all =
            fastest(() -> EStep.run(rows, mixture, AssignmentRule.SOFT, List.of(Moments.DIAGONAL)));
        Timed near = fastest(() -> SparseEStep.run(rows, mixture, Moments.DIAGONAL));
        out.printf(
            Locale.ROOT,
            "| %s | %.0f | %.0f | %.1f | %.0e |%n",
            deviation,
            all.milliseconds(),
            near.milliseconds(),
            all.milliseconds() / near.milliseconds(),
            Math.abs(near.logLikelihood() / all.logLikelihood() - 1));
      }
    }
  }

  private record Timed(double milliseconds, double logLikelihood) {}

  private static Timed fastest(Supplier<SufficientStatistics> eStep) {
    double minTime = Double.POSITIVE_INFINITY;
    double logLikelihood = 0;
    for (double spent = 0; spent < MILLISECONDS; ) {
      long began = System.nanoTime();
      logLikelihood = eStep.get().logLikelihood();
      double taken = (System.nanoTime() - began) / 1e6;
      spent += taken;
      minTime = Math.min(minTime, taken);
    }
    return new Timed(minTime, logLikelihood);
  }
}
