package mixfit.family.exponential;

import java.util.Arrays;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.data.SideColumn;
import mixfit.family.moments.Moments;
import mixfit.mixture.Factor;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;

/**
 * The exponential E-step on one block. The distribution has no memory: given x ≥ t, x − t has the
 * same one. So truncation at t is a shift, and a cell [a, b] is a plus a cell [0, b − a].
 */
final class ExponentialOnBlock implements Factor.OnBlock {
  private final Workspace workspace = Workspace.current();
  private final ExponentialFactor factor;
  private final Block recorded;
  private final boolean bounded;

  /** The rows, each cell at the least value that it stands for, less any truncation. */
  private final Block block;

  ExponentialOnBlock(ExponentialFactor factor, Block recorded) {
    this.factor = factor;
    this.recorded = recorded;
    bounded = recorded.has(SideColumn.Kind.LOWER_BOUND);
    boolean plain = !bounded && factor.units().length == 0;
    block =
        plain
            ? recorded
            : recorded.withNumbers(
                IntStream.range(0, factor.dimension())
                    .mapToObj(this::shifted)
                    .toArray(double[][]::new));
  }

  private double[] shifted(int column) {
    double[] values = recorded.numbers()[column].clone();
    double[] lower = recorded.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] from = recorded.side(SideColumn.Kind.TRUNCATION, column);
    // Jensen's bound puts a rounded cell at its middle, which for 0 is a quarter of the unit.
    double least = factor.units().length == 0 ? 0 : factor.units()[column] / 4;
    for (int i = 0; i < recorded.rows(); i++) {
      double value =
          lower == null || Double.isNaN(lower[i])
              ? Math.max(values[i], least)
              : Math.max(0, lower[i]);
      values[i] = value - (from == null ? 0 : Math.max(0, from[i]));
    }
    for (MissingPattern pattern : recorded.patterns()) {
      if (Arrays.binarySearch(pattern.missing(), column) >= 0) {
        Arrays.fill(values, pattern.from(), pattern.to(), 0);
      }
    }
    return values;
  }

  /** Returns the width of each row's cell in a column, NaN where it has no bounds. */
  private double[] widths(int column) {
    double[] lower = recorded.side(SideColumn.Kind.LOWER_BOUND, column);
    double[] upper = recorded.side(SideColumn.Kind.UPPER_BOUND, column);
    return lower == null || upper == null
        ? new double[0]
        : IntStream.range(0, lower.length)
            .mapToDouble(i -> upper[i] - Math.max(0, lower[i]))
            .toArray();
  }

  @Override
  public void logDensity(int g, double constant, double[] out) {
    double[] rates = factor.rates(g);
    workspace
        .kernel()
        .exponentialLogDensity(
            block.numbers(), block.rows(), rates, constant + factor.logPeak(g), out);
    // A missing cell holds 0, so only its constant has to go.
    for (MissingPattern pattern : block.patterns()) {
      double surplus = 0;
      for (int j : pattern.missing()) {
        surplus += Math.log(rates[j]);
      }
      for (int i = pattern.from(); i < pattern.to(); i++) {
        out[i] -= surplus;
      }
    }
    for (int j = 0; bounded && j < rates.length; j++) {
      double[] widths = widths(j);
      for (int i = 0; i < widths.length; i++) {
        // P = f(a) θ (1 − exp(−w / θ)).
        out[i] +=
            Double.isNaN(widths[i]) ? 0 : Math.log(-Math.expm1(-widths[i] * rates[j]) / rates[j]);
      }
    }
  }

  @Override
  public void addStatistics(
      int g, double[] responsibilities, StatisticsForm form, double[] sums, int offset) {
    double[] mean = factor.mean(g);
    // A missing cell is expected at the mean.
    Moments.FIRST.add(block, workspace.filled(block, mean), responsibilities, mean, sums, offset);
    for (int j = 0; bounded && j < mean.length; j++) {
      double[] widths = widths(j);
      for (int i = 0; i < widths.length; i++) {
        if (!Double.isNaN(widths[i])) {
          // E[x − a] = θ − w / (exp(w / θ) − 1).
          double shortfall =
              Double.isInfinite(widths[i]) ? 0 : widths[i] / Math.expm1(widths[i] / mean[j]);
          sums[offset + 1 + j] += responsibilities[i] * (mean[j] - shortfall);
        }
      }
    }
  }
}
