package mixfit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that reference/README.md describes. */
public final class References {
  private References() {}

  /** Returns the last value in a data set's row. */
  public static double value(String file, String data) {
    try {
      String row =
          Files.readAllLines(Path.of("src/test/resources/reference", file)).stream()
              .filter(line -> line.startsWith(data + ","))
              .findFirst()
              .orElseThrow();
      return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
