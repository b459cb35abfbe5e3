package mixfit.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refits over a range of sigma0, in rising order. Logarithms are natural.
 *
 * @param stableFrom the logarithm of the least sigma0 of the stable range, if there is one
 * @param stableTo the logarithm of its greatest
 */
public record Sensitivity(
    List<Refit> refits, @Nullable Double stableFrom, @Nullable Double stableTo) {

  /**
   * The search's choice at one sigma0.
   *
   * @param agreement the adjusted Rand index between its partition and the reported fit's
   */
  public record Refit(
      double logSigma0,
      @Nullable String covariance,
      int clusters,
      double logLikelihood,
      double agreement) {}

  /** Returns whether a refit lies in the stable range. */
  public boolean isStable(Refit refit) {
    return stableFrom != null
        && stableTo != null
        && refit.logSigma0() >= stableFrom
        && refit.logSigma0() <= stableTo;
  }
}
