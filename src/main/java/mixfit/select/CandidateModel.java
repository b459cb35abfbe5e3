package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mixfit.algorithm.driver.Iterate;
import mixfit.data.Dataset;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Specification;
import mixfit.select.Objective.Regime;

/**
 * One specification with one number of components, and its best fits. One thread has it at once.
 */
final class CandidateModel {
  /** The best fit, and those that stand by in case it collapses when it is run on. */
  static final int KEPT = 3;

  /**
   * A model of this many parameters gets only this many runs to show a sound maximum, as each is
   * dear.
   */
  private static final int LARGE = 500;

  private static final int TRIES = 4;

  private final SearchSpace space;
  private final Specification specification;
  private final int components;
  private final long parameters;
  private final Map<Regime, MixtureModel> models = new EnumMap<>(Regime.class);

  /** The best first. */
  private final List<CandidateFit> fits = new ArrayList<>();

  private String rejection = "no start led to a fit";
  private int rejected;
  private boolean closed;
  private boolean soundSeen;

  CandidateModel(SearchSpace space, Specification specification, int components) {
    this.space = space;
    this.specification = specification;
    this.components = components;
    parameters = count(components);
  }

  private long count(int fitted) {
    return model(objective()).parameters(fitted, space.noise() != null)
        + space.scope().extraParameters();
  }

  Specification specification() {
    return specification;
  }

  int components() {
    return components;
  }

  /** Returns the objective of every first attempt. */
  Objective objective() {
    return space.objective();
  }

  synchronized MixtureModel model(Objective objective) {
    return models.computeIfAbsent(
        objective.regime(), regime -> space.model(specification, components, objective));
  }

  /** VB can leave a fit with fewer clusters than its candidate. */
  private int fittedComponents() {
    return fits.isEmpty() ? components : fits.get(0).mixture().size();
  }

  long parameters() {
    return fittedComponents() == components ? parameters : count(fittedComponents());
  }

  double penalty(Dataset data) {
    return objective().penalty(parameters(), components, data.summary().weight());
  }

  Optional<CandidateFit> best() {
    return fits.isEmpty() ? Optional.empty() : Optional.of(fits.get(0));
  }

  boolean hasTrustedFit() {
    return !fits.isEmpty() && fits.get(0).isTrusted();
  }

  boolean isSound() {
    return bestSound().isPresent();
  }

  /** Returns the best sound fit, which a regularised one may have displaced as the best. */
  Optional<CandidateFit> bestSound() {
    return fits.stream().filter(CandidateFit::isSound).findFirst();
  }

  /** Returns by what share of their penalty added components must gain more, on so few rows. */
  double smallSampleCorrection() {
    return objective().regime() != Regime.GUARDED
        ? 0
        : SpuriousMaximumCheck.smallSampleCorrection(
            (double) fittedComponents() * model(objective()).rowsNeeded() / space.rows());
  }

  /** Returns the log-likelihood that a new fit under an objective has to beat. */
  double toBeat(Objective objective) {
    return fits.stream()
        .filter(fit -> fit.isTrusted() && fit.objective().regime() == objective.regime())
        .mapToDouble(CandidateFit::logLikelihood)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Judges the end of a run, and records why it is spurious if it is. */
  boolean isTrusted(Dataset data, Iterate point, Objective objective) {
    SpuriousMaximumCheck check = new SpuriousMaximumCheck(data, model(objective), point);
    if (objective.isRegularised()) {
      // Under a prior a thin component is expected, unless it is to displace a sound fit.
      return check.hasRowsToSpare()
          && ((!objective.prior().isNone() && !isSound()) || check.flaw().isEmpty());
    }
    Optional<String> flaw =
        objective.regime() == Regime.NAMED_PRIOR ? Optional.empty() : check.flaw();
    flaw.ifPresent(this::reject);
    soundSeen |= flaw.isEmpty();
    return flaw.isEmpty();
  }

  void add(CandidateFit fit) {
    if (fits.stream().anyMatch(kept -> isSame(kept, fit) && kept.height() > fit.height())) {
      return;
    }
    fits.removeIf(kept -> isSame(kept, fit));
    fits.add(fit);
    fits.sort(
        Comparator.<CandidateFit, Boolean>comparing(kept -> !kept.isTrusted())
            .thenComparingDouble(kept -> -kept.logLikelihood()));
    if (fits.size() > KEPT) {
      fits.remove(bestSound().equals(Optional.of(fits.get(KEPT))) ? KEPT - 1 : KEPT);
    }
  }

  private static boolean isSame(CandidateFit one, CandidateFit other) {
    return one.isTrusted() == other.isTrusted()
        && one.objective().regime() == other.objective().regime()
        && Math.abs(one.height() - other.height()) < Objective.SAME_MAXIMUM;
  }

  /** Makes this the only fit. */
  void set(CandidateFit fit) {
    fits.clear();
    fits.add(fit);
  }

  void remove(CandidateFit fit) {
    fits.remove(fit);
  }

  /** Records a run that collapsed or ended at a spurious maximum. */
  void reject(String reason) {
    rejection = reason;
    rejected++;
  }

  /** Takes over the record of the same model, as on a smaller sample. */
  void inherit(CandidateModel same) {
    rejection = same.rejection;
    rejected = same.rejected;
    soundSeen = same.soundSeen;
  }

  /** Rules the candidate out before any run. */
  void close(String reason) {
    rejection = reason;
    closed = true;
  }

  /** Returns whether any run ended at a sound maximum, even one that has been displaced. */
  boolean hadSoundFit() {
    return soundSeen;
  }

  /** Returns whether to go straight to the stand-in, since maximum likelihood has only failed. */
  boolean isHopelesslyUnsound() {
    return objective().standIn() != null
        && parameters >= LARGE
        && !soundSeen
        && rejected >= TRIES
        && !fits.isEmpty();
  }

  boolean isClosed() {
    return closed;
  }

  /** Returns why the last rejected run was rejected. */
  String rejection() {
    return rejection;
  }

  int rejected() {
    return rejected;
  }
}
