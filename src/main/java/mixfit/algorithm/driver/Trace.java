package mixfit.algorithm.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.mixture.Mixture;

/** A run's iterations, thinned evenly so that a run of any length takes bounded space. */
public final class Trace {
  private static final int MAX_ENTRIES = 240;
  private static final int ALWAYS_KEPT = 40;
  private static final int MAX_COMPONENTS = 64;
  private static final int MAX_MEANS = 10_000;

  /** A search holds hundreds of traces at once, so each keeps fewer means. */
  private static final int MAX_BRIEF_MEANS = 640;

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
      double aitkenLimit) {
    /** Returns the entry under another number, as if there were so many times more rows. */
    public Entry scaled(int number, double factor) {
      return new Entry(
          number,
          factor * logLikelihood,
          weights,
          means,
          deviations,
          logLikelihoodChange,
          parameterChange,
          gradient,
          factor * aitkenChange,
          aitkenRatio,
          factor * aitkenLimit);
    }
  }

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
    if (entries.size() >= MAX_ENTRIES) {
      stride *= 2;
      entries.removeIf(entry -> !isKept(entry.iteration()));
    }
  }

  /** Keeps the newest iterate whatever the stride, in place of any other of its iteration. */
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

  /** Adds an iteration to the trace of a short run, which has no stopping measures. */
  public static void addBrief(List<Entry> trace, Mixture mixture, double logLikelihood) {
    if (trace.size() >= MAX_ENTRIES) {
      for (int k = trace.size() - 1; k > ALWAYS_KEPT; k -= 2) {
        trace.remove(k);
      }
    }
    trace.add(parameters(mixture, logLikelihood, MAX_BRIEF_MEANS));
  }

  private static Entry parameters(Mixture mixture, double logLikelihood, int maxMeans) {
    int components = Math.min(mixture.size(), MAX_COMPONENTS);
    int columns = Math.min(mixture.dimension(), maxMeans / components);
    double[][] means = new double[components][];
    double[][] deviations = new double[components][columns];
    for (int g = 0; g < components; g++) {
      means[g] = Arrays.copyOf(mixture.mean(g), columns);
      for (int j = 0; j < columns; j++) {
        deviations[g][j] = Math.sqrt(mixture.variance(g, j));
      }
    }
    double none = Double.NaN;
    double[] weights = Arrays.copyOf(mixture.weights(), components);
    return new Entry(
        0, logLikelihood, weights, means, deviations, none, none, none, none, none, none);
  }

  private static Entry entry(History history) {
    Iterate iterate = history.current();
    Entry parameters = parameters(iterate.mixture(), iterate.logLikelihood(), MAX_MEANS);
    boolean moved = history.hasMoved();
    return new Entry(
        history.iterations(),
        iterate.logLikelihood(),
        parameters.weights(),
        parameters.means(),
        parameters.deviations(),
        moved ? history.relativeGain() : Double.NaN,
        moved ? history.parameterChange() : Double.NaN,
        history.gradient(),
        history.aitkenChange(),
        history.aitkenRatio(),
        history.aitkenLimit() - iterate.objective() + iterate.logLikelihood());
  }
}
