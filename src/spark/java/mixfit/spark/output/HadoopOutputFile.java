package mixfit.spark.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import mixfit.document.OutputFile;
import mixfit.host.Assignments;
import mixfit.host.OutputKind;
import mixfit.settings.BadInputException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** An output file at a Hadoop URI. In cluster mode the driver's own disk is temporary. */
final class HadoopOutputFile {
  private final Path path;
  private final FileSystem files;

  /** Checks, by trying, that the file can be written, and that it holds no data. */
  HadoopOutputFile(String address, Configuration hadoop, OutputKind kind, List<String> inputs) {
    kind.requireSuitableName(address);
    try {
      files = new Path(address).getFileSystem(hadoop);
      path = files.makeQualified(new Path(address));
      if (inputs.stream().map(input -> new Path(URI.create(input))).anyMatch(path::equals)) {
        throw OutputKind.replacesInput(address);
      }
      if (files.exists(path)) {
        requireReplaceable(kind);
      }
      Path probe = draft();
      files.create(probe, false).close();
      files.delete(probe, false);
    } catch (IOException failure) {
      throw refusal(address, failure);
    }
  }

  private void requireReplaceable(OutputKind kind) throws IOException {
    if (files.getFileStatus(path).isDirectory()) {
      throw new BadInputException("Cannot write " + path + ": it is a folder, so add a file name.");
    }
    if (kind != OutputKind.ASSIGNMENTS || !Assignments.isSavedRows(files.open(path))) {
      try (InputStream in = files.open(path)) {
        kind.requireReplaceable(path.toString(), in.readNBytes(OutputKind.START_BYTES), true);
      }
    }
  }

  /** Returns the address in full, which is the same however it was spelt. */
  Path path() {
    return path;
  }

  /** Renames a finished draft into place. After a failure the file is as it was. */
  void write(OutputFile.Content content) {
    Path draft = draft();
    try {
      try {
        try (OutputStream out = new BufferedOutputStream(files.create(draft, false))) {
          files.deleteOnExit(draft);
          content.writeTo(out);
        }
        replaceBy(draft);
      } finally {
        files.delete(draft, false);
      }
    } catch (IOException failure) {
      throw refusal(path.toString(), failure);
    }
  }

  /** Most of Hadoop's file systems will not rename onto a file, so an older one steps aside. */
  private void replaceBy(Path draft) throws IOException {
    if (!files.exists(path)) {
      rename(draft, path);
      return;
    }
    Path older = draft();
    rename(path, older);
    try {
      rename(draft, path);
    } catch (IOException failure) {
      rename(older, path);
      throw failure;
    }
    files.delete(older, false);
  }

  private void rename(Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException(from + " could not be renamed");
    }
  }

  private Path draft() {
    return new Path(path.getParent(), ".mixfit-" + UUID.randomUUID() + ".tmp");
  }

  private static BadInputException refusal(String name, IOException failure) {
    return new BadInputException(
        "Cannot write " + name + " (" + failure.getMessage() + "): choose another place.", failure);
  }
}
