package mixfit.spark;

import java.util.List;
import mixfit.settings.BadInputException;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that scoring adds to a DataFrame. */
final class ScoreColumns {
  /** The three scores of a row, in the order of {@link #names}. */
  static final StructType SCORES =
      new StructType()
          .add("prediction", DataTypes.IntegerType)
          .add("probability", SQLDataTypes.VectorType())
          .add("logDensity", DataTypes.DoubleType);

  private ScoreColumns() {}

  static void setDefaults(MixtureColumns stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.probabilityCol(), "probability");
    stage.setDefault(stage.logDensityCol(), "logDensity");
  }

  static List<String> names(MixtureColumns stage) {
    return List.of(
        stage.getOrDefault(stage.predictionCol()),
        stage.getOrDefault(stage.probabilityCol()),
        stage.getOrDefault(stage.logDensityCol()));
  }

  /** Checks the features, and returns the schema with the scores. */
  static StructType addedTo(StructType schema, MixtureColumns stage) {
    StructField features = Frames.field(schema, stage.getOrDefault(stage.featuresCol()));
    if (!Field.isVector(features.dataType())) {
      throw new BadInputException(
          "Column '"
              + features.name()
              + "' has the type "
              + features.dataType().simpleString()
              + ": give a vector or an array of numbers, as VectorAssembler makes.");
    }
    StructType scored = schema;
    List<String> names = names(stage);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (List.of(scored.fieldNames()).contains(name)) {
        throw new BadInputException(
            "There is a column '"
                + name
                + "' already: drop it, or set "
                + SCORES.apply(i).name()
                + "Col to another name.");
      }
      scored = name.isEmpty() ? scored : scored.add(name, SCORES.apply(i).dataType());
    }
    return scored;
  }
}
