package weka.clusterers.mixture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mixfit.document.OutputFile;
import mixfit.host.OutputKind;
import mixfit.host.Outputs;
import mixfit.table.reading.ReadSettings;
import mixfit.table.reading.Source;
import org.jspecify.annotations.Nullable;

/**
 * The files of one command. Each output is checked against the inputs and outputs named before it.
 * An empty name stands for an option that is not given.
 */
public final class CommandFiles {
  private final List<Path> inputs = new ArrayList<>();
  private final Map<String, Path> outputs = new LinkedHashMap<>();

  /** Returns a file of rows. */
  public DataFile data(String name, ReadSettings reading) {
    DataFile file = new DataFile(name, reading);
    file.path().ifPresent(inputs::add);
    return file;
  }

  /** Returns the rows on standard input, which a shell may have taken from a file. */
  public DataFile standardInput(ReadSettings reading) {
    inputs.add(OutputFile.resolved(Path.of("/dev/stdin"))); // Reading closes it, so look first.
    return new DataFile(Source.inMemory("standard input", () -> System.in), reading);
  }

  /** Notes another file that is read. */
  public void reads(String name) {
    if (!name.isEmpty() && !name.contains("://")) {
      inputs.add(path(name));
    }
  }

  /** Keeps a file for an option that writes it by itself. */
  public void reserve(String flag, String name) {
    if (!name.isEmpty()) {
      Path written = path(name);
      OutputKind.requireNoInput(written, inputs);
      outputs.forEach((other, path) -> Outputs.requireApart(flag, written, other, path));
      outputs.put(flag, written);
    }
  }

  /** Returns a file that can be written without loss. */
  public @Nullable OutputFile output(String option, String name, OutputKind kind) {
    reserve(option, name);
    return name.isEmpty() ? null : kind.checked(path(name), inputs);
  }

  private static Path path(String name) {
    return Path.of(WekaOptions.resolved(name, null));
  }
}
