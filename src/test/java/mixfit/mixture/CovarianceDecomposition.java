package mixfit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.settings.Covariance;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;

/** Takes covariances apart into volume, shape and orientation, with none of the product's code. */
public final class CovarianceDecomposition {
  private CovarianceDecomposition() {}

  public static SimpleMatrix covariance(GaussianFactor gaussians, int g) {
    int dimension = gaussians.dimension();
    return new SimpleMatrix(dimension, dimension, true, gaussians.covariance(g).matrix());
  }

  /** Returns the axes, as columns, that a model gives a component. */
  public static SimpleMatrix axes(Covariance model, GaussianFactor gaussians, int g) {
    char orientation = model.name().charAt(2);
    SimpleMatrix axes = SimpleMatrix.identity(gaussians.dimension());
    if (orientation != 'I') {
      SimpleEVD<SimpleMatrix> eigen = covariance(gaussians, orientation == 'E' ? 0 : g).eig();
      List<Integer> order =
          IntStream.range(0, gaussians.dimension())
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
  public static SimpleMatrix logVariances(Covariance model, GaussianFactor gaussians, int g) {
    SimpleMatrix axes = axes(model, gaussians, g);
    return axes.transpose().mult(covariance(gaussians, g)).mult(axes).diag().elementLog();
  }

  public static SimpleMatrix compose(SimpleMatrix axes, SimpleMatrix logVariances) {
    SimpleMatrix along = SimpleMatrix.diag(logVariances.elementExp().getDDRM().data);
    return axes.mult(along).mult(axes.transpose());
  }

  /** Asserts that Gaussian components have the ties that the model's letters name. */
  public static void assertObey(Covariance model, Factor components) {
    if (!(components instanceof GaussianFactor gaussians)) {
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
