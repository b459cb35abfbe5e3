package mixfit.mixture;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How a numeric column's values are compared, averaged and plotted. The defaults are a line's. */
public interface ColumnScale {
  /** The real line. */
  ColumnScale LINE = new ColumnScale() {};

  /** A closed interval of values. */
  record Interval(double lower, double upper) {}

  /** Returns whether one value can be called higher than another. */
  default boolean isOrdered() {
    return true;
  }

  /** Returns the usual one of the numbers that stand for the same point. */
  default double canonical(double value) {
    return value;
  }

  /** Returns the shifts that lead to the same point, as far as a plot needs them; 0 is first. */
  default double[] repeats() {
    return new double[] {0};
  }

  /** Returns the shortest signed way from a centre to a value. */
  default double difference(double value, double centre) {
    return value - centre;
  }

  /** Returns the mean of a mixture, from its components' shares, means and variances. */
  default double mean(double[] shares, IntToDoubleFunction means, IntToDoubleFunction variances) {
    return IntStream.range(0, shares.length)
        .mapToDouble(g -> shares[g] * means.applyAsDouble(g))
        .sum();
  }

  /** Returns the interval of an axis, or of the noise, that is to hold these values. */
  default Interval span(Interval values) {
    return values;
  }

  /** Returns coordinates of a value in which Euclidean distance makes sense, for projections. */
  default List<DoubleUnaryOperator> coordinates() {
    return List.of(DoubleUnaryOperator.identity());
  }
}
