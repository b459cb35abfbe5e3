package mixfit.examples;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import mixfit.document.FitSummary;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;

/**
 * EM, SAGE and CEMM on separated and on overlapping Gaussians, after Figure 2 of Celeux (2018). The
 * chapter gives no data, so these are simulated.
 */
public final class Cemm {
  private static final List<String> ALGORITHMS = List.of("EM", "SAGE", "CEMM");
  private static final String PLAIN = " -covariance VVV -prior NONE -acceleration NONE";
  private static final int ROWS = 300;
  private static final int SAMPLES = 21;

  private final PrintStream out;

  Cemm(PrintStream out) {
    this.out = out;
  }

  /** With the argument "cost", times a cycle instead. */
  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      new Cemm(System.out).run();
    } else if (List.of(arguments).equals(List.of("cost"))) {
      CycleCost.run(System.out, 100_000);
    } else {
      System.err.println("Give no argument, or the argument cost.");
      System.exit(2);
    }
  }

  void run() {
    compare("Separated", new double[] {-5, 0, 5}, new double[] {1, 1, 1});
    out.println();
    compare("Overlapping", new double[] {0, 3, 3}, new double[] {1, 1, 2});
  }

  private void compare(String title, double[] means, double[] deviations) {
    out.printf(
        "%s: %d rows from three equal groups with means %s and deviations %s%n",
        title, ROWS, Arrays.toString(means), Arrays.toString(deviations));
    out.printf("%-34s %10s %10s %10s%n", "", "EM", "SAGE", "CEMM");
    List<double[]> samples =
        IntStream.range(0, SAMPLES).mapToObj(seed -> draw(means, deviations, seed)).toList();
    for (int cycles : new int[] {1, 2, 5, 10, 20, 50, 100, 200, 500}) {
      out.printf(Locale.ROOT, "%-34s", "log-likelihood after cycle " + cycles);
      for (String algorithm : ALGORITHMS) {
        FitSummary fit = fit(samples.get(0), algorithm + " -tolerance 0 -max-iterations " + cycles);
        out.printf(Locale.ROOT, " %10.4f", fit.logLikelihood());
      }
      out.println();
    }
    out.printf("%-34s", "cycles to stop, median of " + SAMPLES);
    for (String algorithm : ALGORITHMS) {
      int[] cycles = samples.stream().mapToInt(it -> cycles(it, algorithm)).sorted().toArray();
      out.printf(Locale.ROOT, " %10d", cycles[SAMPLES / 2]);
    }
    out.println();
  }

  private static int cycles(double[] sample, String algorithm) {
    try {
      return fit(sample, algorithm + " -stop LOGLIK -tolerance 1e-10").iterations();
    } catch (BadInputException collapsed) {
      // A run that collapses never stops at a maximum.
      return Integer.MAX_VALUE;
    }
  }

  /** Starts with wide clusters at the sample's quartiles. */
  private static FitSummary fit(double[] sample, String algorithm) {
    List<String> start =
        IntStream.rangeClosed(1, 3)
            .mapToObj(quartile -> Experiment.gaussian(1.0 / 3, sample[ROWS * quartile / 4], 4))
            .toList();
    return Experiment.summary(
        new Experiment(Family.GAUSSIAN, sample).fit(start, "-algorithm " + algorithm + PLAIN));
  }

  /** Returns a sorted sample. */
  private static double[] draw(double[] means, double[] deviations, int seed) {
    Random random = new Random(seed);
    return IntStream.range(0, ROWS)
        .mapToDouble(i -> means[i % 3] + deviations[i % 3] * random.nextGaussian())
        .sorted()
        .toArray();
  }
}
