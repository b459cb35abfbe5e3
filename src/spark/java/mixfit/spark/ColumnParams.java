package mixfit.spark;

import java.util.List;
import mixfit.spark.ml.ScoreColumns;
import org.apache.spark.sql.types.StructType;

/** The column parameters that the estimator and the model share. */
final class ColumnParams {
  private ColumnParams() {}

  static void setDefaults(MixtureColumns stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.probabilityCol(), "probability");
    stage.setDefault(stage.logDensityCol(), "logDensity");
    stage.setDefault(stage.leftOutCol(), "");
  }

  /** Returns the names of the outputs, in the order of {@link ScoreColumns#SCORES}. */
  static List<String> outputs(MixtureColumns stage) {
    return List.of(
        stage.getOrDefault(stage.predictionCol()),
        stage.getOrDefault(stage.probabilityCol()),
        stage.getOrDefault(stage.logDensityCol()),
        stage.getOrDefault(stage.leftOutCol()));
  }

  static StructType transformSchema(StructType schema, MixtureColumns stage, int clusters) {
    return ScoreColumns.addedTo(schema, outputs(stage), clusters);
  }
}
