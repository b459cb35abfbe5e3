package mixfit.report.plot;

import mixfit.document.Component;

/**
 * The curve of equal density that encloses probability p of a component, in two attributes. A
 * Gaussian's has the Mahalanobis radius √(−2 ln(1 − p)).
 */
enum Contour {
  INNER(0.5, 1.6783469900166605),
  OUTER(0.95, 4.743864518390577);

  private static final int SEGMENTS = 96;

  private final double probability;

  /** The p-quantile q of Gamma(2, 1). Two exponentials' contour is x / μₓ + y / μᵧ = q. */
  private final double gammaQuantile;

  Contour(double probability, double gammaQuantile) {
    this.probability = probability;
    this.gammaQuantile = gammaQuantile;
  }

  /** Returns an ellipse for a Gaussian, and a triangle at the origin for an exponential. */
  Series of(Component component, int x, int y) {
    double[] mean = component.mean();
    if (!component.hasCovariance()) {
      // The long side has many points, since square-root axes bend it.
      Series triangle = new Series().add(0, 0);
      for (int i = 0; i <= SEGMENTS; i++) {
        double along = Math.pow(Math.sin(Math.PI / 2 * i / SEGMENTS), 2);
        triangle.add(gammaQuantile * mean[x] * (1 - along), gammaQuantile * mean[y] * along);
      }
      return triangle.add(0, 0);
    }
    double radius = Math.sqrt(-2 * Math.log1p(-probability));
    double phase = Math.acos(Math.max(-1, Math.min(1, component.correlation(x, y))));
    Series ellipse = new Series();
    for (int i = 0; i <= SEGMENTS; i++) {
      double angle = 2 * Math.PI * i / SEGMENTS;
      ellipse.add(
          mean[x] + radius * component.deviation(x) * Math.cos(angle),
          mean[y] + radius * component.deviation(y) * Math.cos(angle - phase));
    }
    return ellipse;
  }
}
