package mixfit.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.reading.Source;
import mixfit.warning.Failures;
import mixfit.warning.Words;

/** The files that the options json, report and assignments ask for. */
public final class Outputs {
  /** The options that name a file to write. */
  public static final List<Option<Path>> WRITTEN =
      List.of(Options.JSON, Options.REPORT, Options.ASSIGNMENTS);

  private final Optional<Path> rowsPath;
  private final Optional<OutputFile> rows;
  private final boolean inputsKnown;
  private final Optional<OutputFile> json;
  private final Optional<OutputFile> report;

  private Outputs(Settings settings, List<Path> inputs) {
    // A run may go on from a model and then replace it.
    Optional<Path> start = settings.find(Options.START);
    json =
        settings
            .find(Options.JSON)
            .map(
                path ->
                    start.filter(it -> OutputKind.isSame(it, path)).isPresent()
                            && inputs.stream().noneMatch(it -> OutputKind.isSame(it, path))
                        ? OutputFile.checked(path)
                        : OutputKind.JSON.checked(path, inputs));
    report = settings.find(Options.REPORT).map(path -> OutputKind.REPORT.checked(path, inputs));
    rowsPath = settings.find(Options.ASSIGNMENTS);
    rows = rowsPath.map(path -> OutputKind.ASSIGNMENTS.checked(path, inputs));
    inputsKnown = !inputs.isEmpty();
  }

  /**
   * Checks the paths; call it before the fit, so that no work is lost to a mistyped one.
   *
   * @param inputs the files from which the rows were read; none if they are not known
   * @throws BadInputException if a file cannot be written, or would replace another of the run
   */
  public static Outputs checked(Settings settings, List<Path> inputs) {
    requireApart(settings, Options.JSON, Options.REPORT);
    requireApart(settings, Options.JSON, Options.CENTRES);
    requireApart(settings, Options.REPORT, Options.CENTRES);
    requireApart(settings, Options.REPORT, Options.START);
    for (Option<Path> other :
        List.of(Options.JSON, Options.REPORT, Options.CENTRES, Options.START)) {
      requireApart(settings, Options.ASSIGNMENTS, other);
    }
    return new Outputs(settings, inputs);
  }

  /**
   * Refuses to replace saved rows from which the input may have been loaded. Where its file is not
   * known, its columns tell: they then hold the scores that the file ends with.
   */
  public void requireNotLoaded(Supplier<InputRows> input) {
    if (inputsKnown || rowsPath.filter(Files::exists).isEmpty()) {
      return;
    }
    Path path = rowsPath.orElseThrow();
    try {
      List<String> header = Assignments.header(path);
      if (!header.isEmpty() && input.get().names().contains(header.get(header.size() - 1))) {
        throw Words.refusal(
            "Cannot write %s: the data have the scores in that file, and may have been loaded from"
                + " it, so give the output a name of its own.",
            path);
      }
    } catch (IOException unreadable) {
      throw Source.of(path).unreadable(unreadable);
    }
  }

  /** Writes the rows with their scores, whole or not at all, if they are asked for. */
  public Assignments.Saved writeRows(
      ModelDocument model, Supplier<InputRows> input, LongConsumer progress, Failures failures) {
    Assignments.Saved saved =
        rows.flatMap(
                file ->
                    failures.result(
                        "Saving the rows",
                        () -> Assignments.write(file, model, input.get(), progress)))
            .orElse(new Assignments.Saved(0, List.of(), List.of()));
    saved.failures().forEach(failures::add);
    return saved;
  }

  /** Writes the model and the report, each whole or not at all, and throws at a failure. */
  public void write(ModelDocument model, Table table) {
    write(model, table, Failures.THROWN);
  }

  /** Writes the model and the report, each whole or not at all. */
  public void write(ModelDocument model, Table table, Failures failures) {
    json.ifPresent(
        file -> failures.attempt("Saving the JSON", () -> file.write(ModelJson.write(model))));
    report.ifPresent(
        file ->
            failures.attempt("The report", () -> file.write(Reports.html(model, table, failures))));
  }

  private static void requireApart(Settings settings, Option<Path> output, Option<Path> other) {
    settings
        .find(output)
        .ifPresent(
            written ->
                settings
                    .find(other)
                    .ifPresent(path -> requireApart(output.name(), written, other.name(), path)));
  }

  /** Refuses an output that is the file of another option. */
  public static void requireApart(String output, Path written, String other, Path path) {
    if (OutputKind.isSame(path, written)) {
      throw Words.refusal(
          "The options %s and %s both name %s: give each its own file.", output, other, written);
    }
  }
}
