package mixfit.algorithm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.family.Components;

/** A run's iterations, thinned evenly so that a run of any length takes bounded space. */
public final class Trace {
  private static final int MOST_ENTRIES = 240;
  private static final int ALWAYS_KEPT = 40;
  private static final int MOST_COMPONENTS = 64;
  private static final int MOST_COLUMNS = 3;

  /** One iteration, with the leading components and columns. An undefined measure is NaN. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entry(
      int iteration,
      double logLikelihood,
      double[] weights,
      double[][] means,
      double[][] deviations,
      double logLikelihoodChange,
      double parameterChange,
      double gradient,
      double aitkenChange,
      double aitkenRatio,
      double aitkenLimit) {}

  private final List<Entry> entries = new ArrayList<>();
  private int stride = 1;

  Trace() {}

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  void offer(History history) {
    if (isKept(history.iterations())) {
      add(history);
    }
    if (entries.size() >= MOST_ENTRIES) {
      stride *= 2;
      entries.removeIf(entry -> !isKept(entry.iteration()));
    }
  }

  /** Keeps the newest point whatever the stride, in place of any other of its iteration. */
  void add(History history) {
    int last = entries.size() - 1;
    if (last >= 0 && entries.get(last).iteration() == history.iterations()) {
      entries.remove(last);
    }
    entries.add(entry(history));
  }

  private boolean isKept(int iteration) {
    return iteration < ALWAYS_KEPT || iteration % stride == 0;
  }

  private static Entry entry(History history) {
    Point point = history.current();
    Components components = point.mixture().components();
    int clusters = Math.min(components.size(), MOST_COMPONENTS);
    int columns = Math.min(components.width(), MOST_COLUMNS);
    double[][] means = new double[clusters][];
    double[][] deviations = new double[clusters][columns];
    for (int g = 0; g < clusters; g++) {
      means[g] = Arrays.copyOf(components.mean(g), columns);
      for (int j = 0; j < columns; j++) {
        deviations[g][j] = Math.sqrt(components.variance(g, j));
      }
    }
    boolean moved = history.hasMoved();
    return new Entry(
        history.iterations(),
        point.logLikelihood(),
        Arrays.copyOf(point.mixture().weights(), clusters),
        means,
        deviations,
        moved ? history.relativeGain() : Double.NaN,
        moved ? history.parameterChange() : Double.NaN,
        history.gradient(),
        history.aitkenChange(),
        history.aitkenRatio(),
        history.aitkenLimit() - point.objective() + point.logLikelihood());
  }
}
