package mixfit.algorithm.driver;

import mixfit.mixture.Mixture;
import mixfit.mixture.SufficientStatistics;

/**
 * A mixture, with the statistics of the E-step at it.
 *
 * @param objective what the algorithm climbs; for EM, the log-likelihood plus any penalty
 */
public record Iterate(Mixture mixture, SufficientStatistics statistics, double objective) {

  public double logLikelihood() {
    return statistics.logLikelihood();
  }
}
