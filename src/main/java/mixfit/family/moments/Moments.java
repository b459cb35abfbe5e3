package mixfit.family.moments;

import java.util.Arrays;
import mixfit.data.Block;
import mixfit.kernel.Kernel;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;

/**
 * Sums of z_i = x_i − μ_g, centred on the component's own mean so that an offset costs no digits. A
 * slice holds Σ w_i, the d entries of Σ w_i z_i, then any second moments. The w_i are the
 * responsibilities, unless a family weighs its rows further.
 *
 * @param extra the number of the family's own sums, which have no centre, at the end
 */
public record Moments(Order order, boolean beginsWithCount, int extra) implements StatisticsForm {
  public static final Moments FIRST = new Moments(Order.FIRST, true, 0);
  public static final Moments DIAGONAL = new Moments(Order.DIAGONAL, true, 0);
  public static final Moments FULL = new Moments(Order.FULL, true, 0);

  /** Which second moments there are. */
  public enum Order {
    FIRST,
    /** Σ w_i z_ij² for each column. */
    DIAGONAL,
    /** The lower triangle of Σ w_i z_i z_i′, packed by rows. */
    FULL
  }

  /**
   * Returns the same moments under other w_i than the responsibilities, and more sums after them.
   */
  public Moments reweighted(int more) {
    return new Moments(order, false, more);
  }

  public boolean isFull() {
    return order == Order.FULL;
  }

  public boolean hasSquares() {
    return order != Order.FIRST;
  }

  @Override
  public int size(Factor factor) {
    int dimension = factor.dimension();
    return 1
        + extra
        + dimension
        + switch (order) {
          case FIRST -> 0;
          case DIAGONAL -> dimension;
          case FULL -> dimension * (dimension + 1) / 2;
        };
  }

  /** Returns where, in a slice, the product of two columns lies; row ≥ column. */
  public int index(int dimension, int row, int column) {
    return 1 + dimension + (isFull() ? row * (row + 1) / 2 + column : row);
  }

  /** Adds the moments about a centre of {@code x}, a block's numbers with no cell missing. */
  public void add(
      Block block, double[][] x, double[] weights, double[] centre, double[] sums, int offset) {
    Kernel kernel = Workspace.current().kernel();
    switch (order) {
      case FIRST -> kernel.addFirstMoments(x, block.rows(), weights, centre, sums, offset);
      case DIAGONAL -> kernel.addDiagonalMoments(x, block.rows(), weights, centre, sums, offset);
      case FULL -> kernel.addFullMoments(x, block.rows(), weights, centre, sums, offset);
    }
  }

  @Override
  public double[] recentred(FactorStatistics statistics, int component, Factor centres) {
    return about(statistics, component, centres.mean(component));
  }

  /** With s = point − μ: Σ w (z − s) and Σ w (z − s)(z − s)′, from the sums about μ. */
  double[] about(FactorStatistics statistics, int component, double[] point) {
    double[] moved = statistics.slice(component);
    double[] centre = statistics.source().mean(component);
    int at = 1 + centre.length;
    for (int j = 0; j < centre.length; j++) {
      double shift = point[j] - centre[j];
      double first = moved[1 + j];
      moved[1 + j] -= moved[0] * shift;
      for (int k = isFull() ? 0 : j; hasSquares() && k <= j; k++, at++) {
        moved[at] -= shift * moved[1 + k] + (point[k] - centre[k]) * first;
      }
    }
    return moved;
  }

  /**
   * Each sum is in units of the source's deviations, and a square's counts from its expectation.
   */
  @Override
  public double addSquares(double sum, FactorStatistics statistics, int component) {
    double[] slice = statistics.slice(component);
    Factor source = statistics.source();
    int dimension = source.dimension();
    double[] precisions = new double[dimension];
    double total = sum;
    for (int j = 0; j < dimension; j++) {
      precisions[j] = 1 / source.variance(component, j);
      total += slice[1 + j] * slice[1 + j] * precisions[j];
      if (hasSquares()) {
        double excess = slice[index(dimension, j, j)] * precisions[j] - slice[0];
        total += excess * excess / 2;
      }
      for (int k = 0; isFull() && k < j; k++) {
        double product = slice[index(dimension, j, k)];
        total += product * precisions[j] * product * precisions[k];
      }
    }
    return total;
  }

  /** Returns Σ w x / Σ w of a component's rows; the source's mean if it has none. */
  public static double[] mean(FactorStatistics statistics, int component) {
    double[] mean = statistics.source().mean(component).clone();
    double divisor = statistics.get(component, 0);
    for (int j = 0; divisor > 0 && j < mean.length; j++) {
      mean[j] += statistics.get(component, 1 + j) / divisor;
    }
    return mean;
  }

  /** Returns Σ w (x − point). */
  public static double[] deviations(FactorStatistics statistics, int component, double[] point) {
    double[] centre = statistics.source().mean(component);
    double[] deviations = statistics.slice(component, 1, centre.length);
    double total = statistics.get(component, 0);
    for (int j = 0; j < centre.length; j++) {
      deviations[j] -= total * (point[j] - centre[j]);
    }
    return deviations;
  }

  /** Returns Σ w (x − point)(x − point)′: its diagonal, or under FULL all of it row by row. */
  public static double[] scatter(FactorStatistics statistics, int component, double[] point) {
    int dimension = point.length;
    Moments moments = (Moments) statistics.form();
    double[] about = moments.about(statistics, component, point);
    if (!moments.isFull()) {
      return Arrays.copyOfRange(about, 1 + dimension, 1 + 2 * dimension);
    }
    double[] scatter = new double[dimension * dimension];
    for (int j = 0, at = 1 + dimension; j < dimension; j++) {
      for (int k = 0; k <= j; k++, at++) {
        scatter[j * dimension + k] = about[at];
        scatter[k * dimension + j] = about[at];
      }
    }
    return scatter;
  }
}
