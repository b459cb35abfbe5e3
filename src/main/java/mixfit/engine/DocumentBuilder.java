package mixfit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.driver.Run;
import mixfit.analysis.StandardErrors;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.Sensitivity;
import mixfit.mixture.Mixture;
import mixfit.mixture.Regularisation;
import mixfit.scoring.MixtureCodec;
import mixfit.select.SearchResult;
import mixfit.select.SearchSpace;
import mixfit.select.Sensitivities;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** Writes a search's outcome as a document, in the data's units and by falling weight. */
final class DocumentBuilder {
  private final SearchSpace space;
  private final Coding coding;
  private final SearchResult result;
  private final List<Warning> warnings;
  private final Settings settings;
  private final Mixture mixture;
  private final int[] order;

  DocumentBuilder(SearchSpace space, Coding coding, SearchResult result, List<Warning> warnings) {
    this.space = space;
    this.coding = coding;
    this.result = result;
    this.warnings = warnings;
    settings = space.runSettings().settings();
    mixture = result.run().point().mixture();
    order = mixture.orderByWeight();
  }

  ModelDocument document() {
    Run run = result.run();
    warnings.addAll(DocumentRecords.warnings(run));
    warnings.addAll(result.warnings());
    List<String> notes = new ArrayList<>(result.notes());
    Optional<StandardErrors> errors =
        settings.get(Options.STANDARD_ERRORS)
            ? StandardErrorReport.measure(space, result, warnings, notes)
            : Optional.empty();
    return new ModelDocument(
        ModelDocument.FORMAT,
        ModelDocument.nameOf(settings.family()),
        DocumentRecords.name(result.covariance()),
        coding.numeric(),
        coding.nominal().stream().map(it -> new NominalAttribute(it.name(), it.levels())).toList(),
        components(errors),
        DocumentRecords.noise(
            mixture,
            coding.origin(),
            errors
                .filter(it -> mixture.noise() != null)
                .map(it -> it.weight(mixture.size()))
                .orElse(null)),
        null,
        DocumentRecords.summary(
            run, result.criteria(), settings, result.regularisation().prior(), logSigma0()),
        result.entries().stream().map(DocumentRecords::candidate).toList(),
        Warning.texts(warnings),
        List.copyOf(notes),
        settings.toArguments(),
        sensitivity(result.sensitivities()),
        DocumentRecords.trace(run.trace(), order, coding.origin()));
  }

  private List<Component> components(Optional<StandardErrors> errors) {
    List<Component> parts = MixtureCodec.write(mixture, coding.origin());
    List<Component> sorted = new ArrayList<>();
    for (int g : order) {
      Component part = parts.get(g);
      sorted.add(errors.map(it -> StandardErrorReport.attach(part, mixture, g, it)).orElse(part));
    }
    return sorted;
  }

  private @Nullable Double logSigma0() {
    if (coding.numeric().isEmpty()) {
      return null;
    }
    Regularisation prior = result.regularisation();
    return prior.isNone()
        ? space.defaultLogSigma0()
        : prior.logSigma0(space.distribution().logGeneralisedVariance(), mixture.size());
  }

  private static @Nullable Sensitivity sensitivity(@Nullable Sensitivities found) {
    if (found == null) {
      return null;
    }
    List<Sensitivities.Refit> stable = found.stable();
    return new Sensitivity(
        found.refits().stream()
            .map(
                it ->
                    new Sensitivity.Refit(
                        it.logSigma0(),
                        DocumentRecords.name(it.covariance()),
                        it.components(),
                        it.logLikelihood(),
                        it.agreement()))
            .toList(),
        stable.isEmpty() ? null : stable.get(0).logSigma0(),
        stable.isEmpty() ? null : stable.get(stable.size() - 1).logSigma0());
  }
}
