package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.settings.Options;
import mixfit.start.StartGenerator;
import mixfit.start.StartStrategies;

/** The proposals of one named strategy alone, with no seeding across models. */
final class NamedSweep {
  private final CandidateGrid grid;
  private final StartGenerator generator;
  private final StartStrategies strategies;

  NamedSweep(CandidateGrid grid, StartGenerator generator) {
    this.grid = grid;
    this.generator = generator;
    strategies = new StartStrategies(generator, grid.space().settings());
  }

  void run() {
    SearchSpace space = grid.space();
    List<Specification> models = space.specifications();
    Mixture[] parents = new Mixture[models.size()];
    Arrays.fill(parents, generator.builder().marginal(1));
    int min = space.scope().min();
    boolean grows = StartStrategies.grows(space.settings().get(Options.INIT));
    for (int components = grows ? 1 : min; components <= grid.max(); components++) {
      space.report("First fits", components - 1, grid.max());
      List<Proposal> proposals = new ArrayList<>();
      for (int k = 0; k < parents.length; k++) {
        // A strategy that grows has to climb through the numbers below the range.
        CandidateModel candidate =
            components < min
                ? new CandidateModel(space, models.get(k), components)
                : grid.find(models.get(k), components).orElse(null);
        if (candidate != null) {
          proposals.add(proposal(candidate, grows, parents[k]));
        }
      }
      Race.alone(grid.data(), proposals);
      for (Proposal proposal : proposals) {
        CandidateModel fitted = proposal.candidate();
        parents[models.indexOf(fitted.specification())] =
            fitted
                .best()
                .map(CandidateFit::mixture)
                .orElseGet(() -> generator.kMeans(fitted.components(), 0));
      }
      grid.grow();
    }
  }

  private Proposal proposal(CandidateModel candidate, boolean grows, Mixture parent) {
    return Proposal.fresh(
        candidate,
        strategies.ranksItsStarts() ? Effort.LONG : Effort.EACH,
        () ->
            candidate.components() == 1
                ? List.of(generator.builder().marginal(1))
                : grows ? strategies.grown(parent) : fresh(candidate, candidate.objective()));
  }

  private List<Mixture> fresh(CandidateModel candidate, Objective objective) {
    List<Mixture> starts =
        strategies.fresh(candidate.model(objective).withPartialMStep(), candidate.components());
    if (!starts.isEmpty()) {
      return starts;
    }
    candidate.reject("every run of the start strategy collapsed");
    Objective standIn = objective.standIn();
    return standIn == null ? starts : fresh(candidate, standIn);
  }
}
