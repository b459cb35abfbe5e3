package mixfit.examples.comparison;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mixfit.mixture.AdjustedRandIndex;
import weka.clusterers.AbstractClusterer;
import weka.clusterers.AbstractMixture;
import weka.clusterers.Clusterer;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.converters.ConverterUtils.DataSource;

/**
 * Clusters ARFF files without their last column, in one JVM, and prints the adjusted Rand index
 * with that column. Arguments: a clusterer with its options, in which {} is the number of classes;
 * then files.
 */
public final class KnownGroups {
  private KnownGroups() {}

  /** Prints a line for each file, and the mean. */
  public static void main(String[] arguments) throws Exception {
    double sum = 0;
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      Instances data = DataSource.read(file);
      data.setClassIndex(data.numAttributes() - 1);
      sum +=
          score(
              Path.of(file).getFileName().toString().replace(".arff", ""),
              data,
              arguments[0].replace("{}", Integer.toString(data.numClasses())));
    }
    System.out.printf(Locale.ROOT, "%-20s %5.3f%n", "mean", sum / (arguments.length - 1));
  }

  private static double score(String name, Instances labelled, String scheme) throws Exception {
    Instances data = new Instances(labelled);
    data.setClassIndex(-1);
    data.deleteAttributeAt(labelled.classIndex());
    String[] words = Utils.splitOptions(scheme);
    Clusterer clusterer =
        AbstractClusterer.forName(
            "weka.clusterers." + words[0], Arrays.copyOfRange(words, 1, words.length));
    long start = System.nanoTime();
    clusterer.buildClusterer(data);
    double seconds = (System.nanoTime() - start) / 1e9;
    int clusters = clusterer.numberOfClusters();
    double[] table = new double[labelled.numClasses() * clusters];
    for (int i = 0; i < data.size(); i++) {
      int group = (int) labelled.get(i).classValue();
      table[group * clusters + clusterer.clusterInstance(data.get(i))]++;
    }
    double index = AdjustedRandIndex.index(table, clusters);
    List<String> lines = clusterer.toString().lines().toList();
    String model =
        clusterer instanceof AbstractMixture
            ? lines.get(0) + " " + lines.get(1).split(":", -1)[0]
            : "";
    System.out.printf(
        Locale.ROOT,
        "%-20s %5.3f %3d clusters for %2d %6.1f s  %s%n",
        name,
        index,
        clusters,
        labelled.numClasses(),
        seconds,
        model);
    return index;
  }
}
