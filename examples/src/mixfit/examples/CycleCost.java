package mixfit.examples;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.BlockPacker;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Workers;
import mixfit.family.Families;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.mixture.Mixture;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.settings.Acceleration;
import mixfit.settings.Algorithm;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/** Times a cycle of SAGE and of CEMM against an iteration of EM, on one thread. */
final class CycleCost {
  private static final int COMPONENTS = 8;
  private static final int CYCLES = 10;
  private static final int REPEATS = 5;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private CycleCost() {}

  static void run(PrintStream out, int rows) {
    out.printf(
        Locale.ROOT,
        "%d rows, %d clusters; a cycle's time over an EM iteration's%n",
        rows,
        COMPONENTS);
    out.printf("%-8s %-6s %8s %6s %6s%n", "columns", "model", "EM, ms", "SAGE", "CEMM");
    for (int dimension : new int[] {2, 16}) {
      Rows data = draw(rows, dimension);
      for (Covariance model : List.of(Covariance.VVI, Covariance.VVV, Covariance.EEE)) {
        double em = seconds(data, model, Algorithm.EM);
        out.printf(
            Locale.ROOT,
            "%-8d %-6s %8.1f %6.2f %6.2f%n",
            dimension,
            model,
            1000 * em / CYCLES,
            seconds(data, model, Algorithm.SAGE) / em,
            seconds(data, model, Algorithm.CEMM) / em);
      }
    }
  }

  /** Returns the quickest of a few runs, less the passes that open and close a run. */
  private static double seconds(Rows data, Covariance covariance, Algorithm algorithm) {
    Specification structure = CovarianceStructure.of(covariance);
    MixtureModel model =
        new ProductFamily(
                data,
                Families.members(Families.GAUSSIAN, data.summary().dimension(), 0),
                List.of(structure))
            .model(structure, Regularisation.NONE, COMPONENTS, false);
    Mixture start = start(data.summary().dimension());
    double[] minSeconds = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 2 * REPEATS; run++) {
      Settings settings =
          Settings.of(Family.GAUSSIAN)
              .with(Options.ALGORITHM, algorithm)
              .with(Options.ACCELERATION, Acceleration.NONE)
              .with(Options.TOLERANCE, 0.0)
              .with(Options.MAX_ITERATIONS, 1 + run % 2 * CYCLES);
      RunSettings runSettings =
          new RunSettings(settings, new double[data.summary().dimension()], Progress.NONE);
      long began = CLOCK.getCurrentThreadCpuTime();
      Algorithms.run(data, model, start, runSettings);
      minSeconds[run % 2] =
          Math.min(minSeconds[run % 2], (CLOCK.getCurrentThreadCpuTime() - began) / 1e9);
    }
    return minSeconds[1] - minSeconds[0];
  }

  private static double[] centre(int component, int dimension) {
    return IntStream.range(0, dimension)
        .mapToDouble(j -> 2 * Math.cos(component * (j + 1.0)))
        .toArray();
  }

  private static Mixture start(int dimension) {
    double[][] means = new double[COMPONENTS][];
    Arrays.setAll(means, g -> centre(g, dimension));
    CovarianceMatrix[] covariances = new CovarianceMatrix[COMPONENTS];
    Arrays.fill(
        covariances,
        CovarianceMatrix.diagonal(DoubleStream.generate(() -> 1).limit(dimension).toArray()));
    double[] weights = DoubleStream.generate(() -> 1.0 / COMPONENTS).limit(COMPONENTS).toArray();
    return Mixture.of(weights, new GaussianFactor(means, covariances), null);
  }

  private static Rows draw(int rows, int dimension) {
    Random random = new Random(1);
    BlockPacker packer = new BlockPacker();
    for (int i = 0; i < rows; i++) {
      double[] centre = centre(i % COMPONENTS, dimension);
      packer.add(
          Arrays.stream(centre).map(x -> x + random.nextGaussian()).toArray(), new int[0], 1, i);
    }
    return new Rows(packer.finish(), new int[0], new Workers(1));
  }
}
