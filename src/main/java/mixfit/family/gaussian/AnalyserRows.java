package mixfit.family.gaussian;

import java.util.ArrayList;
import java.util.List;
import mixfit.data.Block;
import mixfit.data.MissingPattern;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.FactorCovariance;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;

/**
 * One block under one factor analyser, at O(dq) a row. With z = x − μ and its missing cells at 0,
 * the latent factors have the mean f = K⁻¹Bz, and δ = z′Ψ⁻¹z − (Bz)′f.
 */
final class AnalyserRows implements NormalRows {
  private static final int[] NONE = {};

  private final Block block;
  private final double[] mean;
  private final FactorCovariance covariance;
  private final double[] rounding;
  private final int factors;

  /** The block's runs of rows with the same missing cells, the complete ones too. */
  private final List<Run> runs = new ArrayList<>();

  /** E[f | x] as [factor][row]. */
  private final double[][] latent;

  private final double[] distances;

  /**
   * Rows with one K.
   *
   * @param rounded BHB′ over their observed columns, for the rounding's variances H
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Run(
      int from, int to, int[] missing, CovarianceMatrix precision, double[] rounded) {}

  AnalyserRows(AnalyserFactor factor, int component, Block block) {
    this.block = block;
    mean = factor.mean(component);
    covariance = factor.covariance(component);
    rounding = factor.rounding();
    factors = covariance.factors();
    double[] rounded = new double[factors * factors];
    for (int j = 0; j < rounding.length; j++) {
      addRounding(rounded, j, 1);
    }
    int next = 0;
    for (MissingPattern pattern : block.patterns()) {
      addRun(next, pattern.from(), NONE, rounded);
      addRun(pattern.from(), pattern.to(), pattern.missing(), rounded);
      next = pattern.to();
    }
    addRun(next, block.rows(), NONE, rounded);
    latent = new double[factors][block.rows()];
    distances = new double[block.rows()];
    project();
  }

  private void addRounding(double[] rounded, int column, int sign) {
    double[][] scores = covariance.scores();
    for (int k = 0; k < factors; k++) {
      double scaled = sign * rounding[column] * scores[k][column];
      for (int l = 0; l < factors; l++) {
        rounded[k * factors + l] += scaled * scores[l][column];
      }
    }
  }

  private void addRun(int from, int to, int[] missing, double[] complete) {
    if (from < to) {
      double[] rounded = complete.clone();
      for (int a = 0; rounding.length > 0 && a < missing.length; a++) {
        addRounding(rounded, missing[a], -1);
      }
      runs.add(new Run(from, to, missing, covariance.latentPrecision(missing), rounded));
    }
  }

  private void project() {
    double[][] numbers = Workspace.current().filled(block, mean);
    double[][] projected = new double[factors][distances.length];
    double[] deviations = new double[distances.length];
    double unexplained = 0;
    for (int j = 0; j < mean.length; j++) {
      double precision = 1 / covariance.uniquenesses()[j];
      addSquares(numbers[j], mean[j], precision, deviations, distances);
      for (int k = 0; k < factors; k++) {
        Vectors.addScaled(projected[k], covariance.scores()[k][j], deviations);
      }
      unexplained += rounding.length == 0 ? 0 : rounding[j] * precision;
    }
    for (Run run : runs) {
      double[] posterior = run.precision().precision();
      double added = unexplained - Vectors.dot(posterior, run.rounded());
      for (int a = 0; rounding.length > 0 && a < run.missing().length; a++) {
        added -= rounding[run.missing()[a]] / covariance.uniquenesses()[run.missing()[a]];
      }
      for (int k = 0; k < factors; k++) {
        for (int l = 0; l < factors; l++) {
          addScaled(latent[k], posterior[k * factors + l], projected[l], run);
        }
        for (int i = run.from(); i < run.to(); i++) {
          distances[i] -= latent[k][i] * projected[k][i];
        }
      }
      for (int i = run.from(); i < run.to(); i++) {
        distances[i] = Math.max(0, distances[i]) + added;
      }
    }
  }

  private static void addSquares(
      double[] values, double centre, double precision, double[] deviations, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      double deviation = values[i] - centre;
      deviations[i] = deviation;
      sums[i] += precision * deviation * deviation;
    }
  }

  private static void addScaled(double[] target, double multiple, double[] values, Run run) {
    for (int i = run.from(), to = run.to(); i < to; i++) {
      target[i] += multiple * values[i];
    }
  }

  @Override
  public void exponents(double constant, double[] out) {
    for (int i = 0; i < distances.length; i++) {
      out[i] = constant - distances[i] / 2;
    }
  }

  /** |Σ_oo| = |K| Π_o ψ_j, with the K of the observed columns. */
  @Override
  public void marginalise(double[] out) {
    for (Run run : runs) {
      double change =
          covariance.latentPrecision(NONE).logDeterminant() - run.precision().logDeterminant();
      for (int j : run.missing()) {
        change += GaussianFactor.LOG_TWO_PI + Math.log(covariance.uniquenesses()[j]);
      }
      for (int i = run.from(); change != 0 && i < run.to(); i++) {
        out[i] += change / 2;
      }
    }
  }

  @Override
  public void addMoments(
      double[] weights, double[] responsibilities, StatisticsForm form, double[] sums, int offset) {
    AnalyserMoments moments = (AnalyserMoments) form;
    int dimension = mean.length;
    double[] first = new double[dimension];
    double[] squares = new double[dimension];
    double[][] crossed = new double[factors][dimension];
    double[] latentSquares = new double[factors * factors];
    double[] deviations = new double[dimension];
    for (Run run : runs) {
      double weight = 0;
      double count = 0;
      for (int i = run.from(); i < run.to(); i++) {
        if (weights[i] == 0) {
          continue;
        }
        weight += weights[i];
        count += responsibilities[i];
        expect(i, run.missing(), deviations);
        addPowers(weights[i], deviations, first, squares);
        for (int k = 0; k < factors; k++) {
          double weighted = weights[i] * latent[k][i];
          Vectors.addScaled(crossed[k], weighted, deviations);
          sums[offset + moments.latent(dimension) + k] += weighted;
          for (int l = 0; l < factors; l++) {
            latentSquares[k * factors + l] += weighted * latent[l][i];
          }
        }
      }
      sums[offset] += weight;
      if (weight > 0) {
        Vectors.addScaled(latentSquares, 1, addUncertainty(run, weight, count, squares, crossed));
      }
    }
    add(first, sums, offset + 1);
    add(squares, sums, offset + 1 + dimension);
    add(latentSquares, sums, offset + moments.latentSquares(dimension));
    for (int k = 0; k < factors; k++) {
      add(crossed[k], sums, offset + moments.crossed(dimension, k));
    }
  }

  /** Sets a row's z, where a missing cell has its expectation λ_j′f. */
  private void expect(int row, int[] missing, double[] deviations) {
    double[][] numbers = block.numbers();
    for (int j = 0; j < deviations.length; j++) {
      deviations[j] = numbers[j][row] - mean[j];
    }
    for (int j : missing) {
      deviations[j] = 0;
      for (int k = 0; k < factors; k++) {
        deviations[j] += covariance.loadings()[k][j] * latent[k][row];
      }
    }
  }

  private static void addPowers(double weight, double[] values, double[] first, double[] squares) {
    for (int j = 0; j < values.length; j++) {
      double weighted = weight * values[j];
      first[j] += weighted;
      squares[j] += weighted * values[j];
    }
  }

  /** Adds what missing cells and rounding leave unknown, and returns the summed covariance of f. */
  private double[] addUncertainty(
      Run run, double weight, double count, double[] squares, double[][] crossed) {
    double[] posterior = run.precision().precision();
    double[] spread = Vectors.scaled(count, posterior);
    if (rounding.length > 0) {
      Vectors.addScaled(spread, weight, Matrices.sandwich(posterior, run.rounded(), factors));
    }
    for (int j = 0, skipped = 0; j < mean.length; j++) {
      double[] withLatent;
      if (skipped < run.missing().length && run.missing()[skipped] == j) {
        skipped++;
        double[] loading = FactorCovariance.column(covariance.loadings(), j);
        withLatent = Matrices.apply(spread, loading);
        squares[j] += Vectors.dot(loading, withLatent) + count * covariance.uniquenesses()[j];
      } else if (rounding.length > 0) {
        withLatent =
            Vectors.scaled(
                weight * rounding[j],
                Matrices.apply(posterior, FactorCovariance.column(covariance.scores(), j)));
        squares[j] += weight * rounding[j];
      } else {
        continue;
      }
      for (int k = 0; k < factors; k++) {
        crossed[k][j] += withLatent[k];
      }
    }
    return spread;
  }

  private static void add(double[] values, double[] sums, int offset) {
    for (int e = 0; e < values.length; e++) {
      sums[offset + e] += values[e];
    }
  }
}
