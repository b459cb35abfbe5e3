package mixfit.auto;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mixfit.data.Progress;
import mixfit.data.Sampler;
import mixfit.data.Workers;
import mixfit.mixture.Specification;
import mixfit.plan.Input;
import mixfit.plan.Plan;
import mixfit.plan.Spaces;
import mixfit.select.MergeRule;
import mixfit.select.Scope;
import mixfit.select.SearchSpace;
import mixfit.select.Shortlist;
import mixfit.settings.BadInputException;
import mixfit.settings.Criterion;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Skew;
import mixfit.table.Declarations;
import mixfit.table.SampledTable;
import mixfit.table.Table;
import mixfit.table.screening.ColumnEvidence;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
import mixfit.warning.Words;

/**
 * Plans the automatic family's fit. What the marginal counts show is declared outright. Discrete
 * kinds, powers and common columns are then tried in turn on a sample, and each is kept if a brief
 * search finds a lower score with it.
 */
public final class AutoModelSearch {
  private static final String STAGE = "Kinds of columns";

  private final Input input;
  private final Screening profile;
  private final Settings settings;
  private final Spaces spaces;
  private final Declarations detected;

  /** Takes the screening of all the rows under the analyst's declarations alone. */
  public AutoModelSearch(Input input, Screening profile, Settings settings, Workers workers) {
    this.input = input;
    this.profile = profile;
    this.settings = settings;
    // The clusters that were asked for may have a few more components among them.
    boolean spare = settings.get(Options.CLUSTERS) > 1 && settings.find(Options.MERGE).isEmpty();
    int max = Plan.maxComponents(settings) + (spare ? SearchSpace.AHEAD : 0);
    spaces = new Spaces(settings, Plan.minComponents(settings), max, profile.rows(), workers);
    detected = DetectedDeclarations.of(profile.evidence(), settings);
  }

  /** Infers what the settings leave open. */
  public Plan plan(Progress progress) {
    List<ColumnModelFit> winners = winners(comparison(Sampler.SMALL), progress);
    for (int stage = winners.size() - 1; ; stage--) {
      try {
        return plan(winners.get(stage), winners.get(0));
      } catch (BadInputException ruledOutByRowsBeyondTheSample) {
        if (stage == 0) {
          throw ruledOutByRowsBeyondTheSample;
        }
      }
    }
  }

  private ColumnModelComparison comparison(int rows) {
    Table sample = SampledTable.of(input.rowsAtHand(), rows, settings.get(Options.SEED));
    return new ColumnModelComparison(sample, detected, spaces);
  }

  /** Returns the best model of the columns after each stage. */
  private List<ColumnModelFit> winners(ColumnModelComparison comparison, Progress progress) {
    List<ColumnEvidence> columns = profile.evidence();
    progress.report(STAGE, 0, 4);
    ColumnModelFit plain = ColumnModelComparison.search(comparison.first(), comparison.first());
    // NEC is no likelihood, so it cannot compare two models of a column.
    if (!Double.isFinite(plain.score()) || settings.get(Options.CRITERION) == Criterion.NEC) {
      return List.of(plain);
    }
    progress.report(STAGE, 1, 4);
    ColumnModelFit discrete = DiscreteKinds.improve(plain, comparison, columns);
    progress.report(STAGE, 2, 4);
    ColumnModelFit powered =
        settings.get(Options.SKEW) == Skew.AUTO
            ? Powers.improve(discrete, comparison, columns)
            : discrete;
    progress.report(STAGE, 3, 4);
    return List.of(plain, discrete, powered, CommonColumns.improve(powered, comparison, columns));
  }

  private Plan plan(ColumnModelFit best, ColumnModelFit plain) {
    boolean sampled = best.ids() < input.rowsAtHand().rows() || !input.isAtHand();
    ColumnModelFit last = sampled ? onAllRows(best) : best;
    Plan plan = Plan.of(input, last.screening(), settings, null);
    MergeRule merging = MergeRule.of(best.shortlist(), best.space());
    Scope scope =
        plan.scope()
            .withSpecifications(finalists(best, plan.offered(), sampled))
            .withSeeds(
                sampled
                    ? last.space().scope().seeds()
                    : best.shortlist().leaders().stream().map(Shortlist.Entry::start).toList())
            .withExtraParameters(last.space().scope().extraParameters());
    if (merging.clusters() > 0) {
      int components = merging.components(best.shortlist(), best.rows());
      scope = scope.withComponents(components, components);
    }
    return plan.narrowed(
        scope,
        merging,
        DetectedDeclarations.warnings(profile, plan.screening(), detected),
        note(plain, best));
  }

  private Screening screen(Declarations inferred) {
    return input.screen(table -> Screening.of(table, ScreeningRules.of(settings).over(inferred)));
  }

  /** Many rows show a slight misfit, so the powers are estimated again on a larger sample. */
  private ColumnModelFit onAllRows(ColumnModelFit best) {
    ColumnModelComparison larger = comparison(Sampler.LARGE);
    ColumnModelFit carried = larger.under(best.inferred(), best.screening()).with(best.shortlist());
    Declarations inferred =
        best.shortlist().entries().isEmpty()
            ? best.inferred()
            : Powers.refine(carried, larger).inferred();
    ColumnModelFit whole = larger.under(inferred, screen(inferred));
    return whole.with(whole.space().scope().withSeeds(ColumnModelComparison.seeds(whole, carried)));
  }

  private String note(ColumnModelFit plain, ColumnModelFit best) {
    int models = best.space().specifications().size();
    String tried =
        models == 1
            ? "Short searches chose how to model the columns."
            : "Short searches compared "
                + models
                + " covariance models, and the candidates are those of the best few.";
    return best.inferred().toString().equals(plain.inferred().toString())
        ? tried
        : tried
            + Words.format(
                " The inferred kinds, powers and common columns lowered the ranking score by %.0f.",
                plain.score() - best.score());
  }

  /** All the rows can afford richer models than a sample can, so then AIC names some too. */
  private static List<Specification> finalists(
      ColumnModelFit best, List<Specification> offered, boolean sampled) {
    Set<Specification> kept = new HashSet<>(best.leading());
    if (sampled) {
      kept.addAll(
          ColumnModelFit.leading(
              best.shortlist().entries().stream()
                  .sorted(Comparator.comparingDouble(Shortlist.Entry::aic))));
      List.copyOf(kept).forEach(it -> it.withFreeVolumes().stream().limit(1).forEach(kept::add));
    }
    List.copyOf(kept).forEach(it -> it.gaussianLimit().ifPresent(kept::add));
    List<Specification> finalists = offered.stream().filter(kept::contains).toList();
    return finalists.isEmpty() ? offered : finalists;
  }
}
