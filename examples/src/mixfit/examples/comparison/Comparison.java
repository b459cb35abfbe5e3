package mixfit.examples.comparison;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mixfit.settings.Family;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.settings.Settings;

/** Prints how well each tool, or each start strategy, recovers simulated mixtures. */
public final class Comparison {
  /** The search's constants were set on the simulations before this one. */
  private static final int FIRST = 1200;

  private static final int AGAINST_PEERS = 180;
  private static final int AMONG_STRATEGIES = 36;

  /** BICs that differ by less than this are of the same maximum. */
  private static final double SAME = 0.1;

  private static final Settings DEFAULTS = Settings.of(Family.GAUSSIAN);

  private Comparison() {}

  /** Takes mclust's R script, and then {@code starts} to compare the strategies. */
  public static void main(String[] arguments) throws InterruptedException {
    if (arguments.length == 1) {
      peers(Path.of(arguments[0]));
    } else if (arguments.length == 2 && arguments[1].equals("starts")) {
      strategies();
    } else {
      System.err.println("Use: examples/run comparison [starts]");
      System.exit(2);
    }
  }

  static List<Simulation> simulations(int count) {
    return IntStream.range(FIRST, FIRST + count).mapToObj(Simulation::new).toList();
  }

  private static void peers(Path script) throws InterruptedException {
    List<Simulation> truths = simulations(AGAINST_PEERS);
    List<Result> ours = truths.stream().map(truth -> Tools.mixfit(truth, DEFAULTS)).toList();
    heading("Tool");
    row("GaussianMixture", ours, ours, "");
    row(
        "AutoMixture",
        truths.stream().map(truth -> Tools.mixfit(truth, Settings.of(Family.AUTO))).toList(),
        ours,
        "");
    try {
      row("mclust", Tools.mclust(truths, script), ours, "");
    } catch (IOException e) {
      System.out.println("mclust did not run (" + e.getMessage() + "): install R and mclust.");
    }
    row("Weka's EM", truths.parallelStream().map(Tools::wekaEm).toList(), ours, "");
  }

  private static void strategies() {
    List<Simulation> truths = simulations(AMONG_STRATEGIES);
    // This run also warms the JVM, so that the times are fair.
    List<Result> ours = truths.stream().map(truth -> Tools.mixfit(truth, DEFAULTS)).toList();
    heading("Start (processor seconds)");
    for (Initialisation strategy : Initialisation.values()) {
      Settings settings = DEFAULTS.with(Options.INIT, strategy);
      double begun = processorSeconds();
      List<Result> results = truths.stream().map(truth -> Tools.mixfit(truth, settings)).toList();
      double seconds = processorSeconds() - begun;
      row(strategy.name(), results, ours, String.format(Locale.ROOT, " (%.1f)", seconds));
    }
  }

  private static double processorSeconds() {
    return ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .map(time -> time.toMillis() / 1e3)
        .orElse(Double.NaN);
  }

  private static void heading(String first) {
    System.out.println(
        "| "
            + first
            + " | True G found | Adjusted Rand index | Held-out log-likelihood per row"
            + " | BIC below / above the default's |");
    System.out.println("|---|---|---|---|---|");
  }

  private static void row(String name, List<Result> results, List<Result> ours, String remark) {
    double[] gaps =
        IntStream.range(0, ours.size())
            .mapToDouble(k -> results.get(k).bic() - ours.get(k).bic())
            .toArray();
    String bics =
        Double.isNaN(gaps[0])
            ? "-"
            : IntStream.range(0, gaps.length).filter(k -> gaps[k] < -SAME).count()
                + " / "
                + IntStream.range(0, gaps.length).filter(k -> gaps[k] > SAME).count();
    System.out.printf(
        Locale.ROOT,
        "| %s%s | %d of %d | %.3f | %.4f | %s |%n",
        name,
        remark,
        results.stream().filter(Result::found).count(),
        results.size(),
        mean(results, Result::agreement),
        mean(results, Result::heldOut),
        bics);
  }

  private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).average().orElseThrow();
  }
}
