package mixfit.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Table;

/** The files that the options json and report ask for. */
public final class Outputs {
  private final Optional<OutputFile> json;
  private final Optional<OutputFile> report;

  private Outputs(Settings settings) {
    json = settings.find(Options.JSON).map(OutputFile::checked);
    report = settings.find(Options.REPORT).map(OutputFile::checked);
  }

  /**
   * Checks the paths; call it before the fit, so that no work is lost to a mistyped one.
   *
   * @throws BadInputException if a file cannot be written, or would replace another of the run
   */
  public static Outputs checked(Settings settings) {
    requireApart(settings, Options.JSON, Options.REPORT);
    requireApart(settings, Options.JSON, Options.CENTRES);
    requireApart(settings, Options.REPORT, Options.CENTRES);
    requireApart(settings, Options.REPORT, Options.START);
    return new Outputs(settings);
  }

  /** Returns whether no file is asked for. */
  public boolean isEmpty() {
    return json.isEmpty() && report.isEmpty();
  }

  /** Writes each file whole or not at all. */
  public void write(ModelDocument model, Table table) {
    json.ifPresent(file -> file.write(ModelJson.write(model)));
    report.ifPresent(file -> file.write(Reports.html(model, table)));
  }

  private static void requireApart(Settings settings, Option<Path> output, Option<Path> other) {
    Optional<Path> written = settings.find(output);
    if (written.isPresent()
        && settings.find(other).filter(path -> same(path, written.get())).isPresent()) {
      throw new BadInputException(
          "The options "
              + output
              + " and "
              + other
              + " both name "
              + written.get()
              + ": give each its own file.");
    }
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notYetWritten) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
