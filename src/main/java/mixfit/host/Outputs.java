package mixfit.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.warning.Words;

/** The files that the options json and report ask for. */
public final class Outputs {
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
    return new Outputs(settings, inputs);
  }

  /** Writes each file whole or not at all. */
  public void write(ModelDocument model, Table table) {
    json.ifPresent(file -> file.write(ModelJson.write(model)));
    report.ifPresent(file -> file.write(Reports.html(model, table)));
  }

  private static void requireApart(Settings settings, Option<Path> output, Option<Path> other) {
    settings
        .find(output)
        .ifPresent(
            written ->
                settings
                    .find(other)
                    .ifPresent(path -> requireApart(output.name(), written, other, path)));
  }

  /** Refuses an output that is the file of another option. */
  public static void requireApart(String output, Path written, Option<Path> other, Path path) {
    if (OutputKind.isSame(path, written)) {
      throw Words.refusal(
          "The options %s and %s both name %s: give each its own file.", output, other, written);
    }
  }
}
