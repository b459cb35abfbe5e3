package mixfit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Run;
import mixfit.algorithm.StandardErrors;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.document.ModelDocument.NominalAttribute;
import mixfit.document.Sensitivity;
import mixfit.family.Mixture;
import mixfit.family.Regularisation;
import mixfit.select.Outcome;
import mixfit.select.Sensitivities;
import mixfit.select.Task;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Writes a search's outcome as a document, in the data's units and by falling weight. */
final class Writeup {
  private final Task task;
  private final Coding coding;
  private final Outcome outcome;
  private final List<String> warnings;
  private final Settings settings;
  private final Mixture mixture;
  private final int[] order;

  Writeup(Task task, Coding coding, Outcome outcome, List<String> warnings) {
    this.task = task;
    this.coding = coding;
    this.outcome = outcome;
    this.warnings = warnings;
    settings = task.plan().settings();
    mixture = outcome.run().point().mixture();
    order = mixture.orderByWeight();
  }

  ModelDocument document() {
    Run run = outcome.run();
    warnings.addAll(Figures.warnings(run));
    warnings.addAll(outcome.warnings());
    List<String> notes = new ArrayList<>(outcome.notes());
    Optional<StandardErrors> errors =
        settings.get(Options.STANDARD_ERRORS)
            ? Uncertainty.measure(task, outcome, warnings, notes)
            : Optional.empty();
    return new ModelDocument(
        ModelDocument.FORMAT,
        ModelDocument.nameOf(settings.family()),
        Figures.name(outcome.covariance()),
        coding.numeric(),
        coding.nominal().stream().map(it -> new NominalAttribute(it.name(), it.levels())).toList(),
        components(errors),
        Figures.noise(
            mixture,
            coding.origin(),
            errors
                .filter(it -> mixture.noise() != null)
                .map(it -> it.weight(mixture.clusters()))
                .orElse(null)),
        null,
        Figures.summary(
            run, outcome.criteria(), settings, outcome.regularisation().prior(), logSigma0()),
        outcome.entries().stream().map(Figures::candidate).toList(),
        List.copyOf(warnings),
        List.copyOf(notes),
        settings.toArguments(),
        sensitivity(outcome.sensitivities()),
        Figures.trace(run.trace(), order, coding.origin()));
  }

  private List<Component> components(Optional<StandardErrors> errors) {
    List<Component> parts = Mixtures.write(mixture, coding.origin());
    List<Component> sorted = new ArrayList<>();
    for (int g : order) {
      Component part = parts.get(g);
      sorted.add(errors.map(it -> Uncertainty.attach(part, mixture, g, it)).orElse(part));
    }
    return sorted;
  }

  private @Nullable Double logSigma0() {
    if (coding.numeric().isEmpty()) {
      return null;
    }
    Regularisation prior = outcome.regularisation();
    return prior.isNone()
        ? task.defaultLogSigma0()
        : prior.logSigma0(task.distribution().logSpread(), mixture.clusters());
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
                        Figures.name(it.covariance()),
                        it.clusters(),
                        it.logLikelihood(),
                        it.agreement()))
            .toList(),
        stable.isEmpty() ? null : stable.get(0).logSigma0(),
        stable.isEmpty() ? null : stable.get(stable.size() - 1).logSigma0());
  }
}
