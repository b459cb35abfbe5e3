package mixfit.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.family.gaussian.Gaussians;
import mixfit.settings.Covariance;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;

/** Takes covariances apart into volume, shape and orientation, with none of the product's code. */
public final class Shapes {
  private Shapes() {}

  public static SimpleMatrix covariance(Gaussians gaussians, int g) {
    int width = gaussians.width();
    return new SimpleMatrix(width, width, true, gaussians.spread(g).matrix());
  }

  /** Returns the axes, as columns, that a model gives a component. */
  public static SimpleMatrix axes(Covariance model, Gaussians gaussians, int g) {
    char orientation = model.name().charAt(2);
    SimpleMatrix axes = SimpleMatrix.identity(gaussians.width());
    if (orientation != 'I') {
      SimpleEVD<SimpleMatrix> eigen = covariance(gaussians, orientation == 'E' ? 0 : g).eig();
      List<Integer> order =
          IntStream.range(0, gaussians.width())
              .boxed()
              .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
              .toList();
      for (int k = 0; k < order.size(); k++) {
        axes.setColumn(k, eigen.getEigenVector(order.get(k)));
      }
    }
    return axes;
  }

  /** Returns the logarithms of a component's variances along its axes. */
  public static SimpleMatrix logVariances(Covariance model, Gaussians gaussians, int g) {
    SimpleMatrix axes = axes(model, gaussians, g);
    return axes.transpose().mult(covariance(gaussians, g)).mult(axes).diag().elementLog();
  }

  public static SimpleMatrix compose(SimpleMatrix axes, SimpleMatrix logVariances) {
    SimpleMatrix along = SimpleMatrix.diag(logVariances.elementExp().getDDRM().data);
    return axes.mult(along).mult(axes.transpose());
  }

  /** Asserts that Gaussian components have the ties that the model's letters name. */
  public static void assertObey(Covariance model, Components components) {
    if (!(components instanceof Gaussians gaussians)) {
      return;
    }
    SimpleMatrix first = logVariances(model, gaussians, 0);
    for (int g = 0; g < gaussians.size(); g++) {
      SimpleMatrix own = logVariances(model, gaussians, g);
      SimpleMatrix covariance = covariance(gaussians, g);
      assertThat(compose(axes(model, gaussians, g), own).minus(covariance).normF())
          .as("orientation")
          .isLessThan(1e-8 * covariance.normF());
      if (model.name().charAt(0) == 'E') {
        assertThat(own.elementSum()).as("volume").isCloseTo(first.elementSum(), within(1e-8));
      }
      if (model.name().charAt(1) != 'V') {
        SimpleMatrix shape = model.name().charAt(1) == 'E' ? own.minus(first) : own;
        assertThat(shape.elementMax() - shape.elementMin()).as("shape").isLessThan(1e-8);
      }
    }
  }
}
