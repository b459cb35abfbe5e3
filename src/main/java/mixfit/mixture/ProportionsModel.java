package mixfit.mixture;

import java.util.Arrays;
import mixfit.math.Vectors;

/**
 * Weights that are the same in every row.
 *
 * @param isFree whether each component has its own; if not, only the noise's differs
 * @param rows n, the rows' total weight
 */
public record ProportionsModel(boolean isFree, double rows) implements MixingModel {
  /** Sets π_g = n_g / n, or the mean of those if they are held equal. */
  @Override
  public Mixing mStep(SufficientStatistics statistics) {
    Mixture shape = statistics.source();
    double[] counts = statistics.counts();
    if (shape.noise() != null) {
      counts[shape.size()] = Math.max(counts[shape.size()], MixtureModel.MIN_NOISE * rows);
    }
    return new Proportions(allWeights(shape, Vectors.normalised(freeWeights(shape, counts))));
  }

  @Override
  public long parameters(int components) {
    return isFree ? components - 1 : 0;
  }

  @Override
  public Mixing adopt(Mixing start) {
    return start instanceof Proportions ? start : new Proportions(start.weights());
  }

  @Override
  public Mixing offBoundary(Mixture base, SufficientStatistics statistics, SimplexBoundary step) {
    double[] next = mStep(statistics).weights();
    double[] floors = base.weights().clone();
    if (base.noise() != null) {
      floors[base.size()] = MixtureModel.MIN_NOISE;
    }
    return new Proportions(
        step.moved(base.weights(), next, Vectors.scaled(statistics.total(), next), floors));
  }

  @Override
  public Parameterisation<Mixing, SufficientStatistics> parameterisation(
      Mixture base, SufficientStatistics statistics) {
    SimplexParameterisation simplex =
        new SimplexParameterisation(freeWeights(base, base.weights()), statistics.total());
    return new Parameterisation<>() {
      @Override
      public int size() {
        return simplex.size();
      }

      @Override
      public Mixing at(double[] step, int offset) {
        return new Proportions(allWeights(base, simplex.at(step, offset)));
      }

      @Override
      public void gradient(Mixing point, SufficientStatistics atPoint, double[] out, int offset) {
        simplex.gradient(
            freeWeights(base, point.weights()), freeWeights(base, atPoint.counts()), out, offset);
      }
    };
  }

  /** Sums values, one a component, over the components whose weights are tied together. */
  public double[] freeWeights(Mixture shape, double[] values) {
    if (isFree) {
      return values;
    }
    double tied = Vectors.sum(Arrays.copyOf(values, shape.size()));
    return shape.noise() == null ? new double[] {tied} : new double[] {tied, values[shape.size()]};
  }

  /** Divides the free weights among the components. */
  public double[] allWeights(Mixture shape, double[] free) {
    if (isFree) {
      return free;
    }
    double[] weights = new double[shape.componentCount()];
    Arrays.setAll(weights, g -> g < shape.size() ? free[0] / shape.size() : free[1]);
    return weights;
  }
}
