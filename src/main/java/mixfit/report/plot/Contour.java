package mixfit.report.plot;

import java.util.List;
import java.util.Optional;
import mixfit.document.Component;

/**
 * The curve of equal density that encloses probability p of a component, in two attributes. A
 * Gaussian's has the Mahalanobis radius √(−2 ln(1 − p)).
 */
enum Contour {
  INNER(0.5),
  OUTER(0.95);

  private static final int SEGMENTS = 96;

  private final double probability;

  Contour(double probability) {
    this.probability = probability;
  }

  /** Returns the family's own curve, or else the ellipse of the component's moments. */
  Series of(Component component, int x, int y) {
    Component.Place across = component.place(x);
    Component.Place up = component.place(y);
    Optional<double[][]> own =
        across.isBeside(up)
            ? across
                .factor()
                .family()
                .contour(across.factor(), across.index(), up.index(), probability)
            : Optional.empty();
    if (own.isPresent()) {
      return Series.of(List.of(own.get()), point -> point[0], point -> point[1]);
    }
    double[] mean = component.mean();
    double radius = Math.sqrt(across.factor().family().squaredRadius(across.factor(), probability));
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
