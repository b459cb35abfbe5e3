package mixfit.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mixfit.algorithm.driver.Run;
import mixfit.analysis.Analysis;
import mixfit.analysis.ClusterMoments;
import mixfit.auto.Joining;
import mixfit.data.ColumnWord;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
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
import mixfit.warning.DataWarning;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Writes a search's result as a document, in the data's units and by falling weight. */
final class DocumentBuilder {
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
    Map<String, Object> sections = new LinkedHashMap<>();
    sections.put(
        SectionType.CLUSTERS.name(),
        ClusterMoments.describe(space.data(), sorted, partition.clusters(), schema));
    if (!partition.merges().isEmpty()) {
      sections.put(SectionType.MERGES.name(), partition.merges());
    }
    List<Warning> warnings =
        Stream.of(earlier, DocumentRecords.warnings(run), partition.warnings(result.warnings()))
            .flatMap(List::stream)
            .toList();
    ModelDocument document =
        new ModelDocument(
            settings.family() == Family.AUTO
                    || partition.clusters().size() < order.length
                    || result.specification() instanceof FactorStructure
                ? 2
                : format(schema),
            ModelDocument.nameOf(settings.family()),
            result.specification().name(),
            schema.numericNames(),
            schema.nominalColumns().stream()
                .map(it -> new NominalAttribute(it.name(), it.levels()))
                .toList(),
            setAside(earlier, declared),
            declared.isEmpty() ? null : declared.toString(),
            MixtureCodec.write(sorted, space.family().members(), schema.origin()),
            DocumentRecords.noise(mixture, schema.origin()),
            null,
            DocumentRecords.summary(
                run,
                result.criteria(),
                settings,
                result.regularisation().prior(),
                logSigma0(space, result)),
            result.entries().stream().map(DocumentRecords::candidate).toList(),
            Warning.texts(warnings),
            Stream.concat(notes.stream(), result.notes().stream()).toList(),
            settings.toArguments(),
            sections,
            DocumentRecords.trace(run.trace(), order, schema.origin()));
    for (Analysis analysis : Analysis.ALL) {
      document = analysis.isWanted(settings) ? analysis.addTo(document, space, result) : document;
    }
    return document;
  }

  /** Format 1 knows no declaration that changes how a numeric cell is scored. */
  private static int format(Schema schema) {
    return schema.recorded().stream()
            .allMatch(it -> it.declaration().only(word -> word != ColumnWord.NUMBER).isEmpty())
        ? 1
        : 2;
  }

  private static List<String> setAside(List<Warning> warnings, Declarations declared) {
    Stream<String> ignored =
        declared.names().stream().filter(name -> declared.of(name).kind() == ColumnWord.IGNORE);
    return Stream.concat(
            warnings.stream()
                .flatMap(
                    it ->
                        it instanceof DataWarning.SetAside aside
                            ? aside.columns().stream()
                            : Stream.empty()),
            ignored)
        .toList();
  }

  /** Returns the σ0 that repeats the winner's prior, or the default if it has none. */
  private static @Nullable Double logSigma0(SearchSpace space, SearchResult result) {
    return !space.family().hasScale()
        ? null
        : result.model().factors().get(0).logSigma0().orElseGet(space::defaultLogSigma0);
  }
}
