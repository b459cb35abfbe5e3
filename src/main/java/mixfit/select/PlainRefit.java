package mixfit.select;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Block;
import mixfit.data.Dataset;
import mixfit.data.PileValues;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.kernel.Kernel;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.select.SearchResult.Entry;
import mixfit.settings.BadInputException;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Takes a fit for which piled values were set apart to the plain density of all the values. An
 * M-step from its responsibilities gives the estimates. The algorithm then goes on from there, and
 * its maximum is kept if that is sound and has the same clusters.
 */
final class PlainRefit {
  /** The least adjusted Rand index at which two partitions have the same clusters. */
  private static final double SAME_CLUSTERS = 0.9;

  private final SearchSpace space;
  private final Dataset data;
  private final PileValues piles;

  private record Estimate(CandidateModel candidate, Objective objective, Iterate point) {}

  PlainRefit(SearchSpace space, Dataset data, PileValues piles) {
    this.space = space;
    this.data = data;
    this.piles = piles;
  }

  /** Returns a fit's plain density, if it has one. */
  Optional<Mixture> of(Specification specification, Mixture ranked) {
    return estimate(specification, ranked, data, new WithoutPiles(ranked, piles, null))
        .map(it -> maximum(it).map(Run::point).orElse(it.point()).mixture());
  }

  /** Returns the result with its winner's plain density. */
  SearchResult of(SearchResult ranked) {
    Mixture winner = ranked.ranked();
    Estimate estimate =
        estimate(ranked.specification(), winner, data, new WithoutPiles(winner, piles, null))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No model could be fitted to the piled values, because a component lies"
                            + " on them alone: declare them with -columns."));
    List<Warning> warnings = new ArrayList<>();
    List<Trace.Entry> approach = new ArrayList<>(ranked.approach());
    Run run = maximum(estimate).orElse(null);
    if (run == null) {
      run = ranked.run().endingAt(estimate.point());
      warnings.add(new SearchWarning.HeldOffPiles());
    } else {
      ranked.run().trace().entries().stream()
          .skip(1)
          .forEach(it -> approach.add(it.scaled(approach.size(), 1)));
    }
    Objective objective = estimate.objective();
    if (objective.isRegularised()
        && ranked.warnings().stream().noneMatch(SearchWarning.Regularised.class::isInstance)) {
      warnings.add(
          new SearchWarning.Regularised(
              "a component collapsed onto tied values", false, !objective.prior().isNone()));
    }
    warnings.addAll(ranked.warnings());
    Mixture mixture = run.point().mixture().unrounded();
    return new SearchResult(
        ranked.specification(),
        estimate.candidate().model(objective),
        objective.prior(),
        run,
        Criteria.of(
            ClassificationEntropy.of(data, mixture),
            estimate.candidate().parameters(),
            data.summary().weight(),
            mixture.size(),
            space.baselines(data).of(ranked.specification())),
        winner,
        ranked.entries(),
        warnings,
        ranked.notes(),
        approach);
  }

  /**
   * Gives every candidate the criteria of its plain density after the M-step. On many rows they are
   * measured on a sample, as differences from the winner's.
   */
  SearchResult withCandidates(SearchResult result) {
    Rows sample = data.sample(Sampler.LARGE, space.seed());
    IdentityHashMap<Block, List<Block>> setApart = new IdentityHashMap<>();
    sample.blocks().forEach(block -> setApart.put(block, piles.setApart(block)));
    double growth = data.summary().weight() / sample.summary().weight();
    Mixture chosen = result.run().point().mixture().unrounded();
    double offset =
        result.criteria().logLikelihood()
            - growth * ClassificationEntropy.of(sample, chosen).logLikelihood();
    OneComponentBaselines baselines = space.baselines(data);
    Entry[] entries = result.entries().toArray(Entry[]::new);
    sample.forEach(
        entries.length,
        k -> {
          Entry entry = entries[k];
          Mixture fit = entry.fit();
          Criteria ranking = entry.criteria();
          if (fit == null || ranking == null) {
            return;
          }
          Criteria plain =
              fit.equals(result.ranked()) && entry.specification().equals(result.specification())
                  ? result.criteria()
                  : estimate(
                          entry.specification(),
                          fit,
                          sample,
                          new WithoutPiles(fit, piles, setApart))
                      .map(it -> ClassificationEntropy.of(sample, it.point().mixture().unrounded()))
                      .map(
                          it ->
                              new ClassificationEntropy(
                                  offset + growth * it.logLikelihood(),
                                  growth * it.entropy(),
                                  growth * it.logLargest()))
                      .map(
                          it ->
                              Criteria.of(
                                  it,
                                  entry.parameters(),
                                  data.summary().weight(),
                                  fit.size(),
                                  baselines.of(entry.specification())))
                      .orElse(null);
          double score = entry.score();
          entries[k] =
              entry.with(
                  plain, Double.isNaN(score) ? ranking.get(space.objective().criterion()) : score);
        });
    String note =
        "The candidates were fitted and ranked with the piled values set apart, so that those form"
            + " no cluster. Their criteria are of all the values"
            + (sample.summary().rows() < data.summary().rows()
                ? ", and but for the chosen one's are estimated from a sample."
                : ".");
    return new SearchResult(
        result.specification(),
        result.model(),
        result.regularisation(),
        result.run(),
        result.criteria(),
        result.ranked(),
        List.of(entries),
        result.warnings(),
        Stream.concat(result.notes().stream(), Stream.of(note)).toList(),
        result.approach());
  }

  private Optional<Estimate> estimate(
      Specification specification, Mixture ranked, Dataset rows, AssignmentRule rule) {
    CandidateModel candidate = new CandidateModel(space, specification, ranked.size());
    Mixture centres =
        space
            .family()
            .marginal(ranked.size(), space.noise())
            .with(ranked.weights(), k -> ranked.factor(k).unrounded());
    for (Objective objective = space.objective();
        objective != null;
        objective = objective.standIn()) {
      EmMap em = new EmMap(rows, candidate.model(objective));
      try {
        Mixture from = em.model().adopt(centres);
        Iterate point = em.eStep(em.model().mStep(em.statistics(from, rule), from));
        if (objective.standIn() == null
            || em.mixtureModel().isResolved(point.mixture(), point.statistics())) {
          return Optional.of(new Estimate(candidate, objective, point));
        }
      } catch (CollapseException ontoAPile) {
        candidate.reject(ontoAPile.reason());
      }
    }
    return Optional.empty();
  }

  private Optional<Run> maximum(Estimate estimate) {
    CandidateModel candidate = estimate.candidate();
    Mixture from = estimate.point().mixture();
    try {
      Run run =
          Algorithms.run(data, candidate.model(estimate.objective()), from, space.runSettings());
      Mixture end = run.point().mixture();
      return end.size() == from.size()
              && candidate.isTrusted(data, run.point(), estimate.objective())
              && AdjustedRandIndex.between(data, from, end) >= SAME_CLUSTERS
          ? Optional.of(run)
          : Optional.empty();
    } catch (CollapseException ontoAPile) {
      return Optional.empty();
    }
  }

  /**
   * Assigns each row by a mixture's responsibilities, with its piled values set apart.
   *
   * @param known the blocks that have been set apart already
   */
  private record WithoutPiles(
      Mixture mixture, PileValues piles, @Nullable Map<Block, List<Block>> known)
      implements AssignmentRule {
    @Override
    public double assign(Block block, double[][] responsibilities, int componentCount) {
      double[][] own = new double[componentCount][Kernel.BLOCK_ROWS];
      List<Block> parts = known == null ? null : known.get(block);
      for (Block part : parts == null ? piles.setApart(block) : parts) {
        BlockDensities densities = mixture.on(part);
        for (int g = 0; g < componentCount; g++) {
          densities.logJoint(g, own[g]);
        }
        densities.normalise(own);
        for (int g = 0; g < componentCount; g++) {
          for (int i = 0; i < part.rows(); i++) {
            responsibilities[g][(int) part.id(i)] = own[g][i];
          }
        }
      }
      return 0;
    }
  }
}
