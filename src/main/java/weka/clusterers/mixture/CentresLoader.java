package weka.clusterers.mixture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mixfit.host.CentresFile;
import mixfit.settings.BadInputException;
import weka.core.Instances;
import weka.core.converters.AbstractFileLoader;
import weka.core.converters.ArffLoader;
import weka.core.converters.CSVLoader;
import weka.core.converters.ConverterUtils;

/** Reads a registration's centres with Weka's loaders. */
public final class CentresLoader {
  private static final Set<String> PLAIN_TEXT =
      Set.of("", ".arff", ".csv", ".tsv", ".txt", ".dat", ".xyz");

  private CentresLoader() {}

  /**
   * Returns the file's rows, with no class attribute.
   *
   * @throws BadInputException if the loader fails
   */
  public static Instances load(CentresFile file) {
    try {
      AbstractFileLoader loader =
          PLAIN_TEXT.contains(file.extension())
              ? null
              : ConverterUtils.getLoaderForFile(file.path().toFile());
      if (loader == null) {
        loader = ofText(file);
      } else {
        loader.setSource(file.path().toFile());
      }
      Instances centres = loader.getDataSet();
      centres.setClassIndex(-1);
      return centres;
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException failure) {
      throw file.unloadable(failure);
    }
  }

  /** No loader option can be given for this file, so its separator is told from its last line. */
  private static AbstractFileLoader ofText(CentresFile file) throws IOException {
    List<String> lines = file.lines();
    if (CentresFile.isArff(lines)) {
      ArffLoader loader = new ArffLoader();
      loader.setSource(CentresFile.stream(lines));
      return loader;
    }
    String last = lines.stream().filter(line -> !line.isEmpty()).reduce("", (one, next) -> next);
    String separator =
        Stream.of("\t", ";", ",").filter(unquoted(last)::contains).findFirst().orElse(" ");
    List<String> filled = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line =
          separator.equals(" ") ? lines.get(i).strip().replaceAll(" +", " ") : lines.get(i);
      if (line.isEmpty()) {
        continue;
      }
      filled.add(line);
      if (cells(line, separator) != cells(filled.get(0), separator)) {
        throw file.refusal(
            "has "
                + cells(line, separator)
                + " cells in line "
                + (i + 1)
                + ", but "
                + cells(filled.get(0), separator)
                + " in its first line: give one line of column names, with no title above it, and"
                + " as many cells in every other line",
            null);
      }
    }
    CSVLoader loader = new CSVLoader();
    loader.setFieldSeparator(separator);
    // The loader settles a column's type on its first buffer, and fails on a later word.
    loader.setBufferSize(lines.size());
    loader.setSource(CentresFile.stream(filled));
    return loader;
  }

  private static int cells(String line, String separator) {
    return unquoted(line).split(separator, -1).length;
  }

  private static String unquoted(String line) {
    return line.replaceAll("\"[^\"]*\"|'[^']*'", "");
  }
}
