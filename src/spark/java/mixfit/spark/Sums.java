package mixfit.spark;

import java.io.Serializable;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import org.jspecify.annotations.Nullable;

/** The sums of the sweeps that share a job. A sweep that throws fails alone, not the job. */
final class Sums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[][] values;
  private final @Nullable RuntimeException[] failures;

  Sums(List<BlockReducer> sweeps) {
    values = sweeps.stream().map(sweep -> new double[sweep.size()]).toArray(double[][]::new);
    failures = new RuntimeException[sweeps.size()];
  }

  void add(List<BlockReducer> sweeps, Block block) {
    for (int s = 0; s < values.length; s++) {
      if (failures[s] == null) {
        try {
          sweeps.get(s).add(block, values[s]);
        } catch (RuntimeException failure) {
          failures[s] = failure;
        }
      }
    }
  }

  Sums merge(Sums later) {
    for (int s = 0; s < values.length; s++) {
      if (failures[s] == null) {
        failures[s] = later.failures[s];
      }
      for (int k = 0; k < values[s].length; k++) {
        values[s][k] += later.values[s][k];
      }
    }
    return this;
  }

  /** Returns a sweep's sums, or throws what it threw first. */
  double[] of(int sweep) {
    RuntimeException failure = failures[sweep];
    if (failure != null) {
      throw failure;
    }
    return values[sweep];
  }
}
