package mixfit.examples.benchmark;

import static mixfit.examples.benchmark.Markdown.figure;

import java.io.IOException;
import java.util.List;
import mixfit.examples.benchmark.Contender.Answer;

/** Time and memory as the rows grow, in fitting and in scoring. */
final class Scaling {
  private static final int COLUMNS = 4;

  private Scaling() {}

  static void fitting(Plan plan) throws IOException, InterruptedException {
    Markdown.table(
        "Growth with rows: -N 4 -covariance VVV",
        List.of(
            "Rows × columns",
            "Seconds",
            "Seconds per million rows",
            "Passes",
            "Table (MB)",
            "Peak live heap beyond the host's data (MB)"));
    for (int millions : new int[] {1, 2, 5, 10}) {
      int rows = plan.rows(millions * 1_000_000);
      Answer answer = Contender.PORTABLE.run(Contender.CORES, "growth", rows, COLUMNS);
      Markdown.row(
          List.of(
              Markdown.size(rows, COLUMNS),
              figure(answer.seconds()),
              figure(answer.seconds() * 1e6 / rows),
              answer.text("passes"),
              figure(rows / 1e6 * COLUMNS * Double.BYTES),
              figure(answer.number("bytes") / 1e6)));
    }
  }

  static void scoring(Plan plan) throws IOException, InterruptedException {
    int rows = plan.rows(1_000_000);
    Markdown.table(
        "Scoring " + Markdown.size(rows, 8) + " through Weka's ClusterEvaluation, 5 clusters",
        List.of("Clusterer", "Seconds"));
    for (String covariance : List.of("VVV", "VVI")) {
      Answer answer = Contender.PORTABLE.run(Contender.CORES, "scoring", rows, covariance);
      Markdown.row(List.of("mixfit, " + covariance, figure(answer.seconds())));
    }
    Answer weka = Contender.WEKA.run(Contender.CORES, "scoring", rows, "VVI");
    Markdown.row(List.of("Weka EM (diagonal)", figure(weka.seconds())));
  }
}
