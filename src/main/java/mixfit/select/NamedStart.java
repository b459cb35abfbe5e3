package mixfit.select;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.mixture.Mixture;
import mixfit.select.SuccessiveHalving.PassBudget;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.start.StartGenerator;
import mixfit.start.StartStrategies;
import mixfit.start.StartStrategies.Offer;

/** Fills a grid by one named strategy alone, with no seeding across covariance models. */
final class NamedStart {
  private static final PassBudget WHOLE = new PassBudget(0, 150);
  private static final int MAX_STANDBYS = 5;

  private final CandidateGrid grid;
  private final StartGenerator generator;
  private final StartStrategies strategies;
  private final boolean grows;

  NamedStart(CandidateGrid grid, StartGenerator generator) {
    this.grid = grid;
    this.generator = generator;
    strategies = new StartStrategies(generator, grid.space().settings());
    grows = StartStrategies.grows(grid.space().settings().get(Options.INIT));
  }

  void run() {
    SearchSpace space = grid.space();
    List<Covariance> covariances = space.covariances();
    Mixture[] parents = new Mixture[covariances.size()];
    Arrays.fill(parents, generator.builder().marginal(1));
    for (int count = grows ? 1 : space.min(); count <= space.max(); count++) {
      int components = count;
      space.report("First fits", components - 1, space.max());
      grid.data()
          .forEach(
              parents.length, k -> parents[k] = fill(covariances.get(k), components, parents[k]));
    }
  }

  /** Fits one cell, and returns the mixture that the next cell of its model may grow from. */
  private Mixture fill(Covariance covariance, int components, Mixture parent) {
    SearchSpace space = grid.space();
    Optional<CandidateModel> wanted = grid.find(covariance, components);
    if (wanted.isEmpty() && components >= space.min()) {
      return parent;
    }
    CandidateModel candidate =
        wanted.orElseGet(
            () -> new CandidateModel(space, covariance, components, space.regularisation()));
    Offer offer = offer(candidate, parent, false);
    run(candidate, offer, false);
    if (!candidate.isSound() && candidate.canRescue()) {
      offer = offer.starts().isEmpty() ? offer(candidate, parent, true) : offer;
      run(candidate, offer, true);
    }
    return candidate
        .best()
        .map(CandidateFit::mixture)
        .orElseGet(() -> generator.kMeans(components, 0));
  }

  private Offer offer(CandidateModel candidate, Mixture parent, boolean rescue) {
    if (candidate.components() == 1) {
      return new Offer(List.of(generator.builder().marginal(1)), false);
    }
    return grows
        ? strategies.grown(parent)
        : strategies.fresh(candidate.model(rescue).withPartialMStep(), candidate.components());
  }

  private void run(CandidateModel candidate, Offer offer, boolean rescue) {
    SuccessiveHalving halving =
        new SuccessiveHalving(grid.data(), candidate, Double.NEGATIVE_INFINITY);
    if (offer.starts().isEmpty()) {
      candidate.reject("every run of the start strategy collapsed");
    }
    for (int k = 0; k < offer.starts().size(); k++) {
      halving.run(offer.starts().subList(k, k + 1), WHOLE, rescue);
      if (offer.ranked() && (rescue || candidate.isSound() || k == MAX_STANDBYS)) {
        break;
      }
    }
  }
}
