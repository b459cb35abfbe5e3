package mixfit.mixture;

/**
 * Free coordinates around a point of a model. They are scaled so that the expected complete-data
 * information is the identity, which makes steps and gradients independent of units.
 *
 * @param <T> the kind of point
 * @param <S> its sufficient statistics
 */
public interface Parameterisation<T, S> {
  /** A weight or a probability that stands for less than this much of a row has no coordinate. */
  double MIN_COUNT = 1e-3;

  /** Returns the number of coordinates. */
  int size();

  /**
   * Returns the point at the coordinates that start at {@code offset}.
   *
   * @throws CollapseException if that point is degenerate
   */
  T at(double[] step, int offset);

  /**
   * Writes, from {@code offset}, the gradient of the penalised expected log-likelihood at the base
   * or at a point from {@link #at}. With the point's own statistics that is the objective's
   * gradient.
   */
  void gradient(T point, S statistics, double[] out, int offset);
}
