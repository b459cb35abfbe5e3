package weka.clusterers.mixture;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mixfit.settings.BadInputException;
import mixfit.table.Table.Misreading;
import weka.core.SerializationHelper;
import weka.core.converters.CSVLoader;

/**
 * The data files of one command line. Weka's evaluation streams a CSV file, and stops at the first
 * nominal value that its first 100 rows lack; so such a file is loaded whole, and handed over as a
 * temporary copy. Files that a loader would misread silently are refused.
 */
public final class DataFiles implements AutoCloseable {
  private static final int PEEKED_BYTES = 1 << 16;
  private static final int QUOTED_CHARACTERS = 60;

  private final List<Path> copies = new ArrayList<>();

  /**
   * Returns the location from which Weka should read a file's rows.
   *
   * @throws BadInputException if Weka cannot read them as they are
   */
  public String prepare(String location) throws Exception {
    // Weka itself resolves addresses and variables.
    if (location.contains("://") || location.contains("${")) {
      return location;
    }
    Path file = Path.of(location);
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw refusal(file, "does not exist or cannot be read: check its path");
    }
    String name = location.toLowerCase(Locale.ROOT);
    boolean csv = name.endsWith(".csv");
    if (!Files.isRegularFile(file) || !(csv || name.endsWith(".arff"))) {
      return location;
    }
    String start = peek(file);
    if (start.isBlank()) {
      throw refusal(file, "is empty: give one with a header and rows");
    }
    if (start.contains("\0") && start.startsWith("\uFFFD\uFFFD")) {
      throw refusal(file, "is in UTF-16, which Weka cannot read: save it as UTF-8");
    }
    if (!csv && start.startsWith("\uFEFF")) {
      throw refusal(
          file, "begins with a byte-order mark, which Weka cannot read: save it without one");
    }
    if (csv) {
      requireCommas(file, start.lines().limit(2).toList());
    }
    return csv ? copy(file).toString() : location;
  }

  private static String peek(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(PEEKED_BYTES), StandardCharsets.UTF_8);
    }
  }

  /** With tabs the loader loses every second column; with decimal commas it fails obscurely. */
  private static void requireCommas(Path file, List<String> lines) {
    String header = lines.get(0).replaceAll("\"[^\"]*\"", "");
    String row = lines.get(lines.size() - 1);
    for (String separator : List.of("\t", ";")) {
      if (header.contains(separator) && row.contains(separator) && !header.contains(",")) {
        String advice = InstancesTable.adviceOn(Misreading.SEPARATOR, separator);
        if (row.matches(".*\\d,\\d.*")) {
          advice = InstancesTable.adviceOn(Misreading.NUMBER_FORMAT, row) + "; then " + advice;
        }
        throw refusal(
            file,
            "has a separator other than the comma, as in "
                + quote(lines.get(0))
                + " and "
                + quote(row)
                + ": "
                + advice);
      }
    }
  }

  private Path copy(Path file) throws Exception {
    CSVLoader loader = new CSVLoader();
    Object rows;
    try {
      loader.setSource(file.toFile());
      rows = loader.getDataSet();
    } catch (IOException | RuntimeException failure) {
      throw refusal(
          file,
          "cannot be read by Weka's CSVLoader ("
              + failure.getMessage()
              + "): it needs one line of names, then as many cells in every line, with decimal"
              + " points and no stray quotes");
    }
    Path copy = Files.createTempFile("mixfit", ".bsi");
    copies.add(copy);
    SerializationHelper.write(copy.toString(), rows);
    return copy;
  }

  private static String quote(String line) {
    boolean cut = line.length() > QUOTED_CHARACTERS;
    return "'" + (cut ? line.substring(0, QUOTED_CHARACTERS) + "..." : line) + "'";
  }

  private static BadInputException refusal(Path file, String problem) {
    return new BadInputException("The file " + file + " " + problem + ".");
  }

  @Override
  public void close() {
    // Windows refuses while a loader has the file open.
    copies.stream().map(Path::toFile).filter(copy -> !copy.delete()).forEach(File::deleteOnExit);
  }
}
