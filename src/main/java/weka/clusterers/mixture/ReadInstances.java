package weka.clusterers.mixture;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import mixfit.table.Column;
import mixfit.table.reading.TableReader;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** The reader's tables as Weka's rows. */
public final class ReadInstances {
  /** The zone is written, so that a saved ARFF file holds the same instants everywhere. */
  private static final String DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";

  private ReadInstances() {}

  /** Returns the attributes, with no rows. */
  public static Instances header(TableReader reader, String fileName) {
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (Column column : reader.columns()) {
      attributes.add(
          switch (column.kind()) {
            case NUMERIC -> new Attribute(column.name());
            case DATE -> new Attribute(column.name(), DATE_FORMAT);
            case NOMINAL, TEXT -> new Attribute(column.name(), column.levels());
          });
    }
    return new Instances(
        new File(fileName).getName().replaceFirst("(?i)\\.\\w+(\\.gz)?$", ""), attributes, 0);
  }

  /** Reads all the rows. */
  public static Instances all(TableReader reader, String fileName) {
    List<double[]> rows = reader.readAll();
    try {
      Instances data = header(reader, fileName);
      rows.forEach(cells -> data.add(new DenseInstance(1, cells)));
      return data;
    } catch (OutOfMemoryError full) {
      rows.clear();
      throw reader.tooLarge();
    }
  }

  /** Weka reads ARFF in the platform's encoding; only UTF-8 can hold what that one cannot. */
  public static Charset charset(Instances... headers) {
    CharsetEncoder platform = Charset.defaultCharset().newEncoder();
    boolean fits = true;
    for (Instances header : headers) {
      fits &= platform.canEncode(header.relationName());
      for (int j = 0; j < header.numAttributes() && fits; j++) {
        Attribute attribute = header.attribute(j);
        fits = platform.canEncode(attribute.name());
        for (int level = 0; level < attribute.numValues() && fits; level++) {
          fits = platform.canEncode(attribute.value(level));
        }
      }
    }
    return fits ? platform.charset() : StandardCharsets.UTF_8;
  }

  /** Returns a row as a line of ARFF. Weka's own text would round its numbers to six decimals. */
  public static String arff(Instance row) {
    StringJoiner line = new StringJoiner(",");
    for (int j = 0; j < row.numAttributes(); j++) {
      boolean number = row.attribute(j).type() == Attribute.NUMERIC && !row.isMissing(j);
      String text = number ? Double.toString(row.value(j)) : row.toString(j);
      line.add(number && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    }
    return line.toString();
  }
}
