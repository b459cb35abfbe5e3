package mixfit.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Points in the plane, in order. A point that is not finite is a gap. */
public final class Series {

  private double[] xs = new double[16];
  private double[] ys = new double[16];
  private int size;

  static <T> Series of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    Series series = new Series();
    items.forEach(item -> series.add(x.applyAsDouble(item), y.applyAsDouble(item)));
    return series;
  }

  public Series add(double x, double y) {
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
    }
    boolean finite = Double.isFinite(x) && Double.isFinite(y);
    xs[size] = Double.isFinite(x) ? x : Double.NaN;
    ys[size++] = finite ? y : Double.NaN;
    return this;
  }

  Series map(DoubleUnaryOperator change) {
    Series changed = new Series();
    for (int i = 0; i < size; i++) {
      changed.add(change.applyAsDouble(xs[i]), change.applyAsDouble(ys[i]));
    }
    return changed;
  }

  Series shifted(double across, double up) {
    Series moved = new Series();
    for (int i = 0; i < size; i++) {
      moved.add(xs[i] + across, ys[i] + up);
    }
    return moved;
  }

  /** Returns how many points are not gaps. */
  int count() {
    return (int) Arrays.stream(ys, 0, size).filter(Double::isFinite).count();
  }

  double[][] coordinates() {
    return new double[][] {Arrays.copyOf(xs, size), Arrays.copyOf(ys, size)};
  }
}
