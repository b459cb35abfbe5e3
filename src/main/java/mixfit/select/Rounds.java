package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mixfit.mixture.Specification;
import mixfit.start.StartGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The automatic start's later proposals. In each round the leading candidates get new starts, and
 * candidates seed each other: across models, by splits and by merges.
 */
final class Rounds {
  private final CandidateGrid grid;
  private final Proposals proposals;
  private final Budget budget;
  private final boolean costly;

  /** For each candidate, the heights of the fits that it has been seeded from. */
  private final Map<CandidateModel, List<Double>> offered = new HashMap<>();

  /** Each candidate's random numbers in this round. */
  private final Map<CandidateModel, UniformRandomProvider> randoms = new HashMap<>();

  /** The rounded heights of the fits that have been scanned for missed groups. */
  private final Set<Long> scanned = new HashSet<>();

  /** How many times more rows the grid has than its fits were made on, and which won there. */
  private double growth = 1;

  private @Nullable CandidateModel incumbent;

  Rounds(CandidateGrid grid, StartGenerator generator, Budget budget) {
    this.grid = grid;
    this.budget = budget;
    costly = budget.patience() == 1 || Budget.isCostly(grid);
    proposals = new Proposals(grid, generator);
  }

  /** Runs on a grid that was carried over from so many times fewer rows, where a candidate won. */
  void runAfter(Optional<CandidateModel> winner, double timesMoreRows) {
    incumbent = winner.orElse(null);
    growth = timesMoreRows;
    winner.ifPresent(this::insertMissedGroups);
    run();
  }

  void run() {
    long spent = 0;
    int patience = budget.patience();
    for (int round = 0, idle = 0; idle < patience && spent < budget.passes(); round++) {
      grid.space().report("Better starts", (int) spent, (int) budget.passes());
      grid.grow();
      double before = grid.bestScore();
      List<CandidateModel> contenders = contenders(before);
      long allowance =
          Math.max(
              2L * Effort.SHORT.last(), (budget.passes() - spent) / Math.max(1, contenders.size()));
      spent += Race.against(grid, round(contenders, round), allowance);
      grid.leader().ifPresent(this::insertMissedGroups);
      idle = isBetter(grid.bestScore(), before) ? 0 : idle + 1;
      // A better winner shows that there are many maxima, and that others may be left.
      patience += idle == 0 && budget.tries() > 0 ? 2 : 0;
    }
  }

  /** Lets every candidate contend, until none has a neighbour's fit that is new to it. */
  void runForAll() {
    List<CandidateModel> all = new ArrayList<>(grid.ranked());
    grid.candidates().stream()
        .filter(it -> !it.isClosed() && it.best().isEmpty())
        .forEach(all::add);
    // These rounds count down, so that their random numbers are new.
    for (int round = -1; round >= -2 * grid.max(); round--) {
      grid.space().report("Every candidate", -round, 2 * grid.max());
      all.sort(Comparator.comparingDouble(grid::score));
      List<Proposal> next = new ArrayList<>(fromNeighbours(all, round, false));
      for (CandidateModel candidate : all) {
        if (round == -1 && candidate.components() > 1) {
          next.addAll(proposals.restarts(candidate, budget.tries(), random(candidate, round)));
        }
      }
      randoms.clear();
      if (next.isEmpty()) {
        return;
      }
      all.forEach(candidate -> next.add(Proposal.resume(candidate, Effort.RIVALS)));
      Race.alone(grid.data(), next);
    }
  }

  private boolean isBetter(double score, double before) {
    return grid.space().objective().lag(before, score) > 2 * Objective.SAME_MAXIMUM;
  }

  private List<Proposal> round(List<CandidateModel> contenders, int round) {
    int tries = budget.tries();
    List<Proposal> all = new ArrayList<>();
    contenders.forEach(candidate -> all.add(Proposal.resume(candidate, Effort.RIVALS)));
    all.addAll(fromNeighbours(contenders, round, true));
    for (int place = 0; place < contenders.size(); place++) {
      CandidateModel candidate = contenders.get(place);
      if (candidate.components() > 1 && tries > 0) {
        int own = Math.max(2, tries * 2 / (place + 2));
        all.addAll(proposals.restarts(candidate, own, random(candidate, round)));
      }
    }
    randoms.clear();
    return all;
  }

  private UniformRandomProvider random(CandidateModel candidate, int round) {
    return randoms.computeIfAbsent(candidate, it -> proposals.random(it, round));
  }

  private List<CandidateModel> contenders(double best) {
    List<CandidateModel> contenders = new ArrayList<>();
    Set<Specification> single = new HashSet<>();
    for (CandidateModel candidate : grid.ranked()) {
      boolean repeat =
          candidate.components() == 1 && !single.add(candidate.specification().withOneComponent());
      if (contenders.isEmpty()
          || (contenders.size() < budget.contenders()
              && !repeat
              && !isEstimated(candidate)
              && grid.isWithinReach(candidate, best, 1))) {
        contenders.add(candidate);
      }
    }
    return contenders.isEmpty()
        ? grid.candidates().stream().filter(it -> !it.isClosed()).limit(2).toList()
        : contenders;
  }

  /**
   * Proposes the contenders' fits to their neighbours, and their neighbours' to them. The best of a
   * row also seeds every other model of that row.
   */
  private List<Proposal> fromNeighbours(
      List<CandidateModel> contenders, int round, boolean mutual) {
    Map<CandidateModel, List<CandidateFit>> sources = new LinkedHashMap<>();
    Set<Integer> led = new HashSet<>();
    for (CandidateModel from : contenders) {
      boolean leadsRow = led.add(from.components());
      for (CandidateModel to : grid.row(from.components())) {
        if (to != from && (leadsRow ? mayWin(to, from) : mutual && contenders.contains(to))) {
          offer(sources, from, to);
        }
      }
      for (int step : new int[] {-1, 1}) {
        CandidateModel beside =
            grid.find(from.specification(), from.components() + step).orElse(null);
        if (beside != null && !isEstimated(beside)) {
          offer(sources, beside, from);
        }
        // More rows do not favour fewer components than a sample did.
        if (beside != null && leadsRow && (step > 0 || !isEstimated(beside))) {
          offer(sources, from, beside);
        }
      }
    }
    List<Proposal> all = new ArrayList<>();
    sources.forEach((to, fits) -> fits.forEach(fit -> follow(to, fit, round, all)));
    return all;
  }

  private void follow(CandidateModel to, CandidateFit source, int round, List<Proposal> all) {
    if (growth > 1 && !budget.thorough() && source.mixture().size() < to.components()) {
      // The sample has tried the splits. What more rows can add is a group that it lacked.
      all.add(Proposal.resume(to, isEstimated(to) ? Effort.BRIEF : Effort.RIVALS));
      all.add(proposals.forWorstRows(to, source.mixture()));
    } else {
      all.add(proposals.fromNeighbour(to, source, budget.thorough(), random(to, round)));
    }
  }

  /**
   * Returns false for a candidate that trails the sample's winner by more than a sample's error.
   */
  private boolean mayWin(CandidateModel candidate, CandidateModel leader) {
    return leader != incumbent
        || (!isEstimated(candidate)
            && (!candidate.isSound() || grid.isWithinReach(candidate, grid.score(leader), growth)));
  }

  private static boolean isEstimated(CandidateModel candidate) {
    return candidate.best().filter(CandidateFit::isEstimated).isPresent();
  }

  private void offer(
      Map<CandidateModel, List<CandidateFit>> sources, CandidateModel from, CandidateModel to) {
    CandidateFit fit = from.best().orElse(null);
    if (fit == null || to.components() == 1) {
      return;
    }
    // A fit that has changed little is unlikely to close a wide gap, where passes are dear.
    double gap = costly && to.best().isPresent() ? grid.lag(to, grid.score(from)) / 4 : 0;
    double same = Math.max(Objective.SAME_MAXIMUM, gap);
    List<Double> seen = offered.computeIfAbsent(to, candidate -> new ArrayList<>());
    if (seen.stream().noneMatch(height -> Math.abs(height - fit.height()) < same)) {
      seen.add(fit.height());
      sources.computeIfAbsent(to, candidate -> new ArrayList<>()).add(fit);
    }
  }

  /** Gives components to the small or tight groups that a fit has missed, one after another. */
  private void insertMissedGroups(CandidateModel first) {
    Optional<CandidateModel> next = Optional.of(first);
    for (int step = 0; step < grid.space().scope().max() && next.isPresent(); step++) {
      CandidateModel from = next.get();
      if (from.best().filter(fit -> scanned.add(Math.round(fit.height()))).isEmpty()) {
        return;
      }
      double before = grid.score(from);
      List<Proposal> insertions = proposals.insertions(from);
      Race.against(grid, insertions);
      next =
          insertions.stream()
              .map(Proposal::candidate)
              .filter(it -> !grid.isDoubtful(it) && isBetter(grid.score(it), before))
              .min(Comparator.comparingDouble(grid::score));
    }
  }
}
