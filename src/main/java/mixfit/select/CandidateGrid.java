package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import mixfit.data.Dataset;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Regularisation;
import mixfit.mixture.Specification;
import mixfit.select.CandidateFit.Grade;
import mixfit.settings.Criterion;
import mixfit.settings.Options;

/** The candidates of a search on one set of rows, and their ranking. */
public final class CandidateGrid {
  /** An open-ended grid keeps this many more components than its best candidate has. */
  static final int AHEAD = 3;

  /** On the scale of a deviance, a difference below this is no evidence (Kass and Raftery 1995). */
  static final double NO_EVIDENCE = 2;

  private final SearchSpace space;
  private final Dataset data;
  private final Regularisation regularisation;
  private final Criterion criterion;
  private final OneComponentBaselines baselines;
  private final List<CandidateModel> candidates = new ArrayList<>();
  private int max;

  CandidateGrid(SearchSpace space, Dataset data, Regularisation regularisation) {
    this.space = space;
    this.data = data;
    this.regularisation = regularisation;
    criterion = space.settings().get(Options.CRITERION);
    baselines =
        new OneComponentBaselines(
            data,
            space.family().marginal(1, space.noise()),
            specification -> space.model(specification, 1, regularisation));
    max = space.min() - 1;
    growTo(space.firstMax());
  }

  /** Adds candidates up to so many components, as far as the space allows. */
  void growTo(int wanted) {
    for (; max < Math.min(wanted, space.max()); max++) {
      for (Specification specification : space.specifications()) {
        CandidateModel candidate =
            new CandidateModel(space, specification, max + 1, regularisation);
        candidates.add(candidate);
        if (regularisation.isWeak()
            && !specification.equals(space.specifications().get(0))
            && !hasRowsEnough(candidate)) {
          candidate.close("there are too few rows for its parameters");
        }
      }
    }
  }

  /** Adds candidates while more components pay for their parameters, as far as the space allows. */
  void grow() {
    if (max < space.max()) {
      candidates.stream()
          .filter(candidate -> candidate.best().isPresent() && !isDoubtful(candidate))
          .min(Comparator.comparingDouble(this::penalisedDeviance))
          .ifPresent(best -> growTo(best.components() + AHEAD));
    }
  }

  /** Returns the greatest number of components so far. */
  int max() {
    return max;
  }

  private boolean hasRowsEnough(CandidateModel candidate) {
    MixtureModel model = candidate.model(false);
    double rows = space.rows();
    double[] lopsided = new double[candidate.components()];
    Arrays.fill(lopsided, model.rowsNeeded());
    lopsided[0] = rows - (candidate.components() - 1.0) * model.rowsNeeded();
    return lopsided[0] >= model.rowsNeeded() && model.isDetermined(lopsided);
  }

  SearchSpace space() {
    return space;
  }

  Dataset data() {
    return data;
  }

  Regularisation regularisation() {
    return regularisation;
  }

  boolean isMaximumLikelihood() {
    return regularisation.isNone();
  }

  /** Returns every candidate, by rising number of components and then from simple to rich. */
  List<CandidateModel> candidates() {
    return candidates;
  }

  /** Returns the open candidates with this many clusters. */
  List<CandidateModel> row(int components) {
    return candidates.stream()
        .filter(candidate -> candidate.components() == components && !candidate.isClosed())
        .toList();
  }

  Optional<CandidateModel> find(Specification specification, int components) {
    return row(components).stream()
        .filter(candidate -> candidate.specification().equals(specification))
        .findFirst();
  }

  /** Works on candidates, side by side where that pays. */
  void forEach(List<CandidateModel> chosen, Consumer<CandidateModel> work) {
    // The richest come last and take longest, so they start first.
    data.forEach(chosen.size(), k -> work.accept(chosen.get(chosen.size() - 1 - k)));
  }

  /** Returns a grid on other rows, with this one's fits measured there. */
  CandidateGrid carriedTo(Dataset rows) {
    return carriedTo(rows, candidate -> candidate.best().orElseThrow().movedTo(rows));
  }

  /** Returns a grid on other rows, given what each fitted candidate's best fit becomes there. */
  CandidateGrid carriedTo(Dataset rows, Function<CandidateModel, CandidateFit> moved) {
    CandidateGrid next = new CandidateGrid(space, rows, regularisation);
    next.growTo(max);
    rows.forEach(
        candidates.size(),
        k -> {
          CandidateModel candidate = next.candidates.get(k);
          if (!candidate.isClosed()) {
            candidate.inherit(candidates.get(k));
            candidates
                .get(k)
                .best()
                .ifPresent(fit -> candidate.set(moved.apply(candidates.get(k))));
          }
        });
    return next;
  }

  Criteria criteria(CandidateModel candidate, CandidateFit fit) {
    int components = fit.mixture().size();
    double baseline =
        components == 1 ? fit.logLikelihood() : baselines.of(candidate.specification());
    return Criteria.of(
        fit.entropies(), candidate.parameters(), data.summary().weight(), components, baseline);
  }

  /** Returns the criterion of a candidate's best fit; infinite if it has none. */
  double score(CandidateModel candidate) {
    Optional<CandidateFit> best = candidate.best();
    if (best.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    if (criterion == Criterion.NEC) {
      return criteria(candidate, best.get()).nec();
    }
    if (criterion == Criterion.ICL) {
      return penalisedDeviance(candidate) - 2 * best.get().entropies().logLargest();
    }
    return penalisedDeviance(candidate);
  }

  private double penalisedDeviance(CandidateModel candidate) {
    return -2 * candidate.best().orElseThrow().logLikelihood() + penalty(candidate);
  }

  /** In a search for groups, one more component must bring some evidence beyond its price. */
  private double penalty(CandidateModel candidate) {
    return candidate.parameters() * Criteria.penaltyPerParameter(criterion, data.summary().weight())
        + (space.findsGroups() ? NO_EVIDENCE * candidate.components() : 0);
  }

  /** Returns how far behind a candidate is, in the units of a deviance even under NEC. */
  double lag(CandidateModel candidate, double bestScore) {
    return gap(score(candidate), bestScore);
  }

  double gap(double score, double bestScore) {
    return (score - bestScore) * (criterion == Criterion.NEC ? 200 : 1);
  }

  /** Returns the log-likelihood that would bring a candidate within a margin of a score. */
  double needed(CandidateModel candidate, double score, double margin) {
    return criterion == Criterion.NEC
        ? Double.NEGATIVE_INFINITY
        : (penalty(candidate) - score - margin) / 2;
  }

  /**
   * Returns the candidates that have a fit, the best first. Ties go to the simpler. NEC is 1 for
   * every model of one component, so its ties go to the lower BIC.
   */
  List<CandidateModel> ranked() {
    Map<CandidateModel, Double> keys = new HashMap<>();
    // With one cluster several models coincide, and rounding must not choose among them.
    double grain = criterion == Criterion.NEC ? 1e-12 : 1e-5;
    candidates.forEach(candidate -> keys.put(candidate, Math.rint(score(candidate) / grain)));
    Set<CandidateModel> doubtful =
        candidates.stream().filter(this::isDoubtful).collect(Collectors.toSet());
    return candidates.stream()
        .filter(candidate -> candidate.best().isPresent())
        .sorted(
            Comparator.<CandidateModel, Boolean>comparing(doubtful::contains)
                .thenComparingDouble(candidate -> keys.getOrDefault(candidate, 0.0))
                .thenComparingDouble(
                    candidate -> criterion == Criterion.NEC ? Math.rint(bic(candidate) / 1e-5) : 0)
                .thenComparingLong(CandidateModel::parameters))
        .toList();
  }

  /** Returns whether a candidate's fit may win only if there is nothing else. */
  boolean isDoubtful(CandidateModel candidate) {
    return candidate.hasGrade(Grade.DOUBTFUL) || isOverfitted(candidate) || isMisfitted(candidate);
  }

  /**
   * NEC measures separation, not fit, so in a search for groups it chooses only their number, and
   * BIC the model for each number.
   */
  boolean isMisfitted(CandidateModel candidate) {
    return criterion == Criterion.NEC
        && space.findsGroups()
        && candidate.best().isPresent()
        && row(candidate.components()).stream()
            .anyMatch(
                other ->
                    other.hasGrade(Grade.SOUND)
                        && !isOverfitted(other)
                        && bic(other) < bic(candidate) - NO_EVIDENCE);
  }

  private double bic(CandidateModel candidate) {
    return -2 * candidate.best().orElseThrow().logLikelihood()
        + candidate.parameters()
            * Criteria.penaltyPerParameter(Criterion.BIC, data.summary().weight());
  }

  /**
   * Returns whether a candidate beats the same model with fewer clusters by no more than chance
   * would.
   */
  boolean isOverfitted(CandidateModel candidate) {
    if (!candidate.isGuarded() || candidate.best().isEmpty()) {
      return false;
    }
    double smallSampleCorrection = candidate.smallSampleCorrection();
    return smallSampleCorrection > 0
        && candidates.stream()
            .filter(
                fewer ->
                    fewer.specification().equals(candidate.specification())
                        && fewer.components() < candidate.components())
            .filter(fewer -> fewer.best().isPresent() && !fewer.hasGrade(Grade.DOUBTFUL))
            .filter(fewer -> fewer.parameters() < candidate.parameters())
            .anyMatch(
                fewer ->
                    score(fewer) - score(candidate)
                        < smallSampleCorrection * (penalty(candidate) - penalty(fewer)));
  }

  /** Returns the best criterion so far. */
  double bestScore() {
    return candidates.stream()
        .filter(candidate -> !isDoubtful(candidate))
        .mapToDouble(this::score)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the best sound fit of a model nested in a candidate's, if it is above the candidate's
   * own.
   */
  Optional<CandidateFit> betterNestedFit(CandidateModel candidate) {
    if (!isMaximumLikelihood()) {
      return Optional.empty();
    }

    return row(candidate.components()).stream()
        .filter(other -> other != candidate && other.isSound())
        .filter(other -> other.specification().isNestedIn(candidate.specification()))
        .flatMap(other -> other.bestSound().stream())
        .filter(fit -> fit.logLikelihood() > candidate.toBeat(false) + 1e-6)
        .max(Comparator.comparingDouble(CandidateFit::logLikelihood));
  }
}
