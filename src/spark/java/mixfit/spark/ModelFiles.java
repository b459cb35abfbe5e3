package mixfit.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;

/**
 * Saves a model's JSON in a file of its own beside Spark's metadata, whose parser takes no text of
 * more than 20 million characters. Earlier releases kept it among the metadata, and still load.
 */
final class ModelFiles {
  private ModelFiles() {}

  private static Path document(String folder) {
    return new Path(folder, "data/model.json");
  }

  static MLWriter writer(FiniteMixtureModel model) {
    return new MLWriter() {
      @Override
      public void saveImpl(String folder) {
        FiniteMixtureModel bare = model.copy(ParamMap.empty());
        bare.clear(bare.document());
        DefaultParamsWriter.saveMetadata(bare, folder, sparkSession());
        Path file = document(folder);
        try (OutputStream out = file.getFileSystem(sc().hadoopConfiguration()).create(file)) {
          out.write(model.toJson().getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
          throw new UncheckedIOException("Cannot write " + file + ".", failure);
        }
      }
    };
  }

  static MLReader<FiniteMixtureModel> reader() {
    return new MLReader<>() {
      @Override
      public FiniteMixtureModel load(String folder) {
        FiniteMixtureModel model =
            new DefaultParamsReader<FiniteMixtureModel>().session(sparkSession()).load(folder);
        if (!model.isSet(model.document())) {
          Path file = document(folder);
          try (InputStream in = file.getFileSystem(sc().hadoopConfiguration()).open(file)) {
            model.set(model.document(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
          } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + file + ".", failure);
          }
        }
        return model;
      }
    };
  }
}
