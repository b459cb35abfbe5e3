package mixfit.examples.comparison;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import weka.clusterers.AbstractClusterer;
import weka.clusterers.AbstractMixture;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.ConverterUtils.DataSource;

/**
 * One fit of one table on one thread. A fit that is refused or stopped has no clusters, and the
 * index 0.
 *
 * @param index the adjusted Rand index with the known groups
 * @param seconds the processor time
 */
record Measurement(
    String scheme,
    String table,
    int groups,
    int clusters,
    double bic,
    double index,
    double seconds) {
  static final String HEADER = "scheme,table,groups,clusters,bic,index,seconds";

  private static final int LIMIT_SECONDS = 60;

  /** Clusters an ARFF file without its last column. In the scheme, {} is the number of classes. */
  static Measurement of(String scheme, String table, Path file) throws Exception {
    Instances labelled = DataSource.read(file.toString());
    int last = labelled.numAttributes() - 1;
    int groups = labelled.attribute(last).numValues();
    Instances data = new Instances(labelled);
    data.deleteAttributeAt(last);
    String[] words = Utils.splitOptions(scheme.replace("{}", "" + groups) + " -num-slots 1");
    AbstractMixture mixture =
        (AbstractMixture)
            AbstractClusterer.forName(
                "weka.clusterers." + words[0], Arrays.copyOfRange(words, 1, words.length));
    double begun = processorSeconds();
    CompletableFuture<Void> limit =
        CompletableFuture.runAsync(
            Thread.currentThread()::interrupt,
            CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS));
    try {
      mixture.buildClusterer(data);
    } catch (InterruptedException | IllegalArgumentException stopped) {
      return new Measurement(scheme, table, groups, 0, Double.NaN, 0, processorSeconds() - begun);
    } finally {
      limit.cancel(false);
      Thread.interrupted();
    }
    double seconds = processorSeconds() - begun;
    int clusters = mixture.numberOfClusters();
    double[] counts = new double[groups * clusters];
    for (int i = 0; i < data.size(); i++) {
      int group = (int) labelled.get(i).value(last);
      counts[group * clusters + mixture.clusterInstance(data.get(i))]++;
    }
    double index = AdjustedRandIndex.index(counts, clusters);
    return new Measurement(
        scheme, table, groups, clusters, mixture.getMeasure("measureBIC"), index, seconds);
  }

  /** Fits a simulation with a clusterer's defaults. */
  static Measurement of(String scheme, String table, Simulation truth) {
    Settings settings =
        Settings.of(scheme.equals("AutoMixture") ? Family.AUTO : Family.GAUSSIAN)
            .with(Options.THREADS, 1);
    double begun = processorSeconds();
    Result result = Tools.mixfit(truth, settings);
    return new Measurement(
        scheme,
        table,
        truth.clusters(),
        result.clusters(),
        result.bic(),
        result.agreement(),
        processorSeconds() - begun);
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  static Measurement parse(String line) {
    String[] cells = line.split(",", -1);
    return new Measurement(
        cells[0],
        cells[1],
        Integer.parseInt(cells[2]),
        Integer.parseInt(cells[3]),
        Double.parseDouble(cells[4]),
        Double.parseDouble(cells[5]),
        Double.parseDouble(cells[6]));
  }

  String line() {
    return String.format(
        Locale.ROOT,
        "%s,%s,%d,%d,%.2f,%.4f,%.3f",
        scheme,
        table,
        groups,
        clusters,
        bic,
        index,
        seconds);
  }
}
