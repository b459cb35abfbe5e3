package mixfit.algorithm;

import mixfit.family.Mixture;
import mixfit.family.Statistics;

/**
 * A mixture, with the pass that was run at it.
 *
 * @param objective what the algorithm climbs; for EM, the log-likelihood plus any penalty
 */
public record Point(Mixture mixture, Statistics statistics, double objective) {

  public double logLikelihood() {
    return statistics.logLikelihood();
  }
}
