package mixfit.select;

import java.util.Comparator;
import java.util.List;
import mixfit.data.Dataset;
import mixfit.settings.Criterion;
import mixfit.settings.Options;

/**
 * What a sample's fits would score on more rows, so that only those that can win cost a pass.
 *
 * <p>A fit of m parameters is higher on its own sample than the true model by m / 2 on average, and
 * on new rows lower by as much (Akaike 1974).
 */
final class CriterionExtrapolation {
  /** A rival within this many standard errors of the best may be the best. */
  private static final double ERRORS = 3;

  /** So many are measured; and with fewer times more rows than this, all are. */
  private static final int FINALISTS = 4;

  private final CandidateGrid sample;
  private final Dataset all;
  private final double growth;

  CriterionExtrapolation(CandidateGrid sample, Dataset all) {
    this.sample = sample;
    this.all = all;
    growth = all.summary().weight() / sample.data().summary().weight();
  }

  /** Returns the score that a candidate is expected to reach once it is fitted to all the rows. */
  private double score(CandidateModel candidate) {
    double deviance = sample.score(candidate) - candidate.penalty(sample.data());
    return growth * (deviance + candidate.parameters())
        - candidate.parameters()
        + candidate.penalty(all);
  }

  /**
   * Returns the candidates to measure, the likeliest winner first. Spurious maxima gain more than m
   * / 2, so none has more components than the sample's winner; later rounds add those.
   */
  List<CandidateModel> finalists() {
    List<CandidateModel> onSample = sample.ranked();
    if (all.summary().rows() < FINALISTS * sample.data().summary().rows()
        || onSample.size() <= FINALISTS
        || sample.space().settings().get(Options.ALL_CANDIDATES)
        || sample.space().objective().criterion() == Criterion.NEC) {
      return onSample;
    }
    CandidateModel winner = onSample.get(0);
    List<CandidateModel> ranked =
        onSample.stream()
            .filter(
                it ->
                    it == winner
                        || (it.components() <= winner.components() && !sample.isDoubtful(it)))
            .sorted(Comparator.comparingDouble(this::score))
            .toList();
    CandidateModel best = ranked.get(0);
    return ranked.stream()
        .filter(
            it ->
                score(it) - score(best)
                    < growth
                        * ERRORS
                        * Math.sqrt(2.0 * (1 + Math.abs(it.parameters() - best.parameters()))))
        .limit(FINALISTS)
        .toList();
  }

  /**
   * Returns a grid on all the rows, in which some candidates are measured and the others estimated.
   */
  CandidateGrid grid(List<CandidateModel> measured) {
    if (measured.isEmpty()) {
      return sample.carriedTo(all, candidate -> candidate.best().orElseThrow());
    }
    CandidateModel first = measured.get(0);
    CandidateFit anchor = first.best().orElseThrow().movedTo(all);
    return sample.carriedTo(
        all,
        candidate -> {
          CandidateFit fit = candidate.best().orElseThrow();
          if (measured.contains(candidate)) {
            return candidate == first ? anchor : fit.movedTo(all);
          }
          double behind = heldOut(first) - heldOut(candidate);
          return fit.estimatedOn(all, anchor.logLikelihood() - growth * behind);
        });
  }

  private static double heldOut(CandidateModel candidate) {
    return candidate.best().orElseThrow().logLikelihood() - candidate.parameters();
  }
}
