package mixfit.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.algorithm.driver.Run;
import mixfit.analysis.Analysis;
import mixfit.analysis.ClusterMoments;
import mixfit.analysis.ColumnRelevance;
import mixfit.analysis.FinishedFit;
import mixfit.analysis.GradientFunction;
import mixfit.auto.Joining;
import mixfit.data.Summary;
import mixfit.document.Cluster;
import mixfit.document.Gradient;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.family.gaussian.covariance.FactorStructure;
import mixfit.mixture.Mixture;
import mixfit.scoring.MixtureCodec;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Writes a search's result as a document, in the data's units and by falling weight. */
final class DocumentBuilder {
  private static final String UNBOUNDED =
      "There is no gradient bound, since an exact value at the lower limit lets the likelihood grow"
          + " without end. Declare the column's unit to get one.";

  private DocumentBuilder() {}

  /** Takes the warnings of the work before the search, and runs the analyses that are wanted. */
  static ModelDocument build(
      SearchSpace space,
      Schema schema,
      Declarations declared,
      SearchResult result,
      Joining joining,
      List<Warning> earlier,
      List<String> notes) {
    Settings settings = space.settings();
    Run run = result.run();
    Mixture mixture = run.point().mixture();
    int[] order = mixture.orderByWeight();
    Mixture sorted = mixture.select(order).unrounded();
    Partition partition =
        Partition.of(space, sorted, joining, result.criteria().entropies().entropy());
    FinishedFit fit = new FinishedFit(space, schema, result, sorted, partition.clusters());
    ColumnRelevance relevance =
        new ColumnRelevance(space.data(), sorted, partition.clusters(), schema);
    Optional<Gradient> gradient =
        GradientFunction.appliesTo(fit) ? GradientFunction.of(fit) : Optional.empty();
    int relevant =
        relevance.ranking().stream()
            .mapToInt(it -> schema.numericNames().indexOf(it.attribute()))
            .filter(j -> j >= 0)
            .findFirst()
            .orElse(-1);
    Map<String, Object> sections = sections(fit, partition, relevance);
    gradient.ifPresent(it -> sections.put(SectionType.GRADIENT.name(), it));
    if (!result.approach().isEmpty()) {
      sections.put(
          SectionType.APPROACH.name(),
          DocumentRecords.trace(result.approach(), order, schema.origin(), relevant));
    }
    List<Warning> warnings =
        Stream.of(
                earlier,
                relevance.warning().stream().toList(),
                DocumentRecords.warnings(run),
                partition.warnings(result.warnings()))
            .flatMap(List::stream)
            .toList();
    ModelDocument document =
        new ModelDocument(
            Math.max(
                ModelDocument.formatOf(schema),
                settings.family() == Family.AUTO
                        || partition.clusters().size() < order.length
                        || result.specification() instanceof FactorStructure
                    ? 2
                    : 1),
            ModelDocument.nameOf(settings.family()),
            result.specification().name(),
            schema.numericNames(),
            DocumentRecords.nominal(schema),
            DocumentRecords.setAside(earlier, declared),
            declared.isEmpty() ? null : declared.toString(),
            MixtureCodec.write(sorted, space.family().members(), schema.origin()),
            DocumentRecords.noise(mixture, schema.origin()),
            null,
            DocumentRecords.summary(
                run,
                result.criteria(),
                settings,
                result.regularisation().prior(),
                logSigma0(space, result),
                gradient
                    .map(it -> Math.max(0, Arrays.stream(it.values()).max().orElseThrow()))
                    .orElse(null)),
            result.entries().stream().map(DocumentRecords::candidate).toList(),
            Warning.texts(warnings),
            Stream.concat(notes.stream(), result.notes().stream()).toList(),
            settings.toArguments(),
            sections,
            DocumentRecords.trace(run.trace().entries(), order, schema.origin(), relevant));
    if (gradient.isEmpty() && GradientFunction.appliesTo(fit)) {
      document = document.withNote(UNBOUNDED);
    }
    long lone = loneRows(document.clusters(), space.data().summary());
    if (lone > 0 && mixture.noise() == null && space.start() == null) {
      document = document.withWarning(new SearchWarning.Singletons(lone));
    }
    for (Analysis analysis : Analysis.ALL) {
      document = analysis.isWanted(settings) ? analysis.addTo(document, fit) : document;
    }
    return document;
  }

  /** Counts the clusters that hold one row, by their weight or by the rows assigned to them. */
  private static long loneRows(List<Cluster> clusters, Summary data) {
    return clusters.stream()
        .filter(
            it ->
                Math.round(it.weight() * data.effectiveRows()) <= 1
                    || (it.rows() != null && Math.round(it.rows() / data.rowWeight()) == 1))
        .count();
  }

  private static Map<String, Object> sections(
      FinishedFit fit, Partition partition, ColumnRelevance relevance) {
    Map<String, Object> sections = new LinkedHashMap<>();
    sections.put(
        SectionType.CLUSTERS.name(),
        ClusterMoments.describe(fit.space().data(), fit.mixture(), fit.clusters(), fit.schema()));
    sections.put(SectionType.RELEVANCE.name(), relevance.ranking());
    if (!partition.merges().isEmpty()) {
      sections.put(SectionType.MERGES.name(), partition.merges());
    }
    return sections;
  }

  /** Returns the σ0 that repeats the winner's prior, or the default if it has none. */
  private static @Nullable Double logSigma0(SearchSpace space, SearchResult result) {
    return !space.family().hasScale()
        ? null
        : result.model().factors().get(0).logSigma0().orElseGet(space::defaultLogSigma0);
  }
}
