package mixfit.discriminant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.data.KeyedRandom;
import mixfit.data.Sampler;
import mixfit.mixture.Mixture;
import mixfit.table.SampledTable;
import mixfit.table.Schema;
import mixfit.table.Table;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * The rows on which a model is chosen, dealt to the folds. Rare classes are oversampled so that
 * they can be fitted, and are given their true shares when a model is judged.
 */
final class ValidationSample {
  private static final int SIZE = 3000;

  /** A class keeps about this many of its rows in the sample, however rare it is. */
  private static final int MIN_SAMPLED = 50;

  /** A row in this fold is always fitted. */
  private static final int NEVER_HELD_OUT = -1;

  private final Table rows;
  private final int[] classes;
  private final int[] originals;
  private final int[] folds;

  /** Each class's weight in the table and in the sample. */
  private final double[] wholeWeights;

  private final double[] sampledWeights;

  /** Takes each row's class, as {@link TrainingRows} does. */
  ValidationSample(Table table, Schema schema, int[] allClasses, long seed) {
    int[] chosen = stratified(allClasses, seed);
    rows = new SampledTable(table, chosen);
    classes = Arrays.stream(chosen).map(i -> allClasses[i]).toArray();
    originals = Copies.originals(rows, schema, classes);
    folds = deal(classes, originals, seed);
    wholeWeights = classWeights(table, allClasses);
    sampledWeights = classWeights(rows, classes);
  }

  /** The labelled rows and the others are sampled apart, since the first may be few. */
  private static int[] stratified(int[] classes, long seed) {
    long labelled = Arrays.stream(classes).filter(it -> it >= 0).count();
    List<Integer> chosen = new ArrayList<>();
    byClass(
            classes,
            IntStream.range(0, classes.length).filter(i -> classes[i] != TrainingRows.LEFT_OUT))
        .forEach(
            (k, own) -> {
              int wanted =
                  k < 0 ? SIZE : (int) Math.max(MIN_SAMPLED, (long) SIZE * own.size() / labelled);
              Sampler sampler = new Sampler(own.size(), wanted, seed);
              own.stream().filter(sampler::draws).forEach(chosen::add);
            });
    return chosen.stream().mapToInt(i -> i).sorted().toArray();
  }

  /**
   * Deals each class's rows to the folds in turn, in a seeded order. A copy goes with its original,
   * and a lone original stays in all the folds.
   */
  private static int[] deal(int[] classes, int[] originals, long seed) {
    int[] folds = new int[classes.length];
    Arrays.fill(folds, NEVER_HELD_OUT);
    IntStream dealable =
        IntStream.range(0, classes.length).filter(i -> classes[i] >= 0 && originals[i] == i);
    int dealt = 0;
    for (List<Integer> own : byClass(classes, dealable).values()) {
      ListSampler.shuffle(KeyedRandom.stream(seed, dealt, 0), own);
      for (int i : own.size() > 1 ? own : List.<Integer>of()) {
        folds[i] = dealt++ % Folds.COUNT;
      }
    }
    return Arrays.stream(originals).map(i -> folds[i]).toArray();
  }

  private static Map<Integer, List<Integer>> byClass(int[] classes, IntStream rows) {
    return rows.boxed()
        .collect(Collectors.groupingBy(i -> classes[i], TreeMap::new, Collectors.toList()));
  }

  private static double[] classWeights(Table table, int[] classes) {
    double[] weights = new double[Arrays.stream(classes).max().orElseThrow() + 1];
    for (int i = 0; i < classes.length; i++) {
      if (classes[i] >= 0) {
        weights[classes[i]] += table.weight(i);
      }
    }
    return weights;
  }

  Table rows() {
    return rows;
  }

  /** Returns each row's class, or -1. */
  int[] classes() {
    return classes;
  }

  int classCount() {
    return wholeWeights.length;
  }

  int fold(int row) {
    return folds[row];
  }

  /** Returns the first row of which this one is a copy, which may be itself. */
  int original(int row) {
    return originals[row];
  }

  /** Returns how much of the table a unit of a labelled row's weight stands for. */
  double expansion(int row) {
    return wholeWeights[classes[row]] / sampledWeights[classes[row]];
  }

  /**
   * Returns what to add to each class's log-density, so that a mixture which was fitted to the
   * sample has the table's priors: ln(weight in the table) - ln(weight in the mixture).
   */
  double[] priorCorrection(Mixture mixture) {
    double[] correction = new double[classCount()];
    if (!Arrays.equals(wholeWeights, sampledWeights)) {
      double[] fitted =
          mixture.clusterMap().combine(Arrays.stream(mixture.weights()).map(Math::log).toArray());
      Arrays.setAll(correction, k -> Math.log(wholeWeights[k]) - fitted[k]);
    }
    return correction;
  }
}
