package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mixfit.data.Dataset;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.MixtureModel;
import mixfit.mixture.Specification;
import mixfit.settings.Criterion;

/** The candidates of a search on one set of rows, and their ranking. */
final class CandidateGrid {
  /** With one component several models coincide, and rounding error must not choose among them. */
  private static final double ROUNDING = 1e-5;

  private final SearchSpace space;
  private final Objective objective;
  private final Dataset data;
  private final OneComponentBaselines baselines;
  private final List<CandidateModel> candidates = new ArrayList<>();
  private int max;

  CandidateGrid(SearchSpace space, Dataset data) {
    this.space = space;
    this.data = data;
    objective = space.objective();
    baselines = space.baselines(data);
    max = space.scope().min() - 1;
    growTo(space.firstMax());
  }

  /** Adds candidates up to so many components, as far as the scope allows. */
  void growTo(int wanted) {
    for (; max < Math.min(wanted, space.scope().max()); max++) {
      for (Specification specification : space.specifications()) {
        CandidateModel candidate = new CandidateModel(space, specification, max + 1);
        candidates.add(candidate);
        if (objective.prior().isWeak()
            && !specification.equals(space.specifications().get(0))
            && !hasRowsEnough(candidate)) {
          candidate.close("there are too few rows for its parameters");
        }
      }
    }
  }

  /** Adds candidates while more components pay for their parameters. */
  void grow() {
    if (max < space.scope().max()) {
      candidates.stream()
          .filter(candidate -> candidate.best().isPresent() && !isDoubtful(candidate))
          .min(Comparator.comparingDouble(it -> deviance(it) + it.penalty(data)))
          .ifPresent(best -> growTo(best.components() + SearchSpace.AHEAD));
    }
  }

  /** Returns the greatest number of components so far. */
  int max() {
    return max;
  }

  private boolean hasRowsEnough(CandidateModel candidate) {
    MixtureModel model = candidate.model(objective);
    double[] lopsided = new double[candidate.components()];
    Arrays.fill(lopsided, model.rowsNeeded());
    lopsided[0] = space.rows() - (candidate.components() - 1.0) * model.rowsNeeded();
    return lopsided[0] >= model.rowsNeeded() && model.isDetermined(lopsided);
  }

  SearchSpace space() {
    return space;
  }

  Dataset data() {
    return data;
  }

  /** Returns every candidate, by rising number of components and then from simple to rich. */
  List<CandidateModel> candidates() {
    return candidates;
  }

  /** Returns the open candidates with this many components. */
  List<CandidateModel> row(int components) {
    int width = space.specifications().size();
    int first = (components - space.scope().min()) * width;
    return first < 0 || components > max
        ? List.of()
        : candidates.subList(first, first + width).stream().filter(it -> !it.isClosed()).toList();
  }

  Optional<CandidateModel> find(Specification specification, int components) {
    return row(components).stream()
        .filter(candidate -> candidate.specification().equals(specification))
        .findFirst();
  }

  /** Returns a grid on other rows, given what each fitted candidate's best fit becomes there. */
  CandidateGrid carriedTo(Dataset rows, Function<CandidateModel, CandidateFit> moved) {
    CandidateGrid next = new CandidateGrid(space, rows);
    next.growTo(max);
    rows.forEach(
        candidates.size(),
        k -> {
          CandidateModel earlier = candidates.get(k);
          next.candidates.get(k).inherit(earlier);
          earlier.best().ifPresent(fit -> next.candidates.get(k).set(moved.apply(earlier)));
        });
    return next;
  }

  /** Returns a fitted candidate's criteria, given the figures of its fit. */
  Criteria criteria(CandidateModel candidate, ClassificationEntropy figures) {
    int components = candidate.best().orElseThrow().mixture().size();
    return Criteria.of(
        figures,
        candidate.parameters(),
        data.summary().weight(),
        components,
        components == 1 ? Double.NaN : baselines.of(candidate.specification()));
  }

  /** Returns the score of a candidate's best fit; infinite if it has none. */
  double score(CandidateModel candidate) {
    CandidateFit fit = candidate.best().orElse(null);
    if (fit == null) {
      return Double.POSITIVE_INFINITY;
    }
    return objective.needsEntropy()
        ? objective.score(criteria(candidate, fit.entropies()), candidate.components())
        : deviance(candidate) + candidate.penalty(data);
  }

  private static double deviance(CandidateModel fitted) {
    return -2 * fitted.best().orElseThrow().logLikelihood();
  }

  private double bic(CandidateModel fitted) {
    return deviance(fitted)
        + fitted.parameters()
            * Criteria.penaltyPerParameter(Criterion.BIC, data.summary().weight());
  }

  /** Returns how far behind a score a candidate is, on the scale of a deviance. */
  double lag(CandidateModel candidate, double best) {
    return objective.lag(score(candidate), best);
  }

  /**
   * Returns whether a better maximum could bring a candidate level with a score. Rival maxima
   * differ in log-likelihood by up to about one for each parameter.
   *
   * @param growth how many times more rows there are than its fit was made on
   */
  boolean isWithinReach(CandidateModel candidate, double best, double growth) {
    return lag(candidate, best) < growth * (Objective.DECISIVE + 2.0 * candidate.parameters());
  }

  private record Place(CandidateModel candidate, boolean doubtful, double score, double bic) {}

  /**
   * Returns the candidates that have a fit, the best first. NEC is 1 for every model of one
   * component, so its ties go to the lower BIC. Other ties go to the simpler.
   */
  List<CandidateModel> ranked() {
    boolean nec = objective.criterion() == Criterion.NEC;
    return candidates.stream()
        .filter(it -> it.best().isPresent())
        .map(
            it ->
                new Place(
                    it,
                    isDoubtful(it),
                    Math.rint(score(it) / (nec ? ROUNDING * ROUNDING : ROUNDING)),
                    nec ? Math.rint(bic(it) / ROUNDING) : 0))
        .sorted(
            Comparator.comparing(Place::doubtful)
                .thenComparingDouble(Place::score)
                .thenComparingDouble(Place::bic)
                .thenComparingLong(it -> it.candidate().parameters()))
        .map(Place::candidate)
        .toList();
  }

  Optional<CandidateModel> leader() {
    return ranked().stream().findFirst();
  }

  /** Returns the best score so far. */
  double bestScore() {
    return candidates.stream()
        .filter(candidate -> !isDoubtful(candidate))
        .mapToDouble(this::score)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns whether a candidate's fit may win only if there is nothing else. */
  boolean isDoubtful(CandidateModel candidate) {
    return candidate.best().isPresent()
        && (!candidate.hasTrustedFit() || isOverfitted(candidate) || isMisfitted(candidate));
  }

  /** Returns whether a fit beats the same model with fewer components by no more than chance. */
  boolean isOverfitted(CandidateModel fitted) {
    double correction = fitted.smallSampleCorrection();
    for (int g = space.scope().min(); correction > 0 && g < fitted.components(); g++) {
      CandidateModel fewer = find(fitted.specification(), g).orElse(null);
      if (fewer != null
          && fewer.hasTrustedFit()
          && fewer.parameters() < fitted.parameters()
          && score(fewer) - score(fitted)
              < correction * (fitted.penalty(data) - fewer.penalty(data))) {
        return true;
      }
    }
    return false;
  }

  /**
   * NEC measures separation, not fit. So in a search for groups it chooses only their number, and
   * BIC the model for each number.
   */
  private boolean isMisfitted(CandidateModel fitted) {
    return objective.criterion() == Criterion.NEC
        && objective.findsGroups()
        && row(fitted.components()).stream()
            .filter(other -> other.hasTrustedFit() && !isOverfitted(other))
            .anyMatch(other -> bic(other) < bic(fitted) - Objective.NO_EVIDENCE);
  }

  /** Returns the best sound fit of a model nested in a candidate's, if it is above its own. */
  Optional<CandidateFit> betterNestedFit(CandidateModel candidate) {
    return row(candidate.components()).stream()
        .filter(other -> objective.prior().isNone() && other != candidate)
        .filter(other -> other.specification().isNestedIn(candidate.specification()))
        .flatMap(other -> other.bestSound().stream())
        .filter(fit -> fit.logLikelihood() > candidate.toBeat(objective) + ROUNDING / 10)
        .max(Comparator.comparingDouble(CandidateFit::logLikelihood));
  }
}
