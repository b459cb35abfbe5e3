package weka.clusterers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mixfit.settings.BadInputException;
import mixfit.table.LeftOutTally;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;
import weka.core.Range;
import weka.core.Utils;

/** Scores a file's rows one at a time, and words the result as Weka's evaluation does. */
final class ClusterCounts {
  private final Clusterer clusterer;
  private final long[] counts;
  private final LeftOutTally leftOut = new LeftOutTally();
  private long rows;
  private long unclustered;
  private double logLikelihood;

  ClusterCounts(Clusterer clusterer) throws Exception {
    this.clusterer = clusterer;
    this.counts = new long[clusterer.numberOfClusters()];
  }

  /** Counts a row, and returns its cluster, or -1 if the model refuses it. */
  int add(Instance row) {
    rows++;
    try {
      if (clusterer instanceof AbstractMixture mixture) {
        leftOut.add(rows, mixture.leftOut(row));
      }
      int cluster = clusterer.clusterInstance(row);
      if (clusterer instanceof DensityBasedClusterer density) {
        logLikelihood += density.logDensityForInstance(row);
      }
      counts[cluster]++;
      return cluster;
    } catch (Exception refusal) {
      // A mixture has printed its own reason.
      if (unclustered++ == 0 && !(refusal instanceof BadInputException)) {
        System.err.println("A row cannot be scored: " + refusal);
      }
      return -1;
    }
  }

  /** Counts a row, and returns its line under -p: its number, its cluster and some of its cells. */
  String assignment(Instance row, @Nullable Range shown) {
    long number = rows;
    int cluster = add(row);
    String cells = "";
    if (shown != null) {
      shown.setUpper(row.numAttributes() - 1);
      cells =
          IntStream.range(0, row.numAttributes())
              .filter(shown::isInRange)
              .mapToObj(row::toString)
              .collect(Collectors.joining(","));
    }
    return number
        + " "
        + (cluster < 0 ? "Unclustered" : cluster)
        + " "
        + (cells.isEmpty() ? "" : "(" + cells + ")")
        + "\n";
  }

  /** Returns the account of any cells that a mixture could not use. */
  Optional<String> warning() {
    return leftOut.warning().map(Warning::text);
  }

  long unclustered() {
    return unclustered;
  }

  String text() {
    long sum = Arrays.stream(counts).sum();
    StringBuilder text = new StringBuilder("Clustered Instances\n");
    for (int g = 0; g < counts.length; g++) {
      if (counts[g] > 0) {
        text.append(Utils.doubleToString(g, digits(counts.length), 0))
            .append("      ")
            .append(Utils.doubleToString((double) counts[g], digits(sum + unclustered), 0))
            .append(" (")
            .append(Utils.doubleToString(100.0 * counts[g] / sum, 3, 0))
            .append("%)\n");
      }
    }
    if (unclustered > 0) {
      text.append("\nUnclustered Instances : ").append(unclustered);
    }
    if (clusterer instanceof DensityBasedClusterer) {
      text.append("\n\nLog likelihood: ")
          .append(Utils.doubleToString(logLikelihood / sum, 1, 5))
          .append('\n');
    }
    return text.toString();
  }

  private static int digits(long number) {
    return Long.toString(number).length();
  }
}
