package mixfit.family.independent;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.Parameterisation;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.mixture.StatisticsForm;

/** Free parameters for each component and column. The option prior has no part in it. */
final class IndependentModel implements ComponentFamily, FactorModel {
  /** The columns' statistics, one after another. */
  @SuppressWarnings("ArrayRecordComponent")
  record Slices(int[] offsets) implements StatisticsForm {
    @Override
    public int size(Factor factor) {
      return offsets[offsets.length - 1];
    }

    @Override
    public double addSquares(double sum, FactorStatistics statistics, int component) {
      double[] slice = statistics.slice(component);
      return sum + Vectors.dot(slice, slice);
    }

    double[] of(FactorStatistics statistics, int component, int column) {
      return statistics.slice(component, offsets[column], offsets[column + 1] - offsets[column]);
    }
  }

  private interface Theta {
    double[] of(int component, int column);
  }

  private final Function<double[][][], IndependentFactor> factory;
  private final List<ColumnModel> columns;
  private final Slices slices;

  IndependentModel(Function<double[][][], IndependentFactor> factory, List<ColumnModel> columns) {
    this.factory = factory;
    this.columns = columns;
    int[] offsets = new int[columns.size() + 1];
    for (int j = 0; j < columns.size(); j++) {
      offsets[j + 1] = offsets[j] + columns.get(j).statistics();
    }
    slices = new Slices(offsets);
  }

  private IndependentFactor factor(int components, Theta theta) {
    double[][][] thetas = new double[components][columns.size()][];
    for (int g = 0; g < components; g++) {
      for (int j = 0; j < columns.size(); j++) {
        thetas[g][j] = theta.of(g, j);
        if (!Double.isFinite(Vectors.sum(thetas[g][j]))) {
          throw CollapseException.emptied();
        }
      }
    }
    return factory.apply(thetas);
  }

  @Override
  public FactorModel model(
      Specification specification, Regularisation regularisation, int components) {
    return this;
  }

  @Override
  public Factor marginal(int components) {
    return factor(components, (g, j) -> columns.get(j).marginal());
  }

  @Override
  public StatisticsForm startStatistics() {
    return slices;
  }

  /**
   * A tenth of each component's rows are as those of all the components, so that none starts as a
   * spike.
   */
  @Override
  public Factor start(FactorStatistics statistics) {
    return factor(
        statistics.size(),
        (g, j) -> {
          double[] own = slices.of(statistics, g, j);
          double borrowed = (1 + statistics.count(g) / 10) / statistics.total();
          for (int h = 0; h < statistics.size(); h++) {
            Vectors.addScaled(own, borrowed, slices.of(statistics, h, j));
          }
          return columns.get(j).mStep(own, columns.get(j).marginal());
        });
  }

  @Override
  public StatisticsForm statistics() {
    return slices;
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    return factor(
        statistics.size(),
        (g, j) ->
            columns
                .get(j)
                .mStep(slices.of(statistics, g, j), ((IndependentFactor) previous).theta(g, j)));
  }

  @Override
  public FactorModel withPartialMStep() {
    return new IndependentModel(
        factory, columns.stream().map(ColumnModel::withPartialMStep).toList());
  }

  @Override
  public double penalty(Factor factor) {
    double penalty = 0;
    for (int g = 0; g < factor.size(); g++) {
      for (int j = 0; j < columns.size(); j++) {
        penalty += columns.get(j).penalty(((IndependentFactor) factor).theta(g, j));
      }
    }
    return penalty;
  }

  @Override
  public long parameters(int components) {
    return (long) components * columns.size() * columns.get(0).parameters();
  }

  @Override
  public Optional<Parameterisation<Factor, FactorStatistics>> parameterisation(
      Factor base, FactorStatistics statistics) {
    return Optional.of(new Coordinates((IndependentFactor) base, statistics));
  }

  /** Each column's own coordinates, over the roots of their information. */
  private final class Coordinates implements Parameterisation<Factor, FactorStatistics> {
    private final IndependentFactor base;
    private final int each = columns.get(0).parameters();
    private final double[] units;

    Coordinates(IndependentFactor base, FactorStatistics statistics) {
      this.base = base;
      units = new double[(int) parameters(base.size())];
      for (int g = 0; g < base.size(); g++) {
        for (int j = 0; j < columns.size(); j++) {
          double[] information =
              columns.get(j).information(base.theta(g, j), slices.of(statistics, g, j));
          // A parameter on its way to a bound has next to no information, and takes no longer steps
          // for that.
          for (int k = 0; k < each; k++) {
            units[first(g, j) + k] = 1 / Math.sqrt(Math.max(information[k], MIN_COUNT));
          }
        }
      }
    }

    private int first(int component, int column) {
      return (component * columns.size() + column) * each;
    }

    @Override
    public int size() {
      return units.length;
    }

    @Override
    public Factor at(double[] step, int offset) {
      return factor(
          base.size(),
          (g, j) ->
              columns
                  .get(j)
                  .moved(
                      base.theta(g, j),
                      IntStream.range(first(g, j), first(g, j) + each)
                          .mapToDouble(k -> units[k] * step[offset + k])
                          .toArray()));
    }

    @Override
    public void gradient(Factor point, FactorStatistics statistics, double[] out, int offset) {
      for (int g = 0; g < base.size(); g++) {
        for (int j = 0; j < columns.size(); j++) {
          double[] slopes =
              columns
                  .get(j)
                  .gradient(((IndependentFactor) point).theta(g, j), slices.of(statistics, g, j));
          for (int k = 0, at = first(g, j); k < each; k++, at++) {
            out[offset + at] = units[at] * slopes[k];
          }
        }
      }
    }
  }
}
