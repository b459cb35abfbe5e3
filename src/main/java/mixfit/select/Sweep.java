package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.mixture.Specification;
import mixfit.start.StartGenerator;

/**
 * The automatic start's first proposals: a quick fit in every candidate, from the fewest components
 * up.
 */
final class Sweep {
  private final CandidateGrid grid;
  private final StartGenerator generator;
  private final Proposals proposals;
  private final boolean complete;
  private final boolean costly;

  /** The candidates that have been tried, for each model, the latest first. */
  private final Map<Specification, List<CandidateModel>> tried = new HashMap<>();

  /** Unless the grid is to be complete, a hopeless model is tried only now and then. */
  Sweep(CandidateGrid grid, StartGenerator generator, boolean complete) {
    this.grid = grid;
    this.generator = generator;
    this.complete = complete;
    proposals = new Proposals(grid, generator);
    costly = Budget.isCostly(grid);
  }

  void run() {
    Scope scope = grid.space().scope();
    List<Start> seeds = new ArrayList<>(scope.seeds());
    seeds.stream().findFirst().ifPresent(best -> grid.growTo(best.mixture().size()));
    for (int components = scope.min(); components <= grid.max(); components++) {
      grid.space().report("First fits", components - scope.min(), grid.max() - scope.min() + 1);
      fit(components, seeds);
      grid.grow();
      if (components == grid.max() && components < scope.max()) {
        proposals
            .doubled()
            .ifPresent(
                seed -> {
                  seeds.add(Start.fresh(seed));
                  grid.growTo(seed.size());
                });
      }
    }
  }

  private void fit(int components, List<Start> seeds) {
    double best = grid.bestScore();
    List<CandidateModel> row = grid.row(components);
    List<CandidateModel> hopeless = row.stream().filter(it -> isHopeless(it, best)).toList();
    List<Start> starts =
        Stream.concat(
                seeds.stream().filter(seed -> seed.mixture().size() == components),
                costly && components > 1 && hopeless.size() == row.size()
                    ? Stream.of(Start.fresh(generator.kMeans(components, 0)))
                    : starts(components))
            .toList();
    Optional<Specification> leading = grid.leader().map(CandidateModel::specification);
    List<Proposal> all = new ArrayList<>();
    for (CandidateModel candidate : row) {
      if (!hopeless.contains(candidate)) {
        if (twin(candidate).isEmpty()) {
          all.add(Proposal.from(candidate, Effort.SHORT, starts));
        }
      } else if (complete
          || leading.equals(Optional.of(candidate.specification()))
          || components >= history(candidate).get(0).components() + SearchSpace.AHEAD) {
        for (Start start : starts) {
          all.add(
              new Proposal(
                  candidate,
                  Effort.STEP,
                  left -> candidate.best().isEmpty() ? List.of(start) : List.of()));
        }
      } else {
        continue;
      }
      history(candidate).add(0, candidate);
    }
    Race.against(grid, all);
    for (CandidateModel candidate : row) {
      twin(candidate)
          .ifPresent(
              same -> {
                candidate.inherit(same);
                same.best().ifPresent(fit -> candidate.set(fit.borrowed(fit.isSettled())));
              });
    }
  }

  /** Returns the leader's best split, an agglomeration and two k-means partitions. */
  private Stream<Start> starts(int components) {
    if (components == 1) {
      return Stream.of(Start.fresh(generator.builder().marginal(1)));
    }
    Start[] starts = new Start[4];
    grid.data()
        .forEach(
            starts.length,
            kind ->
                starts[kind] =
                    switch (kind) {
                      case 0 -> bestSplit(components).orElse(null);
                      case 1 -> Start.fresh(generator.hierarchical(components, 0));
                      default -> Start.fresh(generator.kMeans(components, kind - 2));
                    });
    return Stream.of(starts).filter(Objects::nonNull);
  }

  /**
   * Splits each component of the best fit with one fewer, and returns where the best split leads.
   */
  private Optional<Start> bestSplit(int components) {
    return grid.row(components - 1).stream()
        .filter(CandidateModel::isSound)
        .min(Comparator.comparingDouble(grid::score))
        .flatMap(
            parent ->
                grid.find(parent.specification(), components)
                    .flatMap(
                        child -> {
                          Race.alone(grid.data(), List.of(proposals.splitEach(parent, child)));
                          return child.bestSound();
                        }))
        .map(CandidateFit::asStart);
  }

  /** With one component several models coincide, and the simplest is fitted for them all. */
  private Optional<CandidateModel> twin(CandidateModel candidate) {
    return grid.find(candidate.specification().withOneComponent(), 1)
        .filter(simplest -> candidate.components() == 1 && simplest != candidate);
  }

  private List<CandidateModel> history(CandidateModel candidate) {
    return tried.computeIfAbsent(candidate.specification(), key -> new ArrayList<>());
  }

  /** Returns whether a model is far behind, and not closing the gap as components are added. */
  private boolean isHopeless(CandidateModel candidate, double best) {
    List<CandidateModel> earlier = history(candidate);
    if (earlier.size() < 2) {
      return costly && earlier.size() == 1 && !grid.isWithinReach(earlier.get(0), best, 1);
    }
    CandidateModel last = earlier.get(0);
    double lag = grid.lag(last, best);
    double closing =
        Math.max(0, grid.lag(earlier.get(1), best) - lag)
            / (last.components() - earlier.get(1).components());
    return lag - (1 + candidate.components() - last.components()) * closing > Objective.DECISIVE;
  }
}
