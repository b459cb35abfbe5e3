package mixfit.document;

import java.util.Objects;
import mixfit.settings.Algorithm;
import mixfit.settings.Criterion;
import mixfit.settings.Prior;
import org.jspecify.annotations.Nullable;

/**
 * The figures of the winning run.
 *
 * @param rows the number of rows, each counted by its weight
 * @param nec absent where the fit is no better than one component
 * @param criterion the criterion that chose among the candidates
 * @param stopReason a sentence that says why the run stopped
 * @param rate EM's rate of convergence here, which is the fraction of missing information
 * @param expectedCompleteLogLikelihood the first term of Hathaway's criterion
 * @param entropy its second term; the two add up to the log-likelihood
 * @param lowerBound the variational bound, under VB
 * @param prior the prior that the winner was fitted under: NONE, FRALEY_RAFTERY or SIGMA0; AUTO is
 *     the automatic family's shrinkage
 * @param logSigma0 the natural logarithm of the prior's sigma0, or of the data's default sigma0
 *     where no prior was used
 * @param kernel the arithmetic kernel that ran
 */
public record FitSummary(
    double logLikelihood,
    double rows,
    long parameters,
    double bic,
    double icl,
    double aic,
    double aic3,
    @Nullable Double nec,
    String criterion,
    String algorithm,
    int iterations,
    int passes,
    boolean converged,
    String stopReason,
    @Nullable Double rate,
    double expectedCompleteLogLikelihood,
    double entropy,
    @Nullable Double lowerBound,
    String prior,
    @Nullable Double logSigma0,
    int seed,
    String kernel) {
  /** Gives the texts that a file may omit their defaults. */
  public FitSummary {
    criterion = Objects.requireNonNullElse(criterion, Criterion.BIC.name());
    algorithm = Objects.requireNonNullElse(algorithm, Algorithm.EM.name());
    stopReason = Objects.requireNonNullElse(stopReason, "");
    prior = Objects.requireNonNullElse(prior, Prior.NONE.name());
    kernel = Objects.requireNonNullElse(kernel, "");
  }
}
