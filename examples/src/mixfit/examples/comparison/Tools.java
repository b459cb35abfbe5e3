package mixfit.examples.comparison;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.MixtureFit;
import mixfit.settings.Criterion;
import mixfit.settings.Settings;
import weka.clusterers.EM;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;

/** Runs each tool with its defaults. */
final class Tools {
  private Tools() {}

  static Result mixfit(Simulation truth, Settings settings) {
    MixtureFit fit = MixtureFit.of(truth.training(), settings);
    return Result.of(
        truth,
        fit.clusters().size(),
        Arrays.stream(truth.training()).mapToInt(fit::cluster).toArray(),
        Arrays.stream(truth.heldOut()).mapToDouble(fit::logDensity).average().orElseThrow(),
        fit.criterion(Criterion.BIC));
  }

  static Result wekaEm(Simulation truth) {
    Instances training = instances(truth.training());
    try {
      EM em = new EM();
      em.buildClusterer(training);
      int[] labels = new int[training.size()];
      for (int i = 0; i < labels.length; i++) {
        labels[i] = em.clusterInstance(training.get(i));
      }
      Instances heldOut = instances(truth.heldOut());
      double sum = 0;
      for (int i = 0; i < heldOut.size(); i++) {
        sum += em.logDensityForInstance(heldOut.get(i));
      }
      return Result.of(truth, em.numberOfClusters(), labels, sum / heldOut.size(), Double.NaN);
    } catch (Exception e) {
      throw new IllegalStateException("Weka's EM failed.", e);
    }
  }

  private static Instances instances(double[][] rows) {
    List<Attribute> attributes =
        IntStream.range(0, rows[0].length).mapToObj(j -> new Attribute("x" + j)).toList();
    Instances instances = new Instances("simulated", new ArrayList<>(attributes), rows.length);
    Arrays.stream(rows).forEach(row -> instances.add(new DenseInstance(1, row)));
    return instances;
  }

  /** Runs the R script once for all the simulations; it prints one line for each. */
  static List<Result> mclust(List<Simulation> truths, Path script)
      throws IOException, InterruptedException {
    Path input = Files.createTempFile("mixfit-comparison", ".txt");
    try {
      List<String> lines = new ArrayList<>();
      for (Simulation truth : truths) {
        lines.add(line(truth.training()));
        lines.add(line(truth.heldOut()));
      }
      Files.write(input, lines);
      Process process =
          new ProcessBuilder("Rscript", script.toString(), input.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      List<String> answers = process.inputReader().lines().toList();
      if (process.waitFor() != 0) {
        throw new IOException("Rscript failed");
      }
      return IntStream.range(0, truths.size())
          .mapToObj(k -> parse(truths.get(k), answers.get(k)))
          .toList();
    } finally {
      Files.delete(input);
    }
  }

  private static String line(double[][] rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" ", rows[0].length + " ", ""));
  }

  private static Result parse(Simulation truth, String answer) {
    double[] numbers =
        Arrays.stream(answer.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    int[] labels = Arrays.stream(numbers).skip(3).mapToInt(label -> (int) label - 1).toArray();
    return Result.of(truth, (int) numbers[0], labels, numbers[1], numbers[2]);
  }
}
