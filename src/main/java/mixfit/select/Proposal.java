package mixfit.select;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import mixfit.mixture.Mixture;
import org.jspecify.annotations.Nullable;

/**
 * Rival starts for one candidate.
 *
 * @param starts makes them once the candidate's earlier proposals have run, given the passes that
 *     it has left; without them its best fit is run on
 */
record Proposal(
    CandidateModel candidate, Effort effort, @Nullable LongFunction<List<Start>> starts) {
  /** Proposes to run the candidate's best fit on. */
  static Proposal resume(CandidateModel candidate, Effort effort) {
    return new Proposal(candidate, effort, null);
  }

  /** Proposes mixtures that no run has led to. */
  static Proposal fresh(CandidateModel candidate, Effort effort, Supplier<List<Mixture>> mixtures) {
    return new Proposal(candidate, effort, left -> Start.fresh(mixtures.get()));
  }

  static Proposal from(CandidateModel candidate, Effort effort, List<Start> starts) {
    return new Proposal(candidate, effort, left -> starts);
  }
}
