package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.data.SideColumn;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.moments.Moments;
import mixfit.math.TruncatedNormal;
import mixfit.math.Vectors;

/**
 * A block's censored and rounded cells, given the rest of their rows, under one Gaussian or t.
 *
 * <p>Each such cell gets a truncated normal q_j, with precision u P_jj and the mean that the other
 * cells' expectations give it; P is the precision of the columns that are not missing, and u is 1
 * for a Gaussian. This mean field gives ln p ≥ ln f(E x) − ½ Σ P_jj Var x_j + Σ entropy(q_j), with
 * equality for a Gaussian that is diagonal or has one such cell in the row.
 */
final class IntervalCells {
  private static final int MAX_SWEEPS = 500;

  /**
   * The sweeps end when no expectation moves by this many deviations. The bound's error is its
   * square.
   */
  private static final double SETTLED = 1e-6;

  private final Block block;
  private final double[] mean;
  private final CovarianceMatrix covariance;
  private final double freedom;
  private final int[] columns;
  private final double[][] lower;
  private final double[][] upper;
  private final double[][] expected;
  private final double[][] variances;
  private final double[] distances;
  private final double[] entropies;
  private final List<Stretch> stretches = new ArrayList<>();

  /**
   * Rows with one missing pattern.
   *
   * @param precisions for each column with bounds, its row of P
   * @param slopes for each such column, the regression of the missing columns on it
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stretch(MissingPattern pattern, double[][] precisions, double[][] slopes) {}

  /** Takes the degrees of freedom of a t, or infinity. */
  IntervalCells(Block block, double[] mean, CovarianceMatrix covariance, double freedom) {
    this.block = block;
    this.mean = mean;
    this.covariance = covariance;
    this.freedom = freedom;
    columns =
        IntStream.range(0, mean.length)
            .filter(j -> block.side(SideColumn.Kind.LOWER_BOUND, j) != null)
            .toArray();
    lower = sides(SideColumn.Kind.LOWER_BOUND);
    upper = sides(SideColumn.Kind.UPPER_BOUND);
    expected = block.numbers().clone();
    for (int j : columns) {
      expected[j] = expected[j].clone();
    }
    variances = new double[columns.length][block.rows()];
    distances = new double[block.rows()];
    entropies = new double[block.rows()];
    int next = 0;
    for (MissingPattern pattern : block.patterns()) {
      solve(new MissingPattern(next, pattern.from(), new int[0]));
      solve(pattern);
      next = pattern.to();
    }
    solve(new MissingPattern(next, block.rows(), new int[0]));
  }

  private double[][] sides(SideColumn.Kind kind) {
    return Arrays.stream(columns).mapToObj(j -> block.side(kind, j)).toArray(double[][]::new);
  }

  private void solve(MissingPattern pattern) {
    if (pattern.from() == pattern.to()) {
      return;
    }
    int[] missing = pattern.missing();
    Stretch stretch =
        new Stretch(
            pattern, new double[columns.length][], new double[columns.length][missing.length]);
    double[] inverse =
        covariance.isDiagonal() || missing.length == 0
            ? null
            : covariance.precisionOf(missing).precision();
    for (int c = 0; c < columns.length; c++) {
      double[] row = covariance.precisionRow(columns[c]);
      for (int a = 0; inverse != null && a < missing.length; a++) {
        for (int b = 0; b < missing.length; b++) {
          stretch.slopes()[c][a] -= inverse[a * missing.length + b] * row[missing[b]];
        }
      }
      for (int a = 0; inverse != null && a < missing.length; a++) {
        Vectors.addScaled(row, stretch.slopes()[c][a], covariance.precisionRow(missing[a]));
      }
      stretch.precisions()[c] = row;
    }
    stretches.add(stretch);
    int[] open = new int[columns.length];
    double[] residual = new double[mean.length];
    for (int i = pattern.from(); i < pattern.to(); i++) {
      int count = 0;
      for (int c = 0; c < columns.length; c++) {
        if (!Double.isNaN(lower[c][i])) {
          open[count++] = c;
        }
      }
      if (count > 0) {
        for (int j = 0; j < mean.length; j++) {
          residual[j] = expected[j][i] - mean[j];
        }
        for (int j : missing) {
          residual[j] = 0;
        }
        solveRow(stretch, i, Arrays.copyOf(open, count), residual);
      }
    }
  }

  private void solveRow(Stretch stretch, int i, int[] open, double[] residual) {
    boolean student = Double.isFinite(freedom);
    boolean coupled = student || (open.length > 1 && !covariance.isDiagonal());
    int observed = mean.length - stretch.pattern().missing().length;
    double distance = student ? distance(stretch.pattern().missing(), residual) : 0;
    double[] pulls = new double[open.length];
    for (int k = 0; k < open.length; k++) {
      pulls[k] = Vectors.dot(stretch.precisions()[open[k]], residual);
    }
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < (coupled ? MAX_SWEEPS : 1) && change > SETTLED; sweep++) {
      double weight = student ? (freedom + observed) / (freedom + distance + distances[i]) : 1;
      change = 0;
      distances[i] = 0;
      entropies[i] = 0;
      for (int k = 0; k < open.length; k++) {
        int c = open[k];
        int j = columns[c];
        double[] row = stretch.precisions()[c];
        double deviation = 1 / Math.sqrt(weight * row[j]);
        double centre = expected[j][i] - pulls[k] / row[j];
        TruncatedNormal cell =
            TruncatedNormal.between(
                (lower[c][i] - centre) / deviation, (upper[c][i] - centre) / deviation);
        double move = centre + deviation * cell.mean() - expected[j][i];
        double variance = deviation * deviation * cell.variance();
        change =
            Math.max(
                change,
                Math.abs(move) / deviation
                    + Math.abs(variance - variances[c][i]) * row[j] * weight);
        expected[j][i] += move;
        distance += move * (2 * pulls[k] + move * row[j]);
        for (int m = 0; m < open.length; m++) {
          pulls[m] += move * row[columns[open[m]]];
        }
        variances[c][i] = variance;
        distances[i] += row[j] * variance;
        entropies[i] += cell.entropy() + Math.log(deviation);
      }
    }
  }

  /** Returns the squared Mahalanobis distance of the columns that are not missing. */
  private double distance(int[] missing, double[] residual) {
    double whole = covariance.squaredDistance(new double[residual.length], residual);
    if (missing.length == 0 || covariance.isDiagonal()) {
      return whole;
    }
    double[] pulls =
        Arrays.stream(missing)
            .mapToDouble(j -> Vectors.dot(covariance.precisionRow(j), residual))
            .toArray();
    return whole - covariance.precisionOf(missing).squaredDistance(new double[pulls.length], pulls);
  }

  /** Returns the block with each such cell at its expectation. */
  Block expected() {
    return block.withNumbers(expected);
  }

  /** Returns, for each row, Σ P_jj Var x_j: what its cells add to the expected squared distance. */
  double[] distances() {
    return distances;
  }

  /** Returns, for each row, the sum of its cells' entropies. */
  double[] entropies() {
    return entropies;
  }

  /** Adds the cells' variances to the scatter, with what they pass on to the missing cells. */
  void addVariances(double[] weights, Moments moments, double[] sums, int offset) {
    for (Stretch stretch : stretches) {
      int[] missing = stretch.pattern().missing();
      for (int c = 0; c < columns.length; c++) {
        double total = 0;
        for (int i = stretch.pattern().from(); i < stretch.pattern().to(); i++) {
          total += weights[i] * variances[c][i];
        }
        int j = columns[c];
        sums[offset + moments.index(mean.length, j, j)] += total;
        double[] slopes = stretch.slopes()[c];
        for (int a = 0; total != 0 && !covariance.isDiagonal() && a < missing.length; a++) {
          for (int b = moments.isFull() ? 0 : a; b <= a; b++) {
            sums[offset + moments.index(mean.length, missing[a], missing[b])] +=
                total * slopes[a] * slopes[b];
          }
          if (moments.isFull()) {
            sums[
                    offset
                        + moments.index(
                            mean.length, Math.max(j, missing[a]), Math.min(j, missing[a]))] +=
                total * slopes[a];
          }
        }
      }
    }
  }
}
