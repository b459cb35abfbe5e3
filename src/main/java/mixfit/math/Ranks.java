package mixfit.math;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Orders the indices of an array by their values. */
public final class Ranks {
  private Ranks() {}

  /** Returns the indices from the largest value to the least; ties keep their order. */
  public static IntStream falling(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .mapToInt(k -> k);
  }
}
