package mixfit.family.gaussian;

import java.util.List;
import mixfit.data.Block;
import mixfit.family.gaussian.LatentPosteriors.Run;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.kernel.Kernel;
import mixfit.kernel.Products;
import mixfit.math.Matrices;
import mixfit.mixture.StatisticsForm;
import mixfit.mixture.Workspace;

/**
 * One block under one factor analyser, at O(dq) a row. With z = x − μ and its missing cells at 0,
 * the latent factors have the mean f = K⁻¹Bz, and δ = z′Ψ⁻¹z − (Bz)′f.
 */
final class AnalyserRows implements NormalRows {
  private final Block block;
  private final double[] mean;
  private final LowRankCovariance covariance;
  private final double[] rounding;
  private final int latentCount;
  private final List<Run> runs;

  /** This covariance over the one whose runs these are. */
  private final double multiple;

  /** Bz and E[f | x], as [latent][row]. */
  private final double[][] projected;

  private final double[][] latent;

  AnalyserRows(
      AnalyserFactor factor,
      int component,
      Block block,
      LatentPosteriors posteriors,
      double[][] projected) {
    this.block = block;
    this.projected = projected;
    mean = factor.mean(component);
    covariance = factor.covariance(component);
    rounding = factor.rounding();
    latentCount = covariance.latentCount();
    runs = posteriors.runs();
    multiple = covariance.uniquenesses()[0] / posteriors.covariance().uniquenesses()[0];
    latent = Matrices.zeros(latentCount, Kernel.padded(block.rows()));
    for (Run run : runs) {
      for (int k = 0; k < latentCount; k++) {
        for (int l = 0; l < latentCount; l += 4) {
          Products.addFour(
              latent[k], run.posterior()[k], projected, l, latentCount, run.from(), run.to());
        }
      }
    }
  }

  @Override
  public void exponents(double constant, double[] out) {
    Workspace workspace = Workspace.current();
    workspace
        .kernel()
        .diagonalLogDensity(
            workspace.filled(block, mean),
            block.rows(),
            mean,
            covariance.unique().whitener(),
            0,
            out);
    for (int k = 0; k < latentCount; k++) {
      addHalfProducts(projected[k], latent[k], out);
    }
    for (Run run : runs) {
      double peak = constant - run.distance() / (2 * multiple);
      for (int i = run.from(); i < run.to(); i++) {
        out[i] = peak + Math.min(0, out[i]);
      }
    }
  }

  private static void addHalfProducts(double[] left, double[] right, double[] out) {
    for (int i = 0; i < left.length; i++) {
      out[i] += 0.5 * left[i] * right[i];
    }
  }

  @Override
  public void marginalise(double[] out) {
    double logMultiple = Math.log(multiple);
    for (Run run : runs) {
      for (int i = run.from(); run.missing().length > 0 && i < run.to(); i++) {
        out[i] += (run.logVolume() + run.missing().length * logMultiple) / 2;
      }
    }
  }

  @Override
  public void addMoments(
      double[] weights, double[] responsibilities, StatisticsForm form, double[] sums, int offset) {
    Workspace workspace = Workspace.current();
    double[][] numbers = workspace.filled(block, mean);
    Uncertainty uncertainty = new Uncertainty();
    for (Run run : runs) {
      double weight = 0;
      double count = 0;
      for (int i = run.from(); i < run.to(); i++) {
        weight += weights[i];
        count += responsibilities[i];
      }
      if (weight > 0) {
        expect(run, numbers);
        uncertainty.add(run, weight, count);
      }
    }
    workspace.kernel().addLatentMoments(numbers, latent, block.rows(), weights, mean, sums, offset);
    uncertainty.addTo((AnalyserMoments) form, sums, offset);
  }

  /** Moves each missing cell from μ_j to its expectation μ_j + λ_j′f. */
  private void expect(Run run, double[][] numbers) {
    for (int j : run.missing()) {
      for (int i = run.from(); i < run.to(); i++) {
        for (int k = 0; k < latentCount; k++) {
          numbers[j][i] += covariance.loadings()[k][j] * latent[k][i];
        }
      }
    }
  }

  private static void add(double[] values, double[] sums, int offset) {
    for (int e = 0; e < values.length; e++) {
      sums[offset + e] += values[e];
    }
  }

  /** What the latent factors, missing cells and rounding leave unknown of the moments. */
  private final class Uncertainty {
    private final double[] squares = new double[mean.length];
    private final double[][] spread = Matrices.zeros(latentCount, latentCount);
    private final double[][] totalSpread = Matrices.zeros(latentCount, latentCount);
    private final double[][] totalPosterior = Matrices.zeros(latentCount, latentCount);
    private final double[][] crossed = Matrices.zeros(latentCount, mean.length);
    private final double[] loading = new double[latentCount];
    private double total;

    /** Every cell is taken to be rounded in the end, so a missing one's share is taken off here. */
    void add(Run run, double weight, double count) {
      total += weight;
      for (int k = 0; k < latentCount; k++) {
        for (int l = 0; l < latentCount; l++) {
          spread[k][l] =
              count * run.posterior()[k][l]
                  + (rounding.length == 0 ? 0 : weight / multiple * run.blur()[k][l]);
          totalSpread[k][l] += spread[k][l];
          totalPosterior[k][l] += weight * run.posterior()[k][l];
        }
      }
      for (int j : run.missing()) {
        double rounded = rounding.length == 0 ? 0 : weight * rounding[j];
        double uniqueness = covariance.uniquenesses()[j];
        double square = count * uniqueness - rounded;
        for (int k = 0; k < latentCount; k++) {
          loading[k] = covariance.loadings()[k][j];
        }
        for (int k = 0; k < latentCount; k++) {
          double withLatent = 0;
          double withScores = 0;
          for (int l = 0; l < latentCount; l++) {
            withLatent += spread[k][l] * loading[l];
            withScores += run.posterior()[k][l] * loading[l];
          }
          square += loading[k] * withLatent;
          crossed[k][j] += withLatent - rounded / uniqueness * withScores;
        }
        squares[j] += square;
      }
    }

    void addTo(AnalyserMoments moments, double[] sums, int offset) {
      int dimension = mean.length;
      double[][] scored = Matrices.zeros(latentCount, rounding.length);
      Products.add(scored, totalPosterior, covariance.scores(), latentCount, rounding.length);
      for (int j = 0; j < rounding.length; j++) {
        squares[j] += total * rounding[j];
      }
      AnalyserRows.add(squares, sums, offset + 1 + dimension);
      for (int k = 0; k < latentCount; k++) {
        for (int j = 0; j < rounding.length; j++) {
          crossed[k][j] += rounding[j] * scored[k][j];
        }
        AnalyserRows.add(
            totalSpread[k], sums, offset + moments.latentSquares(dimension) + k * latentCount);
        AnalyserRows.add(crossed[k], sums, offset + moments.crossed(dimension, k));
      }
    }
  }
}
