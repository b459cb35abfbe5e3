package mixfit.engine;

import java.util.Optional;
import mixfit.analysis.Analysis;
import mixfit.analysis.FinishedFit;
import mixfit.analysis.GradientFunction;
import mixfit.data.Summary;
import mixfit.document.Cluster;
import mixfit.document.Gradient;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.mixture.Mixture;
import mixfit.plan.PackedRows;
import mixfit.plan.Plan;
import mixfit.select.Objective;
import mixfit.select.Procedure;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.warning.SearchWarning;
import org.jspecify.annotations.Nullable;

/**
 * The last step of a fit: makes clusters of its components, and adds the analyses that are wanted.
 */
final class Description {
  private static final String UNBOUNDED =
      "There is no gradient bound, since an exact value at the lower limit lets the likelihood grow"
          + " without end. Declare the column's unit to get one.";

  private Description() {}

  /** Returns the document, with the components by falling weight. */
  static ModelDocument of(Plan plan, PackedRows rows, SearchResult result) {
    SearchSpace space = rows.recorded();
    Mixture found = result.run().point().mixture();
    int[] order = found.orderByWeight();
    Mixture sorted = found.select(order).unrounded();
    Partition partition =
        Partition.of(space, sorted, plan.merging(), result.criteria().entropies().entropy());
    FinishedFit fit =
        new FinishedFit(
            new Procedure(rows),
            rows.schema(),
            rows.rankedSchema(),
            result,
            sorted,
            partition.clusters());
    Optional<Gradient> gradient =
        GradientFunction.appliesTo(fit) ? GradientFunction.of(fit) : Optional.empty();
    DocumentAssembly assembly =
        new DocumentAssembly(
                space.settings(),
                rows.schema(),
                plan.screening().declarations(),
                result.specification(),
                sorted)
            .warnings(rows.warnings())
            .warnings(plan.warnings())
            .clusters(space.data(), partition.clusters(), true)
            .run(result.run(), result.criteria(), order)
            .warnings(partition.warnings(result.warnings()))
            .prior(result.regularisation().prior(), logSigma0(space, result))
            .candidates(result.entries())
            .approach(result.approach())
            .notes(plan.notes())
            .notes(result.notes());
    if (!partition.merges().isEmpty()) {
      assembly.section(SectionType.MERGES, partition.merges());
    }
    gradient.ifPresent(assembly::gradient);
    ModelDocument document = assembly.build();
    if (gradient.isEmpty() && GradientFunction.appliesTo(fit)) {
      document = document.withNote(UNBOUNDED);
    }
    long lone = document.clusters().stream().filter(it -> isOneRow(it, rows.summary())).count();
    if (lone > 0 && found.noise() == null && plan.start() == null) {
      document = document.withWarning(new SearchWarning.Singletons(lone));
    }
    for (Analysis analysis : Analysis.ALL) {
      document = analysis.isWanted(space.settings()) ? analysis.addTo(document, fit) : document;
    }
    return document;
  }

  /** Goes by a cluster's weight, and by the rows that are assigned to it. */
  private static boolean isOneRow(Cluster cluster, Summary data) {
    Double rows = cluster.rows();
    return Math.round(cluster.weight() * data.effectiveRows()) <= 1
        || (rows != null && Math.round(rows / data.rowWeight()) == 1);
  }

  /** Returns the σ0 that repeats the winner's prior, or the default if it has none. */
  private static @Nullable Double logSigma0(SearchSpace space, SearchResult result) {
    return !space.family().hasScale()
        ? null
        : result
            .model()
            .factors()
            .get(space.family().scaledFactor())
            .logSigma0()
            .orElseGet(() -> Objective.defaultLogSigma0(space.family()));
  }
}
