package mixfit.plan;

import java.util.List;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Rows;
import mixfit.data.Sampler;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.family.noise.UniformNoise;
import mixfit.mixture.AssignmentRule;
import mixfit.mixture.EStep;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.select.Objective;
import mixfit.select.Scope;
import mixfit.select.SearchSpace;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Prior;
import mixfit.settings.Settings;
import mixfit.start.StartBuilder;
import mixfit.start.StartGenerator;
import mixfit.table.Schema;
import mixfit.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Makes the search spaces of rival models of a sample's columns.
 *
 * @param max the most components, which is cut to half a sample's rows
 * @param allRows those of the whole table, which decide the specifications that are tried
 */
public record Spaces(Settings settings, int min, int max, long allRows, Workers workers) {
  /**
   * The spread within this many k-means groups, the middle of the usual range, is the target of
   * shrinkage.
   */
  private static final int PILOT_GROUPS = 5;

  /** Fewer rows for each would leave them too little spread. */
  private static final int ROWS_PER_GROUP = 10;

  /** Packs a table under a schema, with no progress reports. */
  public SearchSpace of(Table sample, Schema schema) {
    DeclarationSupport.require(schema, settings);
    Scope wanted =
        new Scope(
            Plan.wanted(schema, settings, allRows),
            min,
            Math.max(min, Math.min(max, sample.rows() / 2)));
    List<Specification> offered = Plan.affordable(wanted, schema, settings, sample.rows());
    Dataset data = Packed.of(new TableInput(sample), schema, settings, workers).data();
    return over(
        data,
        schema,
        offered,
        wanted.withSpecifications(offered),
        null,
        new RunSettings(settings, schema.origin(), Progress.NONE));
  }

  /** Scales the families to packed rows. */
  static SearchSpace over(
      Dataset data,
      Schema schema,
      List<Specification> offered,
      Scope scope,
      @Nullable StartFile file,
      RunSettings runSettings) {
    Settings settings = runSettings.settings();
    boolean applied = RunSettings.appliesStart(settings);
    Summary summary = data.summary();
    List<ProductFamily.Member> members = schema.members();
    Mixture start = file == null ? null : file.mixture(schema, summary, applied);
    NoiseComponent noise =
        start != null
            ? start.noise()
            : settings.get(Options.NOISE) ? UniformNoise.over(summary, schema.recorded()) : null;
    List<Specification> scaledFor = offered;
    Scope searched = scope;
    if (applied && file != null && start != null) {
      scaledFor = List.of(file.specification(members, start));
      searched = scope.withSpecifications(scaledFor);
    } else if (start == null
        && passesOverMatrices(settings, summary, ProductFamily.searched(members))) {
      scaledFor = offered.stream().filter(it -> !it.isJoint()).toList();
    }
    ProductFamily family = new ProductFamily(data, members, scaledFor);
    if (settings.family() == Family.AUTO && !applied) {
      family = withShrinkageTarget(family, data, settings.get(Options.SEED));
    }
    return new SearchSpace(
        data,
        family,
        noise,
        start,
        searched,
        Objective.of(settings, family, data, scope.max()),
        runSettings);
  }

  /** With n ≤ d rows the default search tries no whole matrix, so its starts need none. */
  private static boolean passesOverMatrices(
      Settings settings, Summary summary, ProductFamily.Member searched) {
    return settings.get(Options.COVARIANCE) == Covariance.AUTO
        && settings.family() == Family.GAUSSIAN
        && settings.get(Options.PRIOR) == Prior.AUTO
        && settings.find(Options.SIGMA0).isEmpty()
        && summary.effectiveRows() <= searched.recorded().size();
  }

  private static ProductFamily withShrinkageTarget(ProductFamily family, Dataset data, int seed) {
    Rows sample = data.sample(Sampler.SMALL, seed);
    int groups =
        (int) Math.max(1, Math.min(PILOT_GROUPS, sample.summary().rows() / ROWS_PER_GROUP));
    Mixture pilot =
        new StartGenerator(new StartBuilder(sample, family, null), seed).kMeans(groups, 0);
    return family.shrunkTowards(
        EStep.run(sample, pilot, AssignmentRule.SOFT, family.startStatistics()));
  }
}
