package mixfit.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.data.Dataset;
import mixfit.data.KeyedRandom;
import mixfit.data.Rows;
import mixfit.document.BootstrapTest;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.select.SearchSpace;
import mixfit.select.Shortlist;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.start.StartGenerator;
import mixfit.warning.AnalysisWarning;

/**
 * Tests G components against G + 1 under the chosen model, by a parametric bootstrap of the
 * likelihood ratio (McLachlan 1987), for each G up to the fitted one. Any piled values are set
 * apart, as they were when G was chosen.
 */
final class LikelihoodRatioTests implements Analysis {
  /** A statistic this small is what the runs' stopping leaves, and counts as 0. */
  private static final double NEGLIGIBLE = 0.01;

  @Override
  public boolean isWanted(Settings settings) {
    return settings.get(Options.BOOTSTRAP) > 0;
  }

  @Override
  public ModelDocument addTo(ModelDocument document, FinishedFit fit) {
    SearchSpace space = fit.procedure().source().ranked();
    Rows sample = space.data().sample(Replicates.MAX_ROWS, space.settings().get(Options.SEED));
    Refitter real =
        new Refitter(space, fit.result().specification(), space.data(), space.generator(sample));
    Simulator simulator = new Simulator(sample, fit.rankedSchema(), space.data().summary());
    Deque<BootstrapTest> tests = new ArrayDeque<>();
    ModelDocument tested = document;
    Optional<Shortlist.Entry> fewer =
        real.fit(fit.mixture().size(), List.of(fit.result().ranked().unrounded()));
    for (int components = fit.mixture().size(); components >= 1; components--) {
      if (fewer.isPresent()) {
        tests.addFirst(
            test(fit, simulator, fewer.get().mixture().unrounded(), statistic(real, fewer.get())));
      } else {
        tested = tested.withWarning(new AnalysisWarning.Untested(components));
      }
      if (components > 1) {
        fewer =
            fewer.isPresent()
                ? real.merged(fewer.get().mixture())
                : real.fit(components - 1, List.of());
      }
    }
    return tested.with(SectionType.TESTS, List.copyOf(tests));
  }

  /** Where one more component has no sound fit, it gains nothing. */
  private static double statistic(Refitter refitter, Shortlist.Entry fewer) {
    return refitter
        .grown(fewer)
        .map(more -> 2 * (more.logLikelihood() - fewer.logLikelihood()))
        .filter(ratio -> ratio > NEGLIGIBLE)
        .orElse(0.0);
  }

  private static BootstrapTest test(
      FinishedFit fit, Simulator simulator, Mixture truth, double observed) {
    SearchSpace space = fit.procedure().source().ranked();
    int components = truth.size();
    double[][] replicates =
        Replicates.run(
            space,
            simulator.workers(),
            "Bootstrap of " + components + " against " + (components + 1),
            b -> {
              Rows rows =
                  simulator.draw(
                      truth,
                      KeyedRandom.stream(space.settings().get(Options.SEED), -components, b));
              Refitter refitter =
                  new Refitter(space, fit.result().specification(), rows, space.generator(rows));
              // A replicate that cannot be fitted counts against rejection.
              return new double[] {
                refitter
                    .fit(components, List.of(truth))
                    .map(it -> statistic(refitter, it))
                    .orElse(Double.POSITIVE_INFINITY)
              };
            });
    long above = Stream.of(replicates).filter(it -> it[0] >= observed).count();
    return new BootstrapTest(
        components, observed, (1.0 + above) / (replicates.length + 1), replicates.length);
  }

  /** Fits one model to one set of rows, with the same effort whichever rows they are. */
  private record Refitter(
      SearchSpace space, Specification model, Dataset rows, StartGenerator starts) {
    private static final int MOVES = 4;

    Optional<Shortlist.Entry> fit(int components, List<Mixture> given) {
      return Shortlist.refit(space, rows, starts, model, components, given);
    }

    Optional<Shortlist.Entry> grown(Shortlist.Entry fewer) {
      Mixture fit = fewer.mixture().unrounded();
      return fit(fit.size() + 1, starts.around(fit).splits(MOVES));
    }

    Optional<Shortlist.Entry> merged(Mixture more) {
      return fit(
          more.size() - 1,
          more.size() > 2 ? starts.around(more.unrounded()).merges(MOVES) : List.of());
    }
  }
}
