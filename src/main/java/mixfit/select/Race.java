package mixfit.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import mixfit.data.Dataset;

/**
 * Runs proposals: each candidate's in turn, and the candidates side by side. They all see the best
 * score as it was before any began, so threads change nothing.
 */
final class Race {
  private Race() {}

  /** Runs proposals, and gives up a run once it must end decisively behind the grid's best. */
  static long against(CandidateGrid grid, List<Proposal> proposals) {
    return against(grid, proposals, Long.MAX_VALUE);
  }

  /**
   * Does the same, and returns the passes that were spent.
   *
   * @param allowance the passes after which a candidate begins no further proposal
   */
  static long against(CandidateGrid grid, List<Proposal> proposals, long allowance) {
    return run(grid.data(), proposals, grid.bestScore(), allowance);
  }

  /** Runs proposals however far behind other candidates they are. */
  static void alone(Dataset data, List<Proposal> proposals) {
    run(data, proposals, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
  }

  private static long run(Dataset data, List<Proposal> proposals, double best, long allowance) {
    Map<CandidateModel, List<Proposal>> byCandidate = new LinkedHashMap<>();
    for (Proposal proposal : proposals) {
      byCandidate.computeIfAbsent(proposal.candidate(), key -> new ArrayList<>()).add(proposal);
    }
    // The richest take longest, so they start first.
    List<CandidateModel> candidates = new ArrayList<>(byCandidate.keySet());
    candidates.sort(Comparator.comparingLong(it -> -it.parameters()));
    AtomicLong spent = new AtomicLong();
    data.forEach(
        candidates.size(),
        k -> {
          CandidateModel candidate = candidates.get(k);
          SuccessiveHalving halving = new SuccessiveHalving(data, candidate, best);
          for (Proposal proposal : byCandidate.getOrDefault(candidate, List.of())) {
            if (halving.passes() < allowance) {
              halving.run(proposal, allowance - halving.passes());
            }
          }
          spent.addAndGet(halving.passes());
        });
    return spent.get();
  }
}
