package mixfit.family.gaussian;

import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.mixture.CollapseException;

/**
 * For each missing pattern m of a block, the inverse of P_mm, where P = Σ⁻¹. It is the missing
 * cells' conditional covariance. A block may have as many patterns as rows, so all lie in one
 * array.
 */
final class PatternRoots {
  private final CovarianceMatrix covariance;
  private final int[] offsets;

  /** P_mm = L L′ for each pattern: L packed by rows, with the reciprocals of its diagonal. */
  private final double[] roots;

  private final double[] logDeterminants;
  private final double[] inverses;
  private final double[] work;

  PatternRoots(Block block, CovarianceMatrix covariance) {
    this.covariance = covariance;
    MissingPattern[] patterns = block.patterns();
    offsets = new int[patterns.length + 1];
    int widest = 0;
    for (int p = 0; p < patterns.length; p++) {
      int count = patterns[p].missing().length;
      offsets[p + 1] = offsets[p] + count * (count + 1) / 2;
      widest = Math.max(widest, count);
    }
    roots = new double[offsets[patterns.length]];
    inverses = new double[roots.length];
    work = new double[widest];
    logDeterminants = new double[patterns.length];
    for (int p = 0; p < patterns.length; p++) {
      logDeterminants[p] = factorise(patterns[p].missing(), offsets[p]);
    }
  }

  private double factorise(int[] missing, int offset) {
    double[] precision = covariance.precision();
    int dimension = covariance.dimension();
    double logDeterminant = 0;
    double product = 1;
    for (int a = 0, row = offset; a < missing.length; row += ++a) {
      double pivot = precision[missing[a] * (dimension + 1)];
      for (int b = 0, other = offset; b < a; other += ++b) {
        double sum = precision[missing[a] * dimension + missing[b]];
        for (int c = 0; c < b; c++) {
          sum -= roots[row + c] * roots[other + c];
        }
        sum *= roots[other + b];
        roots[row + b] = sum;
        pivot -= sum * sum;
      }
      if (!(pivot > 0)) {
        throw new CollapseException(CovarianceMatrix.SINGULAR);
      }
      roots[row + a] = 1 / Math.sqrt(pivot);
      double next = product * pivot;
      if (next > 1e-200 && next < 1e200) {
        product = next;
      } else {
        logDeterminant += Math.log(pivot);
      }
    }
    return logDeterminant + Math.log(product);
  }

  CovarianceMatrix covariance() {
    return covariance;
  }

  /** Returns ln |P_mm|. */
  double logDeterminant(int pattern) {
    return logDeterminants[pattern];
  }

  /** Overwrites the first {@code count} entries of v with P_mm⁻¹ v. */
  void solve(int pattern, int count, double[] vector) {
    int row = offsets[pattern];
    for (int a = 0; a < count; row += ++a) {
      double sum = vector[a];
      for (int b = 0; b < a; b++) {
        sum -= roots[row + b] * vector[b];
      }
      vector[a] = sum * roots[row + a];
    }
    for (int a = count - 1; a >= 0; a--) {
      row -= a + 1;
      double solved = vector[a] * roots[row + a];
      vector[a] = solved;
      for (int b = 0; b < a; b++) {
        vector[b] -= roots[row + b] * solved;
      }
    }
  }

  /** Adds a multiple of P_mm⁻¹ to the missing columns' part of a packed lower triangle. */
  void addInverse(int pattern, int[] missing, double multiple, double[] sums, int start) {
    int at = invert(pattern, missing.length);
    for (int a = 0; a < missing.length; a++) {
      int row = start + missing[a] * (missing[a] + 1) / 2;
      for (int b = 0; b <= a; b++, at++) {
        sums[row + missing[b]] += multiple * inverses[at];
      }
    }
  }

  /** Adds a multiple of its diagonal to the missing columns' entries of a vector. */
  void addVariances(int pattern, int[] missing, double multiple, double[] sums, int start) {
    int at = invert(pattern, missing.length);
    for (int a = 0; a < missing.length; a++) {
      sums[start + missing[a]] += multiple * inverses[at + a * (a + 3) / 2];
    }
  }

  /** Borders the inverse a row at a time, on first use, and returns where it begins. */
  private int invert(int pattern, int count) {
    int offset = offsets[pattern];
    if (inverses[offset] > 0) {
      return offset;
    }
    for (int a = 0, row = offset; a < count; row += ++a) {
      // work is row a of L⁻¹, and the inverse is the sum of those rows' outer products.
      work[a] = roots[row + a];
      for (int b = 0; b < a; b++) {
        work[b] = -roots[row + b] * work[a];
      }
      for (int b = a - 1, other = row - a; b >= 0; other -= b--) {
        double solved = work[b] * roots[other + b];
        work[b] = solved;
        for (int c = 0; c < b; c++) {
          work[c] -= roots[other + c] * solved;
        }
      }
      for (int b = 0, at = offset; b <= a; b++) {
        for (int c = 0; c <= b; c++, at++) {
          inverses[at] += work[b] * work[c];
        }
      }
    }
    return offset;
  }
}
