package mixfit.select;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.settings.Options;
import mixfit.start.StartGenerator;
import mixfit.start.StartStrategies;
import mixfit.start.StartStrategies.Offer;

/** Fills a grid by one named strategy alone, with no seeding across covariance models. */
final class NamedStart {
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
    List<Specification> specifications = space.specifications();
    Mixture[] parents = new Mixture[specifications.size()];
    Arrays.fill(parents, generator.builder().marginal(1));
    for (int count = grows ? 1 : space.min(); count <= grid.max(); count++) {
      int components = count;
      space.report("First fits", components - 1, grid.max());
      grid.data()
          .forEach(
              parents.length,
              k -> parents[k] = fill(specifications.get(k), components, parents[k]));
      grid.grow();
    }
  }

  /**
   * Fits one candidate, and returns the mixture that the next candidate of its model may grow from.
   */
  private Mixture fill(Specification specification, int components, Mixture parent) {
    SearchSpace space = grid.space();
    Optional<CandidateModel> wanted = grid.find(specification, components);
    if (wanted.isEmpty() && components >= space.min()) {
      return parent;
    }
    CandidateModel candidate =
        wanted.orElseGet(
            () -> new CandidateModel(space, specification, components, space.regularisation()));
    Offer offer = offer(candidate, parent, false);
    run(candidate, offer, false);
    if (!candidate.isSound() && candidate.hasFallback()) {
      offer = offer.starts().isEmpty() ? offer(candidate, parent, true) : offer;
      run(candidate, offer, true);
    }
    return candidate
        .best()
        .map(CandidateFit::mixture)
        .orElseGet(() -> generator.kMeans(components, 0));
  }

  private Offer offer(CandidateModel candidate, Mixture parent, boolean fallback) {
    if (candidate.components() == 1) {
      return new Offer(List.of(generator.builder().marginal(1)), false);
    }
    return grows
        ? strategies.grown(parent)
        : strategies.fresh(candidate.model(fallback).withPartialMStep(), candidate.components());
  }

  private void run(CandidateModel candidate, Offer offer, boolean fallback) {
    SuccessiveHalving halving =
        new SuccessiveHalving(grid.data(), candidate, Double.NEGATIVE_INFINITY);
    if (offer.starts().isEmpty()) {
      candidate.reject("every run of the start strategy collapsed");
    }
    for (int k = 0; k < offer.starts().size(); k++) {
      halving.run(offer.starts().subList(k, k + 1), Effort.LONG, fallback);
      if (offer.ranked() && (fallback || candidate.isSound() || k == MAX_STANDBYS)) {
        break;
      }
    }
  }
}
