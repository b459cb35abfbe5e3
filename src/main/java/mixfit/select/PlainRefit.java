package mixfit.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.driver.Run;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Block;
import mixfit.data.PileValues;
import mixfit.kernel.Kernel;
import mixfit.mixture.AdjustedRandIndex;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.BlockDensities;
import mixfit.mixture.ClassificationEntropy;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.settings.BadInputException;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;

/**
 * Takes the winner of a search in which piled values were set apart to the plain density of all the
 * values. An M-step from the winner's responsibilities gives the estimates. The algorithm then goes
 * on from there, and its maximum is kept if that is sound and has the same clusters.
 */
public final class PlainRefit {
  /** The least adjusted Rand index at which two partitions have the same clusters. */
  private static final double SAME_CLUSTERS = 0.9;

  private static final String NOTE =
      "The candidates were fitted and compared with the piled values set apart, so that those form"
          + " no cluster. The fit's own figures are of all the values, so the two differ.";

  private PlainRefit() {}

  /**
   * Returns the result for the plain rows.
   *
   * @param piles the values that the search set apart
   */
  public static SearchResult of(SearchResult ranked, SearchSpace plain, PileValues piles) {
    Mixture winner = ranked.run().point().mixture();
    CandidateModel candidate =
        new CandidateModel(plain, ranked.specification(), winner.size(), plain.regularisation());
    AssignmentRule rule = new WithoutPiles(winner, piles);
    Mixture centres =
        plain
            .family()
            .marginal(winner.size(), plain.noise())
            .with(winner.weights(), k -> winner.factor(k).unrounded());
    for (boolean fallback : new boolean[] {false, true}) {
      EmMap em = new EmMap(plain.data(), candidate.model(fallback));
      try {
        Mixture from = em.model().adopt(centres);
        Iterate estimate = em.eStep(em.model().mStep(em.statistics(from, rule), from));
        if (fallback
            || !plain.regularisation().isNone()
            || candidate.model(false).isResolved(estimate.mixture(), estimate.statistics())) {
          return result(ranked, plain, candidate, estimate, fallback);
        }
      } catch (CollapseException collapsed) {
        candidate.reject(collapsed.reason());
      }
    }
    throw new BadInputException(
        "No model could be fitted to the piled values, because "
            + candidate.rejection()
            + ": declare them with -columns.");
  }

  private static SearchResult result(
      SearchResult ranked,
      SearchSpace plain,
      CandidateModel candidate,
      Iterate estimate,
      boolean fallback) {
    List<Warning> warnings = new ArrayList<>();
    Run before = ranked.run();
    Run run = maximum(plain, candidate, estimate, fallback).orElse(null);
    if (run == null) {
      run =
          new Run(
              estimate,
              before.ending(),
              before.iterations(),
              before.passes(),
              before.trace(),
              before.warnings(),
              before.lowerBound());
      warnings.add(new SearchWarning.HeldOffPiles());
    }
    if (fallback
        && ranked.warnings().stream().noneMatch(SearchWarning.Regularised.class::isInstance)) {
      warnings.add(
          new SearchWarning.Regularised(
              "a component collapsed onto tied values",
              false,
              !candidate.regularisation(true).isNone()));
    }
    Mixture mixture = run.point().mixture().unrounded();
    double baseline =
        new OneComponentBaselines(
                plain.data(),
                plain.family().marginal(1, plain.noise()),
                it -> plain.model(it, 1, plain.regularisation()))
            .of(ranked.specification());
    Criteria criteria =
        Criteria.of(
            ClassificationEntropy.of(plain.data(), mixture),
            candidate.parameters(),
            plain.data().summary().weight(),
            mixture.size(),
            baseline);
    List<Trace.Entry> approach = new ArrayList<>(ranked.approach());
    if (!run.trace().equals(before.trace())) {
      before.trace().entries().stream()
          .skip(1)
          .forEach(it -> approach.add(it.scaled(approach.size(), 1)));
    }
    return ranked
        .with(
            candidate.model(fallback),
            candidate.regularisation(fallback),
            run,
            criteria,
            warnings,
            List.of(NOTE))
        .withApproach(approach);
  }

  private static Optional<Run> maximum(
      SearchSpace plain, CandidateModel candidate, Iterate estimate, boolean fallback) {
    try {
      return Optional.of(
              Algorithms.run(
                  plain.data(), candidate.model(fallback), estimate.mixture(), plain.runSettings()))
          .filter(run -> run.point().mixture().size() == candidate.components())
          .filter(
              run ->
                  candidate
                      .grade(plain.data(), run.point(), fallback)
                      .filter(grade -> grade != CandidateFit.Grade.DOUBTFUL)
                      .isPresent())
          .filter(
              run ->
                  AdjustedRandIndex.between(plain.data(), estimate.mixture(), run.point().mixture())
                      >= SAME_CLUSTERS);
    } catch (CollapseException ontoAPile) {
      return Optional.empty();
    }
  }

  /** Assigns each row by a mixture's responsibilities, with its piled values set apart. */
  private record WithoutPiles(Mixture mixture, PileValues piles) implements AssignmentRule {
    @Override
    public double assign(Block block, double[][] responsibilities, int componentCount) {
      double[][] own = new double[componentCount][Kernel.BLOCK_ROWS];
      for (Block blanked : piles.setApart(block)) {
        BlockDensities densities = mixture.on(blanked);
        for (int g = 0; g < componentCount; g++) {
          densities.logJoint(g, own[g]);
        }
        densities.normalise(own);
        for (int g = 0; g < componentCount; g++) {
          for (int i = 0; i < blanked.rows(); i++) {
            responsibilities[g][(int) blanked.id(i)] = own[g][i];
          }
        }
      }
      return 0;
    }
  }
}
