package mixfit.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mixfit.algorithm.driver.Run;
import mixfit.analysis.Analysis;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.mixture.Mixture;
import mixfit.scoring.MixtureCodec;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.settings.Settings;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Writes a search's result as a document, in the data's units and by falling weight. */
final class DocumentBuilder {
  private DocumentBuilder() {}

  /** Takes the warnings of the work before the search, and runs the analyses that are wanted. */
  static ModelDocument build(
      SearchSpace space, Coding coding, SearchResult result, List<Warning> earlier) {
    Settings settings = space.settings();
    Run run = result.run();
    Mixture mixture = run.point().mixture();
    int[] order = mixture.orderByWeight();
    List<Warning> warnings =
        Stream.of(earlier, DocumentRecords.warnings(run), result.warnings())
            .flatMap(List::stream)
            .toList();
    ModelDocument document =
        new ModelDocument(
            ModelDocument.FORMAT,
            ModelDocument.nameOf(settings.family()),
            result.specification().name(),
            coding.numeric(),
            coding.nominal().stream()
                .map(it -> new NominalAttribute(it.name(), it.levels()))
                .toList(),
            DocumentRecords.setAside(earlier),
            MixtureCodec.write(mixture.select(order), space.family().members(), coding.origin()),
            DocumentRecords.noise(mixture, coding.origin()),
            null,
            DocumentRecords.summary(
                run,
                result.criteria(),
                settings,
                result.regularisation().prior(),
                logSigma0(space, result)),
            result.entries().stream().map(DocumentRecords::candidate).toList(),
            Warning.texts(warnings),
            List.copyOf(result.notes()),
            settings.toArguments(),
            Map.of(),
            DocumentRecords.trace(run.trace(), order, coding.origin()));
    for (Analysis analysis : Analysis.ALL) {
      document = analysis.isWanted(settings) ? analysis.addTo(document, space, result) : document;
    }
    return document;
  }

  /** Returns the σ0 that repeats the winner's prior, or the default if it has none. */
  private static @Nullable Double logSigma0(SearchSpace space, SearchResult result) {
    return space.data().summary().dimension() == 0
        ? null
        : result.model().factors().get(0).logSigma0().orElseGet(space::defaultLogSigma0);
  }
}
