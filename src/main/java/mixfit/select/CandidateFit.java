package mixfit.select;

import java.util.List;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Dataset;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.Mixture;
import org.jspecify.annotations.Nullable;

/** Where one start has got to in one candidate, on one set of rows. */
final class CandidateFit {
  private final Dataset data;
  private final Objective objective;
  private final Mixture mixture;
  private final double logLikelihood;
  private final double logPrior;
  private final boolean trusted;
  private Start start;
  private List<Trace.Entry> trace = List.of();
  private boolean settled;
  private @Nullable Run run;
  private volatile @Nullable ClassificationEntropy entropies;

  /** The fit on a sample from which this one's figures are estimated. */
  private @Nullable CandidateFit onSample;

  /** A fit that is not trusted wins only if there is nothing else. */
  CandidateFit(Dataset data, Objective objective, Iterate point, boolean trusted) {
    this.data = data;
    this.objective = objective;
    this.trusted = trusted;
    mixture = point.mixture();
    logLikelihood = point.logLikelihood();
    logPrior = point.objective() - logLikelihood;
    start = Start.fresh(mixture);
  }

  private CandidateFit(CandidateFit same, Dataset data, double logLikelihood) {
    this.data = data;
    this.logLikelihood = logLikelihood;
    objective = same.objective;
    mixture = same.mixture;
    logPrior = same.logPrior;
    trusted = same.trusted;
    start = same.start;
    trace = same.trace;
  }

  /** Records the exploring run that ended here. A settled one had stopped gaining. */
  CandidateFit reached(Start from, List<Trace.Entry> iterations, boolean stopped) {
    start = from;
    trace = iterations;
    settled = stopped;
    return this;
  }

  /** Records the run of the chosen algorithm that ended here. */
  CandidateFit finished(Start from, Run finished) {
    run = finished;
    return reached(from, from.approach(), true);
  }

  /** Returns the same parameters, measured on other rows. */
  CandidateFit movedTo(Dataset rows) {
    ClassificationEntropy measured = ClassificationEntropy.of(rows, mixture);
    CandidateFit fit = new CandidateFit(this, rows, measured.logLikelihood());
    fit.entropies = measured;
    return fit;
  }

  /** Returns the same parameters, with an estimate of their log-likelihood on more rows. */
  CandidateFit estimatedOn(Dataset rows, double estimate) {
    CandidateFit fit = new CandidateFit(this, rows, estimate);
    fit.onSample = this;
    return fit;
  }

  /** Returns the same point as the start of a richer model, or as its last fit. */
  CandidateFit borrowed(boolean last) {
    CandidateFit fit = new CandidateFit(this, data, logLikelihood);
    fit.entropies = entropies;
    fit.onSample = onSample;
    fit.settled = last;
    return fit;
  }

  /** Returns whether its figures come from a sample. */
  boolean isEstimated() {
    return onSample != null;
  }

  Objective objective() {
    return objective;
  }

  Mixture mixture() {
    return mixture;
  }

  /** Returns the start that led here. */
  Start start() {
    return start;
  }

  /** Returns this fit as the start of another run. */
  Start asStart() {
    return new Start(mixture, trace);
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /** Returns what its run climbed: the log-likelihood plus the log prior. */
  double height() {
    return logLikelihood + logPrior;
  }

  boolean isTrusted() {
    return trusted;
  }

  /** Returns whether it is trusted, and was fitted as asked. */
  boolean isSound() {
    return trusted && !objective.isRegularised();
  }

  boolean isSettled() {
    return settled;
  }

  /** Returns whether the chosen algorithm has ended here; exploring is by EM. */
  boolean isFinished(boolean byEm) {
    return run != null || (byEm && settled);
  }

  /** Returns the run of the chosen algorithm that ended here, if this is more than exploration. */
  @Nullable Run run() {
    return run;
  }

  /** Returns the figures by which it is ranked. */
  ClassificationEntropy entropies() {
    ClassificationEntropy known = entropies;
    if (known == null) {
      known = measure(mixture);
      entropies = known;
    }
    return known;
  }

  /** Returns those of its plain density, which a bound for rounded values lies below. */
  ClassificationEntropy plainEntropies() {
    return objective.prior().rounded() ? measure(mixture.unrounded()) : entropies();
  }

  private ClassificationEntropy measure(Mixture density) {
    CandidateFit sampled = onSample;
    if (sampled == null) {
      return ClassificationEntropy.of(data, density);
    }
    ClassificationEntropy part = sampled.measure(density);
    double growth = data.summary().weight() / sampled.data.summary().weight();
    double above = density.equals(mixture) ? 0 : part.logLikelihood() - sampled.logLikelihood;
    return new ClassificationEntropy(
        logLikelihood + growth * above, growth * part.entropy(), growth * part.logLargest());
  }
}
