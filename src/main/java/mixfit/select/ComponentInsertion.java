package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.start.StartGenerator;

/** Gives clusters to the small or tight groups that a fit has missed, one after another. */
final class ComponentInsertion {
  private static final int INSERTIONS = 2;

  private final CandidateGrid grid;
  private final StartGenerator generator;
  private final Set<Long> visited = new HashSet<>();

  ComponentInsertion(CandidateGrid grid, StartGenerator generator) {
    this.grid = grid;
    this.generator = generator;
  }

  /** Looks around a candidate's fit, and then around each better fit that this finds. */
  void from(CandidateModel first) {
    Optional<CandidateModel> next = Optional.of(first);
    for (int step = 0; step < grid.space().max() && next.isPresent(); step++) {
      next = improve(next.get());
    }
  }

  private Optional<CandidateModel> improve(CandidateModel from) {
    Optional<CandidateFit> fit = from.best().filter(it -> visited.add(Math.round(it.objective())));
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    List<Mixture> grown = generator.around(fit.get().mixture()).addForExcessDensity(INSERTIONS);
    if (grown.isEmpty()) {
      return Optional.empty();
    }
    grid.grow();
    double before = grid.score(from);
    List<CandidateModel> hosts = hosts(from);
    grid.forEach(
        hosts,
        candidate -> {
          SuccessiveHalving halving =
              new SuccessiveHalving(grid.data(), candidate, grid.needed(candidate, before, 0));
          for (Mixture start : grown) {
            boolean room = candidate.components() == start.size();
            halving.run(
                room ? List.of(start) : generator.around(start).merges(1), Effort.MEDIUM, false);
          }
        });
    return hosts.stream()
        .filter(candidate -> !grid.isDoubtful(candidate) && grid.lag(candidate, before) < -0.1)
        .min(Comparator.comparingDouble(grid::score));
  }

  /**
   * Returns the candidates to try: with one cluster more if there is room, and with free volumes.
   */
  private List<CandidateModel> hosts(CandidateModel from) {
    int components = Math.min(from.components() + 1, grid.max());
    Specification own = from.specification();
    List<CandidateModel> hosts = new ArrayList<>();
    Stream.of(own, freeVolumes(own))
        .distinct()
        .forEach(model -> grid.find(model, components).ifPresent(hosts::add));
    return components > 1 ? hosts : List.of();
  }

  private Specification freeVolumes(Specification model) {
    return model.withFreeVolumes().stream()
        .filter(grid.space().specifications()::contains)
        .findFirst()
        .orElse(model);
  }
}
