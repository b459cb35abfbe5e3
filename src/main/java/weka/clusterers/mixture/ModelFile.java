package weka.clusterers.mixture;

import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import mixfit.document.OutputFile;
import mixfit.settings.BadInputException;
import mixfit.table.reading.Source;
import mixfit.warning.Words;
import weka.clusterers.Clusterer;
import weka.core.SerializationHelper;

/** A model as -d saves it and -l loads it: the scheme, and then its training header. */
public final class ModelFile {
  private ModelFile() {}

  /** Returns the scheme, which is of this type, and then whatever was saved with it. */
  public static Object[] read(String name, Class<?> type) {
    try (InputStream in = Source.of(Path.of(name)).open()) {
      Object[] objects = SerializationHelper.readAll(in);
      if (objects.length > 0 && type.isInstance(objects[0])) {
        return objects;
      }
    } catch (BadInputException absent) {
      throw absent;
    } catch (Exception failure) {
      throw new BadInputException(
          Words.format(
              "The model in %s cannot be loaded (%s): give a file written by -d%s.",
              name,
              String.valueOf(failure.getMessage()),
              type == Clusterer.class ? "; JSON goes with -start" : ""),
          failure);
    }
    throw Words.refusal(
        "The file %s holds no %s: give one written by -d.",
        name, type.getSimpleName().toLowerCase(Locale.ROOT));
  }

  /** Writes the objects whole or not at all, and gzipped if the name ends with .gz. */
  public static void write(OutputFile file, String name, Object... objects) {
    file.write(
        out -> {
          try (ObjectOutputStream stream =
              new ObjectOutputStream(name.endsWith(".gz") ? new GZIPOutputStream(out) : out)) {
            for (Object object : objects) {
              stream.writeObject(object);
            }
          }
        });
  }
}
