package weka.clusterers.mixture;

import java.io.IOException;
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
        loader = ofText(file.lines());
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

  /** No loader option can be given for this file, so its separator is told from its header. */
  private static AbstractFileLoader ofText(List<String> lines) throws IOException {
    if (CentresFile.isArff(lines)) {
      ArffLoader loader = new ArffLoader();
      loader.setSource(CentresFile.stream(lines));
      return loader;
    }
    List<String> filled = lines.stream().filter(line -> !line.matches("[\\s,;]*")).toList();
    String header = filled.isEmpty() ? "" : filled.get(0).strip().replaceAll("\"[^\"]*\"", "");
    String separator = Stream.of("\t", ";", ",").filter(header::contains).findFirst().orElse(" ");
    CSVLoader loader = new CSVLoader();
    loader.setFieldSeparator(separator);
    // The loader settles a column's type on its first buffer, and fails on a later word.
    loader.setBufferSize(lines.size());
    loader.setSource(
        CentresFile.stream(
            separator.equals(" ")
                ? filled.stream().map(line -> line.strip().replaceAll(" +", " ")).toList()
                : filled));
    return loader;
  }
}
