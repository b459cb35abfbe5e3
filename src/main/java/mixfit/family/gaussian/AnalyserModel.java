package mixfit.family.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.family.gaussian.AnalyserMoments.Scatter;
import mixfit.family.gaussian.covariance.CovarianceMatrix;
import mixfit.family.gaussian.covariance.CovariancePrior;
import mixfit.family.gaussian.covariance.LowRankCovariance;
import mixfit.family.gaussian.covariance.LowRankStructure;
import mixfit.family.moments.Moments;
import mixfit.kernel.Products;
import mixfit.math.Matrices;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorModel;
import mixfit.mixture.FactorStatistics;
import mixfit.mixture.StatisticsForm;

/**
 * Factor analysers under one structure, with a prior on their uniquenesses. The M-step is that of
 * parameter-expanded EM (Liu, Rubin and Wu 1998): the latent factors get a free mean and
 * covariance, which μ and Λ then absorb.
 */
final class AnalyserModel implements FactorModel {
  /** A uniqueness below this fraction of its column's variance is rounding error. */
  private static final double SINGULAR = 1e-12;

  private final LowRankStructure structure;
  private final CovariancePrior prior;
  private final GaussianColumns columns;
  private final double[] rounding;
  private final AnalyserMoments moments;

  /** Takes a diagonal prior. */
  AnalyserModel(
      LowRankStructure structure,
      CovariancePrior prior,
      GaussianColumns columns,
      double[] rounding) {
    this.structure = structure;
    this.prior = prior;
    this.columns = columns;
    this.rounding = rounding;
    moments = new AnalyserMoments(structure.latentCount());
  }

  @Override
  public StatisticsForm statistics() {
    return moments;
  }

  @Override
  public Factor adopt(Factor start) {
    NormalFactor normal = NormalBased.of(start);
    if (normal instanceof AnalyserFactor own
        && IntStream.range(0, own.size())
            .allMatch(g -> own.covariance(g).latentCount() == structure.latentCount())
        && (!structure.shared() || own.isProportional())) {
      return own;
    }
    return LatentStart.of(normal, structure, rounding);
  }

  @Override
  public Factor mStep(FactorStatistics statistics, Factor previous) {
    AnalyserFactor source = (AnalyserFactor) previous;
    List<Scatter> scatters =
        IntStream.range(0, source.size()).mapToObj(g -> moments.scatter(statistics, g)).toList();
    Stream<LowRankCovariance> covariances =
        structure.shared()
            ? update(
                scatters,
                IntStream.range(0, source.size())
                    .mapToDouble(
                        g ->
                            source.covariance(g).uniquenesses()[0]
                                / source.covariance(0).uniquenesses()[0])
                    .toArray())
            : scatters.stream().flatMap(own -> update(List.of(own), new double[] {1}));
    return new AnalyserFactor(
        scatters.stream().map(Scatter::mean).toArray(double[][]::new),
        covariances.toArray(LowRankCovariance[]::new),
        rounding);
  }

  /** Maximises over Λ and Ψ of Σ_g = v_g (ΛΛ′ + Ψ) with the volumes held, and then over those. */
  private Stream<LowRankCovariance> update(List<Scatter> scatters, double[] volumes) {
    int latentCount = structure.latentCount();
    int dimension = columns.variances().length;
    double total = 0;
    double[] uniquenesses = new double[dimension];
    double[][] crossed = new double[latentCount][dimension];
    double[] latent = new double[latentCount * latentCount];
    for (int g = 0; g < volumes.length; g++) {
      Scatter own = scatters.get(g);
      total += own.count();
      Vectors.addScaled(uniquenesses, 1 / volumes[g], prior.addTo(own.squares()));
      Vectors.addScaled(latent, 1, own.latent());
      for (int k = 0; k < latentCount; k++) {
        Vectors.addScaled(crossed[k], 1 / Math.sqrt(volumes[g]), own.crossed()[k]);
      }
    }
    CovarianceMatrix spread = CovarianceMatrix.full(latent, latentCount);
    double[][] slopes = times(spread.precision(), crossed);
    for (int j = 0; j < dimension; j++) {
      for (int k = 0; k < latentCount; k++) {
        uniquenesses[j] -= slopes[k][j] * crossed[k][j];
      }
      uniquenesses[j] /= total + volumes.length * prior.count();
      if (!(uniquenesses[j] > SINGULAR * (prior.isNone() ? columns.variances()[j] : 0))) {
        throw new CollapseException(CovarianceMatrix.SINGULAR);
      }
    }
    double rows = total;
    LowRankCovariance common =
        new LowRankCovariance(
            times(Vectors.scaled(1 / Math.sqrt(rows), spread.whitener()), crossed), uniquenesses);
    if (volumes.length == 1) {
      return Stream.of(common);
    }
    LowRankCovariance regression = new LowRankCovariance(slopes, uniquenesses);
    return IntStream.range(0, volumes.length)
        .mapToObj(
            g -> {
              Scatter own = scatters.get(g);
              double squares =
                  residual(own, volumes[g], regression)
                      + volumes[g] * rows * spread.traceOfQuotient(own.latent());
              return common.scaled(
                  squares
                      / ((own.count() + prior.count()) * dimension + own.count() * latentCount));
            });
  }

  /** Returns Σ w (z − √v Λf)′ Ψ⁻¹ (z − √v Λf), where the squares already hold the prior's. */
  private static double residual(Scatter own, double volume, LowRankCovariance regression) {
    double sum = 0;
    for (int j = 0; j < own.squares().length; j++) {
      sum += own.squares()[j] / regression.uniquenesses()[j];
    }
    for (int k = 0, latentCount = regression.latentCount(); k < latentCount; k++) {
      sum +=
          volume
                  * (Vectors.dot(
                          Arrays.copyOfRange(own.latent(), k * latentCount, (k + 1) * latentCount),
                          Arrays.copyOfRange(
                              regression.latentPrecision().entries(),
                              k * latentCount,
                              (k + 1) * latentCount))
                      - own.latent()[k * latentCount + k])
              - 2 * Math.sqrt(volume) * Vectors.dot(regression.scores()[k], own.crossed()[k]);
    }
    return sum;
  }

  private static double[][] times(double[] square, double[][] rows) {
    double[][] product = Matrices.zeros(rows.length, rows[0].length);
    Products.add(product, Matrices.rows(square, rows.length), rows, rows.length, rows[0].length);
    return product;
  }

  @Override
  public boolean isSeparate() {
    return !structure.shared();
  }

  /** Only the mean is a component's own, unless the covariances are separate. */
  @Override
  public Factor mStepOne(Factor all, int component, FactorStatistics own) {
    return isSeparate()
        ? FactorModel.super.mStepOne(all, component, own)
        : ((AnalyserFactor) all).withMean(component, Moments.mean(own, 0));
  }

  @Override
  public double penalty(Factor factor) {
    double penalty = 0;
    for (int g = 0; !prior.isNone() && g < factor.size(); g++) {
      penalty +=
          prior.penalty(((AnalyserFactor) factor).covariance(g).unique(), factor.dimension());
    }
    return penalty;
  }

  @Override
  public OptionalDouble logSigma0() {
    return prior.findLogSigma0();
  }

  @Override
  public long parameters(int components) {
    int dimension = columns.variances().length;
    return (long) components * dimension + structure.parameters(components, dimension);
  }

  @Override
  public boolean isResolved(Factor factor, FactorStatistics statistics) {
    return rounding.length > 0 || columns.isResolved((NormalFactor) factor, statistics);
  }

  /** Any q + 1 rows lie exactly on q latent factors. */
  @Override
  public int rowsNeeded() {
    return structure.shared() ? 2 : structure.latentCount() + 2;
  }

  @Override
  public boolean isDetermined(double[] counts) {
    return Arrays.stream(counts).allMatch(count -> count > rowsNeeded() - 0.5)
        && Vectors.sum(counts) - counts.length > structure.latentCount() + 0.5;
  }
}
