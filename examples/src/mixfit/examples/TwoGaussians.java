package mixfit.examples;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.settings.Family;

/** The two Gaussians of Hastie, Tibshirani and Friedman's 20 points, beside the true maximum. */
public final class TwoGaussians {
  private static final List<String> PRINTED =
      List.of(Experiment.gaussian(0.546, 1.06, 0.77), Experiment.gaussian(0.454, 4.62, 0.87));

  private TwoGaussians() {}

  public static void main(String[] arguments) {
    run(System.out);
  }

  static void run(PrintStream out) {
    Experiment data = new Experiment(Family.GAUSSIAN, Experiment.column("two-gaussians"));
    ModelDocument printed = data.fit(PRINTED, "-max-iterations 0");
    ModelDocument fit = data.fit("-N 2 -covariance VVV -standard-errors");
    out.println("Two Gaussians on the 20 points of The Elements of Statistical Learning.");
    out.printf(
        "%n%-22s %8s %8s %10s %8s %10s %15s%n",
        "", "weight 1", "mean 1", "variance 1", "mean 2", "variance 2", "log-likelihood");
    print(out, "as printed", printed);
    print(out, "EM from those figures", data.fit(PRINTED, "-covariance VVV -acceleration NONE"));
    print(out, "defaults, no start", fit);
    List<Component> errors =
        Experiment.byMean(fit).stream()
            .map(component -> Objects.requireNonNull(component.standardErrors()))
            .toList();
    out.println(row("  standard error", errors));
    out.printf(
        Locale.ROOT,
        "%nThe printed figures lie %.4f of log-likelihood below the maximum.%n",
        Experiment.summary(fit).logLikelihood() - Experiment.summary(printed).logLikelihood());
    fit.notes().forEach(out::println);
  }

  private static void print(PrintStream out, String label, ModelDocument fit) {
    double logLikelihood = Experiment.summary(fit).logLikelihood();
    out.printf(Locale.ROOT, "%s %15.6f%n", row(label, Experiment.byMean(fit)), logLikelihood);
  }

  private static String row(String label, List<Component> components) {
    return String.format(
        Locale.ROOT,
        "%-22s %8.4f %8.4f %10.4f %8.4f %10.4f",
        label,
        components.get(0).weight(),
        components.get(0).mean()[0],
        components.get(0).covariance(0, 0),
        components.get(1).mean()[0],
        components.get(1).covariance(0, 0));
  }
}
