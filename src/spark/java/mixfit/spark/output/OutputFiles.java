package mixfit.spark.output;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.host.Assignments;
import mixfit.host.OutputKind;
import mixfit.host.Outputs;
import mixfit.host.Reports;
import mixfit.settings.BadInputException;
import mixfit.settings.Option;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.spark.input.DistributedTable;
import mixfit.table.Table;
import mixfit.warning.Failures;
import mixfit.warning.Words;
import org.apache.hadoop.conf.Configuration;

/**
 * The files of the options json, report and assignments, on the driver or at Hadoop's addresses.
 */
public final class OutputFiles {
  private static final Map<Option<Path>, OutputKind> KINDS =
      Map.of(
          Options.JSON, OutputKind.JSON,
          Options.REPORT, OutputKind.REPORT,
          Options.ASSIGNMENTS, OutputKind.ASSIGNMENTS);

  private final Outputs local;
  private final Map<Option<Path>, Consumer<OutputFile.Content>> writers = new HashMap<>();

  /**
   * Checks the places, before the fit.
   *
   * @param addresses the outputs that were given as addresses, and are not in the settings
   * @param inputs the addresses of the input's files
   * @throws BadInputException if a file cannot be written, or would replace another of the run
   */
  public OutputFiles(
      Settings settings,
      Map<Option<Path>, String> addresses,
      List<String> inputs,
      Configuration hadoop) {
    Settings paths = settings;
    Map<org.apache.hadoop.fs.Path, Option<Path>> taken = new HashMap<>();
    for (Option<Path> option : Outputs.WRITTEN) {
      String address = addresses.get(option);
      if (address != null && address.startsWith("file:")) {
        paths = paths.with(option, onDriver(address));
      } else if (address != null) {
        HadoopOutputFile file =
            new HadoopOutputFile(
                address, hadoop, Objects.requireNonNull(KINDS.get(option)), inputs);
        Option<Path> other = taken.put(file.path(), option);
        if (other != null) {
          throw Words.refusal(
              "The options %s and %s both name %s: give each its own file.",
              other, option, address);
        }
        writers.put(option, file::write);
      }
    }
    local =
        Outputs.checked(
            paths,
            inputs.stream()
                .map(URI::create)
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(Path::of)
                .toList());
    paths
        .find(Options.ASSIGNMENTS)
        .map(OutputFile::checked)
        .ifPresent(file -> writers.put(Options.ASSIGNMENTS, file::write));
  }

  /** Returns the path of a local address, whose folder is made as Hadoop would make it. */
  private static Path onDriver(String address) {
    Path path = Path.of(new org.apache.hadoop.fs.Path(address).toUri().getPath());
    Path folder = path.getParent();
    try {
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException failure) {
      throw new BadInputException(
          "Cannot write " + path + ": its folder cannot be made, so choose another place.",
          failure);
    }
    return path;
  }

  /**
   * Writes each file whole or not at all, and returns the account of the rows if they are saved.
   */
  public Optional<Assignments.Saved> write(
      ModelDocument model, Table sample, DistributedTable rows, Failures failures) {
    local.write(model, sample, failures);
    write(Options.JSON, "Saving the JSON", () -> ModelJson.write(model), failures);
    write(Options.REPORT, "The report", () -> Reports.html(model, sample, failures), failures);
    return Optional.ofNullable(writers.get(Options.ASSIGNMENTS))
        .flatMap(
            file -> failures.result("Saving the rows", () -> ScoredRows.write(file, model, rows)));
  }

  private void write(Option<Path> option, String extra, Supplier<String> text, Failures failures) {
    Consumer<OutputFile.Content> file = writers.get(option);
    if (file != null) {
      failures.attempt(
          extra, () -> file.accept(out -> out.write(text.get().getBytes(StandardCharsets.UTF_8))));
    }
  }
}
