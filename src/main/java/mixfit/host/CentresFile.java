package mixfit.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The file that the option centres names, decoded for a host's loader. */
public final class CentresFile {
  private static final String ZIPPED = ".gz";

  private final Path path;

  private CentresFile(Path path) {
    this.path = path;
  }

  /**
   * Returns the settings' file.
   *
   * @throws BadInputException if they name none, or it is not there
   */
  public static CentresFile of(Settings settings) {
    Path path =
        settings
            .find(Options.CENTRES)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "A registration needs a second point set: name its file in the option"
                            + " centres."));
    CentresFile file = new CentresFile(path);
    if (!Files.exists(path)) {
      throw file.refusal("does not exist: check the path", null);
    }
    if (Files.isDirectory(path)) {
      throw file.refusal("is a folder: name a file in it", null);
    }
    return file;
  }

  public Path path() {
    return path;
  }

  /** Returns the name's ending in lower case, such as ".csv", whether or not it is zipped. */
  public String extension() {
    String name = isZipped() ? name().substring(0, name().length() - ZIPPED.length()) : name();
    return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
  }

  /**
   * Returns the lines, less any separators at their ends. Neither host's loaders heed a byte-order
   * mark.
   */
  public List<String> lines() {
    byte[] bytes;
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = isZipped() ? new GZIPInputStream(raw) : raw) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      throw refusal("cannot be read (" + e + "): check the file and your permission", e);
    }
    String text = new String(bytes, charset(bytes)).replaceFirst("^\uFEFF", "");
    if (text.indexOf('\0') >= 0) {
      throw refusal("is not plain text: save it as ARFF or CSV, in UTF-8", null);
    }
    if (text.isBlank()) {
      throw refusal("is empty: give one row for each centre", null);
    }
    return text.lines().map(line -> line.replaceFirst("(?<![\\s,;])[\\s,;]++$", "")).toList();
  }

  /** Tells whether the lines are ARFF, whatever the file's name. */
  public static boolean isArff(List<String> lines) {
    return lines.stream()
        .anyMatch(line -> line.strip().regionMatches(true, 0, "@attribute", 0, 10));
  }

  /** Returns lines as a stream for a loader, which decodes in the platform's character set. */
  public static InputStream stream(List<String> lines) {
    return new ByteArrayInputStream(
        (String.join("\n", lines) + "\n").getBytes(Charset.defaultCharset()));
  }

  /** Returns the refusal of a file on which a host's loader failed. */
  public BadInputException unloadable(Exception failure) {
    String detail = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return refusal(
        "could not be loaded ("
            + detail.strip()
            + "): save it as ARFF, or as CSV with one line of column names and then one line of"
            + " numbers for each centre",
        failure);
  }

  /** Returns a refusal that names the file and goes on with the complaint. */
  public BadInputException refusal(String complaint, @Nullable Exception cause) {
    String message = "The centres file " + path + " " + complaint + ".";
    return cause == null ? new BadInputException(message) : new BadInputException(message, cause);
  }

  private static Charset charset(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    return switch (mark) {
      case 0xFEFF, 0xFFFE -> StandardCharsets.UTF_16;
      case 0xEFBB -> StandardCharsets.UTF_8;
      // As the host read the rows, so that the columns' names agree.
      default -> Charset.defaultCharset();
    };
  }

  private boolean isZipped() {
    return name().endsWith(ZIPPED);
  }

  private String name() {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }
}
