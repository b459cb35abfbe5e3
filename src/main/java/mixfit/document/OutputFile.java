package mixfit.document;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import mixfit.settings.BadInputException;

/** A file that is written whole or not at all, by renaming a finished draft over it. */
public final class OutputFile {
  /** As many links in a row as Linux follows. */
  private static final int MAX_LINKS = 40;

  private final Path path;
  private final boolean stream;

  /** What writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile(Path path, boolean stream) {
    this.path = path;
    this.stream = stream;
  }

  /** Tells whether a path leads to a pipe or a device, which holds no data to lose. */
  public static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** As {@link #checked}, but also takes a pipe or a device, which is written directly. */
  public static OutputFile checkedOrStream(Path path) {
    return isStream(path) ? new OutputFile(path, true) : checked(path);
  }

  /**
   * Checks, by trying, that a file can be written. It leaves nothing behind.
   *
   * @throws BadInputException if it cannot
   */
  public static OutputFile checked(Path path) {
    OutputFile file = new OutputFile(path, false);
    Path target = resolved(path);
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw file.refusal("it is a folder, so add a file name");
    }
    if (!Files.isDirectory(folder)) {
      throw file.refusal(
          "the folder " + folder + " does not exist, so create it or choose another");
    }
    if (Files.exists(path) && !(Files.isRegularFile(path) && Files.isWritable(path))) {
      throw file.refusal("it is read-only or not an ordinary file, so choose another");
    }
    try {
      // Fits that run side by side probe at once, so none may touch the file itself.
      Files.delete(Files.createFile(draftOf(target)));
      requireLegalName(target);
    } catch (IOException failure) {
      throw file.refusal(failure);
    }
    if (Files.isSymbolicLink(target)) {
      throw file.refusal("its links lead in a circle, so choose another");
    }
    return file;
  }

  private static void requireLegalName(Path target) throws IOException {
    try {
      Files.getLastModifiedTime(target);
    } catch (NoSuchFileException notYetWritten) {
      // Any other failure, such as a name that is too long, would meet the write too.
    }
  }

  /** Replaces the file's content with this text, in UTF-8. */
  public void write(String text) {
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Replaces the file's content with these bytes. */
  public void write(byte[] content) {
    write(out -> out.write(content));
  }

  /**
   * Replaces the file's content with a stream's. If the writer throws, the file stays as it was.
   */
  public void write(Content content) {
    try {
      if (stream) {
        send(content, path);
      } else {
        replace(content);
      }
    } catch (IOException failure) {
      throw refusal(failure);
    } catch (UncheckedIOException failure) {
      throw refusal(Objects.requireNonNull(failure.getCause()));
    }
  }

  private void replace(Content content) throws IOException {
    // A link stays a link: the file behind it is the one replaced.
    Path target = resolved(path);
    Path draft = draftOf(target);
    // A report holds rows, and an interrupted command runs no finally block.
    draft.toFile().deleteOnExit();
    try {
      send(content, draft);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void send(Content content, Path place) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(place))) {
      content.writeTo(out);
    }
  }

  /** Returns where a path leads through all its links, even if no file is there yet. */
  public static Path resolved(Path path) {
    Path place = path.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(place); links++) {
        place = place.resolveSibling(Files.readSymbolicLink(place));
      }
      Path folder = place.getParent();
      return folder == null || Files.exists(place)
          ? place.toRealPath()
          : folder.toRealPath().resolve(place.getFileName());
    } catch (IOException noSuchFolder) {
      return place;
    }
  }

  private static Path draftOf(Path target) {
    return target.resolveSibling(".mixfit-" + UUID.randomUUID() + ".tmp");
  }

  private BadInputException refusal(IOException failure) {
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return refusal(
        "the system refused ("
            + (reason == null ? "no access" : reason)
            + "), so choose another place");
  }

  private BadInputException refusal(String why) {
    return new BadInputException("Cannot write " + path + ": " + why + ".");
  }
}
