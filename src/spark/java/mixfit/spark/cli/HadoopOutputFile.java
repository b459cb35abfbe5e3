package mixfit.spark.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import mixfit.host.OutputKind;
import mixfit.settings.BadInputException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** An output file at a Hadoop URI. In cluster mode the driver's own disk is temporary. */
final class HadoopOutputFile {
  /** A single letter before the colon is a Windows drive. */
  private static final Pattern ADDRESS = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private final Path path;
  private final Configuration hadoop;

  /** Checks, by trying, that the file can be written, and that it holds no data. */
  HadoopOutputFile(String address, Configuration hadoop, OutputKind kind, List<String> inputs) {
    this.path = new Path(address);
    this.hadoop = hadoop;
    try {
      FileSystem files = path.getFileSystem(hadoop);
      if (files.exists(path) && files.getFileStatus(path).isDirectory()) {
        throw new BadInputException(
            "Cannot write " + path + ": it is a folder, so add a file name.");
      }
      if (inputs.stream()
          .map(input -> new Path(URI.create(input)))
          .anyMatch(files.makeQualified(path)::equals)) {
        throw OutputKind.replacesInput(address);
      }
      if (files.exists(path)) {
        try (InputStream in = files.open(path)) {
          kind.requireReplaceable(address, in.readNBytes(OutputKind.START_BYTES), true);
        }
      }
      files.delete(draft(files, ""), false);
    } catch (IOException failure) {
      throw refusal(failure);
    }
  }

  static boolean isAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  /** Renames a finished draft into place, so that the file is never half written. */
  void write(String text) {
    try {
      FileSystem files = path.getFileSystem(hadoop);
      Path draft = draft(files, text);
      if (files.exists(path)) {
        files.delete(path, false); // Most of Hadoop's file systems will not rename onto a file.
      }
      if (!files.rename(draft, path)) {
        throw new IOException("the finished file stays at " + draft);
      }
    } catch (IOException failure) {
      throw refusal(failure);
    }
  }

  private Path draft(FileSystem files, String text) throws IOException {
    Path draft = new Path(path.getParent(), ".mixfit-" + UUID.randomUUID() + ".tmp");
    try (OutputStream out = files.create(draft, false)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return draft;
  }

  private BadInputException refusal(IOException failure) {
    return new BadInputException(
        "Cannot write " + path + " (" + failure.getMessage() + "): choose another place.", failure);
  }
}
