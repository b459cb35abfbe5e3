package mixfit.spark.ml;

import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.spark.input.FrameColumn;
import mixfit.spark.input.FrameReader;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that scoring adds to a DataFrame. */
public final class ScoreColumns {
  /** A row's three scores, and the columns whose cells they leave out. */
  public static final StructType SCORES =
      new StructType()
          .add("prediction", DataTypes.IntegerType)
          .add("probability", SQLDataTypes.VectorType())
          .add("logDensity", DataTypes.DoubleType)
          .add("leftOut", DataTypes.StringType);

  /** The number of clusters before the fit. */
  public static final int UNKNOWN = -1;

  private ScoreColumns() {}

  /** Refuses features that are absent, or are no vector. */
  public static void requireVector(StructType schema, String featuresCol) {
    StructField features = FrameReader.field(schema, featuresCol);
    if (!FrameColumn.isVector(features.dataType())) {
      throw new BadInputException(
          "Column '"
              + features.name()
              + "' has the type "
              + features.dataType().simpleString()
              + ": give a vector or an array of numbers, as VectorAssembler makes.");
    }
  }

  /**
   * Returns the schema with the scores.
   *
   * @param names the output column of each of {@link #SCORES}, or "" to omit it
   */
  public static StructType addedTo(StructType schema, List<String> names, int clusters) {
    StructType scored = schema;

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
      scored =
          name.isEmpty()
              ? scored
              : scored.add(name, SCORES.apply(i).dataType(), true, metadata(i, clusters));
    }
    return scored;
  }

  /** VectorAssembler needs a vector's size, and OneHotEncoder the number of a label's values. */
  private static Metadata metadata(int score, int clusters) {
    String name = SCORES.apply(score).name();
    if (clusters == UNKNOWN || name.equals("logDensity") || name.equals("leftOut")) {
      return Metadata.empty();
    }
    return name.equals("prediction")
        ? NominalAttribute.defaultAttr().withNumValues(clusters).toMetadata()
        : new AttributeGroup(name, clusters).toMetadata();
  }
}
