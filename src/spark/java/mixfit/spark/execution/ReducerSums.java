package mixfit.spark.execution;

import java.io.Serializable;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import org.jspecify.annotations.Nullable;

/** The sums of the reducers that share a job, as [reducer][term]. One that throws fails alone. */
final class ReducerSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[][] values;
  private final @Nullable RuntimeException[] failures;

  ReducerSums(List<BlockReducer> reducers) {
    values = reducers.stream().map(reducer -> new double[reducer.size()]).toArray(double[][]::new);
    failures = new RuntimeException[reducers.size()];
  }

  void add(List<BlockReducer> reducers, Block block) {
    for (int s = 0; s < values.length; s++) {
      if (failures[s] == null) {
        try {
          reducers.get(s).add(block, values[s]);
        } catch (RuntimeException failure) {
          failures[s] = failure;
        }
      }
    }
  }

  ReducerSums merge(ReducerSums later) {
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

  /** Returns a reducer's sums, or throws what it threw first. */
  double[] of(int reducer) {
    RuntimeException failure = failures[reducer];
    if (failure != null) {
      throw failure;
    }
    return values[reducer];
  }
}
