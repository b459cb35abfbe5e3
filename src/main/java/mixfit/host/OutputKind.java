package mixfit.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import mixfit.table.reading.Source;
import mixfit.warning.Words;

/** The kinds of file that a run writes, and what each may replace. */
public enum OutputKind {
  JSON(
      "a model in JSON",
      "json",
      "\\s*\\{(?=.*\"format\"\\s*:\\s*\\d)(?=.*\"(family|components)\"\\s*:).*"),
  REPORT("a web page", "html?", "(?i)\\s*<(!doctype html|html).*"),
  /** Data are CSV too, so neither the name nor the start tells: only the header's end does. */
  ASSIGNMENTS("a file of rows with their clusters", "(?!)", "(?!)"),
  /** A filter's rows and the like, which no content tells from data: only the inputs are spared. */
  RESULT("a result", "(?!)", ".*"),
  /** Java's serialisation begins with these bytes, and then names the object's class. */
  WEKA_MODEL(
      "a saved Weka model", "model(\\.gz)?", "\\xAC\\xED(?!.{0,8}weka\\.core\\.Instances).*"),
  /** What Weka saves of a classifier under a name that ends with .xml. */
  WEKA_XML(
      "a classifier in Weka's XML", "(?!)", "\\s*<\\?xml.*<object class=\"weka\\.classifiers.*");

  /** How much of a file's start tells its kind. */
  public static final int START_BYTES = 1 << 16;

  private final String description;
  private final String extension;
  private final String start;

  OutputKind(String description, String extension, String start) {
    this.description = description;
    this.extension = extension;
    this.start = start;
  }

  /**
   * Checks that a file can be written, and that no data would be lost by it.
   *
   * @param inputs the run's input files; none if they are not known
   * @throws BadInputException if not
   */
  public OutputFile checked(Path path, List<Path> inputs) {
    requireNoInput(path, inputs);
    requireSuitableName(path.toString());
    // Weka's own command lines take /dev/null and pipes for these.
    OutputFile file =
        this == RESULT || this == WEKA_MODEL
            ? OutputFile.checkedOrStream(path)
            : OutputFile.checked(path);
    if (this != RESULT && Files.isRegularFile(path)) {
      try (InputStream in =
          this == WEKA_MODEL ? Source.of(path).open() : Files.newInputStream(path)) {
        if (this != ASSIGNMENTS || !AddedColumns.endsHeader(Assignments.header(path))) {
          requireReplaceable(path.toString(), in.readNBytes(START_BYTES), !inputs.isEmpty());
        }
      } catch (IOException unreadable) {
        throw new BadInputException(
            "Cannot write "
                + path
                + ": the file there cannot be read, so delete it or choose another.",
            unreadable);
      }
    }
    return file;
  }

  /** Refuses a name that promises another format. */
  public void requireSuitableName(String name) {
    if (this == ASSIGNMENTS && name.matches("(?is).*\\.(arff|xrff|xlsx?|json|gz|zip)")) {
      throw Words.refusal(
          "Cannot write %s: the rows are written as CSV, so end the name with .csv.", name);
    }
  }

  /** Refuses an output that is one of the inputs, under any name or link. */
  public static void requireNoInput(Path output, List<Path> inputs) {
    if (inputs.stream().anyMatch(input -> isSame(input, output))) {
      throw replacesInput(output.toString());
    }
  }

  public static BadInputException replacesInput(String output) {
    return Words.refusal(
        "Cannot write %s: this run reads that file, so give the output a name of its own.", output);
  }

  /**
   * Refuses to replace a file of another kind. Its name is trusted only if the inputs are known,
   * since otherwise it could be the data.
   */
  public void requireReplaceable(String name, byte[] content, boolean inputsKnown) {
    String text =
        new String(content, StandardCharsets.ISO_8859_1)
            .replace("\0", "")
            .replaceFirst("^(\\xEF\\xBB\\xBF|[\\xFE\\xFF]{2})", "");
    boolean named = inputsKnown && name.matches("(?is).*\\." + extension);
    if (!text.isBlank() && !named && !text.matches("(?s)" + start)) {
      throw Words.refusal(
          "Cannot write %s: the file there is not %s and may be data, so delete it or choose"
              + " another name.",
          name, description);
    }
  }

  /** Tells whether two paths lead to one file, or will once it is written. */
  static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other) && !OutputFile.isStream(one);
    } catch (IOException notYetWritten) {
      return OutputFile.resolved(one).equals(OutputFile.resolved(other));
    }
  }
}
