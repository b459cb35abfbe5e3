package mixfit.family.periodic;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import mixfit.mixture.ColumnScale;

/** The scale on which x and x + P are the same point. */
record Circle(double period) implements ColumnScale {
  @Override
  public boolean isOrdered() {
    return false;
  }

  @Override
  public double canonical(double value) {
    return VonMises.wrapped(value, period);
  }

  @Override
  public double[] repeats() {
    return new double[] {0, -period, period};
  }

  @Override
  public double difference(double value, double centre) {
    return Math.IEEEremainder(value - centre, period);
  }

  /** Returns the mean direction. A circular variance is −2 ln R, for the resultant's length R. */
  @Override
  public double mean(double[] shares, IntToDoubleFunction means, IntToDoubleFunction variances) {
    double radians = 2 * Math.PI / period;
    double sine = 0;
    double cosine = 0;
    for (int g = 0; g < shares.length; g++) {
      double length = shares[g] * Math.exp(-variances.applyAsDouble(g) * radians * radians / 2);
      double angle = radians * means.applyAsDouble(g);
      sine += length * Math.sin(angle);
      cosine += length * Math.cos(angle);
    }
    return (Math.atan2(sine, cosine) / radians + period) % period;
  }

  @Override
  public Interval span(Interval values) {
    return new Interval(0, period);
  }

  @Override
  public List<DoubleUnaryOperator> coordinates() {
    return List.of(
        value -> Math.sin(2 * Math.PI * value / period),
        value -> Math.cos(2 * Math.PI * value / period));
  }
}
